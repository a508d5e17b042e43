import { type Address, getAddress, type Hex, pad, toEventSelector, zeroAddress } from 'viem'
import { PERMIT2 } from '../../abi/typedData/permits'
import { wordToAddress } from '../../abi/word'
import type { ChainLog } from '../../chain/logs/chainLog'
import type { Topics } from '../../chain/logs/fetchLogs'

/** Who may move what. A `permit2` allowance is kept `via` Permit2, or a contract that works like it. */
export type Grant = { token: Address; spender: Address } & (
  | { kind: 'erc20' }
  | { kind: 'item'; id: bigint }
  | { kind: 'operator' }
  | { kind: 'permit2'; via: Address }
)

/** Something to ask a contract about. Any contract can log anything, so a lead is never shown as a fact. */
export type Lead = Grant & {
  /** No log claims it, so a contract that cannot answer is no cause for doubt. */
  isGuess?: boolean
}

const APPROVAL = toEventSelector('Approval(address,address,uint256)')
const APPROVAL_FOR_ALL = toEventSelector('ApprovalForAll(address,address,bool)')
const PERMIT2_TOPICS = [
  toEventSelector('Approval(address,address,address,uint160,uint48)'),
  toEventSelector('Permit(address,address,address,uint160,uint48,uint48)'),
]

export const approvalTopics = (owner: Address): Topics => [
  [APPROVAL, APPROVAL_FOR_ALL, ...PERMIT2_TOPICS],
  pad(owner.toLowerCase() as Hex),
]

/** An item has one approved address at a time, so its key leaves the spender out. */
export const grantKey = (grant: Grant): string =>
  [grant.kind, grant.token, grant.kind === 'item' ? grant.id : grant.spender, 'via' in grant && grant.via].join()

const guess = (token: Address, spender: Address): Lead => ({ kind: 'erc20', token, spender, isGuess: true })

function leadsIn({ address, topics: [event, , second, third] }: ChainLog): Lead[] {
  if (!address || !second) return []
  const [emitter, party] = [getAddress(address), wordToAddress(second)]
  // Collections log the zero address whenever a transfer clears an item's approval.
  if (party === zeroAddress) return []
  if (event === APPROVAL_FOR_ALL) return [{ kind: 'operator', token: emitter, spender: party }]
  if (event !== APPROVAL) {
    if (!third) return []
    return [{ kind: 'permit2', token: party, spender: wordToAddress(third), via: emitter }, guess(party, emitter)]
  }
  if (!third) return [{ kind: 'erc20', token: emitter, spender: party }]
  // A few ERC-20 tokens index the amount too, which makes their log look like an item's.
  return [{ kind: 'item', token: emitter, spender: party, id: BigInt(third) }, guess(emitter, party)]
}

/** Newest first. A log of a revocation is a lead as well, since an allowance can grow without a log. */
export function findLeads(logs: readonly ChainLog[], knownTokens: readonly Address[]): Lead[] {
  const leads = new Map<string, Lead>()
  for (const lead of [...logs.flatMap(leadsIn), ...knownTokens.map((token) => guess(token, PERMIT2))]) {
    const key = grantKey(lead)
    if (leads.get(key)?.isGuess ?? !leads.has(key)) leads.set(key, lead)
  }
  return [...leads.values()]
}
