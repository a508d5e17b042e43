import { type Address, concat, getAddress, type Hex, numberToHex, pad, zeroAddress } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { toWord } from '../../abi/word'
import { balanceId } from '../effects/balanceChanges'
import { type TokenLead, tokenLeads } from '../effects/tokenLeads'
import { createdAddresses, hidesLogs, lastingFrames } from '../frames'
import type { Asset, BalanceChange, Trace } from '../trace'
import type { Compare } from './beforeAndAfter'
import { CallBatch } from './callBatch'
import type { StaticResult } from './staticCaller'

const SUPPORTS_ERC721 = concat([SELECTORS.supportsInterface, pad('0x80ac58cd', { dir: 'right' })])
/** A large airdrop would otherwise ask every token about every receiver. */
const MAX_BYSTANDERS = 200

const isNumber = (result: StaticResult): result is bigint => typeof result === 'bigint'
const ownerIn = (result: StaticResult): Address | undefined =>
  isNumber(result) && result > 0n && result < 2n ** 160n ? getAddress(numberToHex(result, { size: 20 })) : undefined

interface TokenCandidate extends TokenLead {
  batch: CallBatch
  /** The call created the token, which therefore had no balances before. */
  isNew: boolean
}

function balanceChange({ batch, token, isNew }: TokenCandidate, holder: Address, asset: Asset): BalanceChange[] {
  const hasId = asset.kind === 'erc1155' || asset.kind === 'erc6909'
  const data = concat(
    hasId
      ? [SELECTORS.balanceOfId, toWord(BigInt(holder)), toWord(asset.id)]
      : [SELECTORS.balanceOf, toWord(BigInt(holder))],
  )
  const { before = 'unknown', after = 'unknown' } = batch.get(token, data, 'change') ?? {}
  const start = isNew ? 0n : before
  return isNumber(start) && isNumber(after) ? [{ holder, asset, amount: after - start }] : []
}

/** Gives each party's change in one NFT, or nothing if the NFT has no known owner before or after. */
function itemChanges({ batch, token }: TokenCandidate, id: bigint, parties: readonly Address[]): BalanceChange[] {
  const answer = batch.get(token, concat([SELECTORS.ownerOf, toWord(id)]), 'value')
  if (!answer || answer.before === 'unknown' || answer.after === 'unknown') return []
  const [before, after] = [ownerIn(answer.before), ownerIn(answer.after)]
  if (!before && !after) return []
  return [...new Set([before, after, ...parties])].flatMap((holder) => {
    const amount = BigInt(holder === after) - BigInt(holder === before)
    return holder && holder !== zeroAddress ? [{ holder, asset: { kind: 'erc721', token, id }, amount }] : []
  })
}

/** Gives the changes of every NFT that is logged. With `byAmount`, an ERC-20 event's amount is taken for an id. */
function itemsOf(candidate: TokenCandidate, byAmount: boolean): BalanceChange[][] {
  const parties = new Map<bigint, Address[]>()
  for (const { asset, from, to, amount } of candidate.claims) {
    const id = asset.kind === 'erc721' ? asset.id : byAmount && asset.kind === 'erc20' ? amount : undefined
    if (id !== undefined) parties.set(id, [...(parties.get(id) ?? []), from, to])
  }
  return [...parties].map(([id, named]) => itemChanges(candidate, id, named))
}

/** ERC-721's `balanceOf` counts items, and some collections log an id where an ERC-20 logs an amount. */
function isCollection(candidate: TokenCandidate, counts: readonly BalanceChange[]): boolean {
  const { batch, token, claims } = candidate
  // The counts come first: they tell of nearly every ERC-20 that it is none.
  if (!batch.hasRun) return false
  const hasItems = claims.some(({ asset }) => asset.kind === 'erc721')
  const isFew = ({ amount }: BalanceChange): boolean => amount ** 2n <= BigInt(claims.length) ** 2n
  const isSilent = claims.length === 0 && counts.some(({ amount }) => amount !== 0n)
  if (!hasItems && !isSilent && !(claims.length > 0 && counts.every(isFew))) return false
  const decimals = batch.get(token, SELECTORS.decimals, 'value')?.after
  if (decimals === undefined || (isNumber(decimals) && decimals > 0n)) return false
  if (hasItems || batch.get(token, SUPPORTS_ERC721, 'value')?.after === 1n) return true
  return itemsOf(candidate, true).some((changes) => changes.length > 0)
}

/** A bank or a staking contract can have a `balanceOf` too. */
function isToken({ batch, token, claims }: TokenCandidate): boolean {
  const answers = (selector: Hex): boolean => isNumber(batch.get(token, selector, 'answers')?.after ?? 'none')
  return claims.length > 0 || [SELECTORS.decimals, SELECTORS.symbol, SELECTORS.totalSupply].filter(answers).length > 0
}

/** Gives the change in each holder's count of NFTs that the named ids do not explain. */
function unnamedItems(
  token: Address,
  counts: readonly BalanceChange[],
  items: readonly BalanceChange[],
): BalanceChange[] {
  const named = new Map<Address, bigint>()
  for (const { holder, amount } of items) named.set(holder, (named.get(holder) ?? 0n) + amount)
  return counts.map(({ holder, amount }) => ({
    holder,
    asset: { kind: 'erc721', token },
    amount: amount - (named.get(holder) ?? 0n),
  }))
}

/** Gives what is known of one token so far, and adds the calls that are still needed to the batch. */
function changesOf(candidate: TokenCandidate): { changes: BalanceChange[]; isCollection: boolean } {
  const { token, claims, holders, bystanders } = candidate
  const byId = claims.flatMap(({ asset, from, to }) =>
    asset.kind === 'erc1155' || asset.kind === 'erc6909'
      ? [from, to].flatMap((holder) => (holder === zeroAddress ? [] : balanceChange(candidate, holder, asset)))
      : [],
  )
  const count = (holder: Address): BalanceChange[] => balanceChange(candidate, holder, { kind: 'erc20', token })
  const counts = holders.flatMap(count)
  if (counts.length > 0 || holders.length === 0) counts.push(...bystanders.slice(0, MAX_BYSTANDERS).flatMap(count))
  const isItems = isCollection(candidate, counts)
  const items = itemsOf(candidate, isItems)
  const named = items.flat()
  if (isItems) {
    const rest = items.every((changes) => changes.length > 0) ? unnamedItems(token, counts, named) : []
    return { changes: [...byId, ...named, ...rest], isCollection: true }
  }
  return {
    changes: [...byId, ...named, ...(counts.length > 0 && isToken(candidate) ? counts : [])],
    isCollection: false,
  }
}

/** Asks every token that a call may have touched for its balances before and after. Events only say whom to compare. */
export async function measureBalances(
  trace: Trace,
  compare: Compare,
): Promise<Pick<Trace, 'balances' | 'collections'>> {
  const batch = new CallBatch(compare)
  const created = createdAddresses(trace.root)
  const candidates = tokenLeads(trace).map((lead) => ({ ...lead, batch, isNew: created.includes(lead.token) }))
  // A result can lead to further calls, so the findings are drawn up again until none is left.
  let findings = candidates.map(changesOf)
  while (await batch.flush()) findings = candidates.map(changesOf)

  const isCut = candidates.some(
    ({ bystanders }, index) => bystanders.length > MAX_BYSTANDERS && findings[index]?.changes.length,
  )
  const isComplete = batch.isComplete && !isCut && !lastingFrames(trace.root).some(hidesLogs)
  const changes = new Map(
    findings.flatMap((each) => each.changes).map((each) => [balanceId(each.holder, each.asset), each]),
  )
  return {
    balances: { changes: [...changes.values()], isComplete },
    collections: candidates.filter((_, index) => findings[index]?.isCollection).map(({ token }) => token),
  }
}
