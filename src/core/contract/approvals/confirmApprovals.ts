import { type Address, size, slice, zeroAddress } from 'viem'
import { loadDeployments } from '../../abi/known/commonSignatures'
import { parseFunction } from '../../abi/serialization/signature'
import { PERMIT2 } from '../../abi/typedData/permits'
import { toWord, wordToAddress } from '../../abi/word'
import { ownerOf } from '../../chain/inspect/holdings'
import type { Header } from '../../chain/logs/header'
import type { Network } from '../../chain/network'
import { amountAllowed } from '../../evm/effects/approvals'
import { smaller } from '../../lib/bigint'
import type { Grant, Lead } from './leads'
import { type Answer, ReadPlan } from './readPlan'
import { balanceOf, type KnownTokens, planToken, strangerAt, type Token } from './tokens'

interface Extent {
  /** The allowance, in the token's base unit. */
  amount?: bigint
  isUnlimited?: boolean
  /** What the spender could take now, in base units or items. It is absent where that is not known. */
  atRisk?: bigint
  /** The last second in which a Permit2 allowance can be used. It is absent if there is none. */
  expiration?: bigint
  /** How much the token lets the `via` contract move. */
  viaAllowance?: bigint
}

/** An approval that its contract has confirmed. Only a well-known deployment has a `spenderName`. */
export type LiveApproval = Grant & Extent & { asset: Token; spenderName?: string }

/** A log's claim that no read confirmed or refuted. */
export type Unconfirmed = Grant & {
  /** The RPC failed, the contract did not answer, or it gave the same yes for a stranger. */
  reason: 'unread' | 'unanswered' | 'implausible'
  /** What the RPC said. */
  cause?: string
}

type Doubt = Pick<Unconfirmed, 'reason' | 'cause'>
/** `undefined` means that the approval is gone. */
type Verdict = (Extent & { spender?: Address }) | Doubt | undefined

interface Context {
  plan: ReadPlan
  owner: Address
  stranger: Address
  now: bigint
}

const allowance = parseFunction('allowance(address,address)')
const totalSupply = parseFunction('totalSupply()')
const getApproved = parseFunction('getApproved(uint256)')
const isApprovedForAll = parseFunction('isApprovedForAll(address,address)')
const permit2Allowance = parseFunction('allowance(address,address,address)')

const NEVER = 2n ** 48n - 1n
const IMPLAUSIBLE: Doubt = { reason: 'implausible' }

const doubt = ({ error }: Answer): Doubt =>
  error ? { reason: 'unread', cause: error.message } : { reason: 'unanswered' }

function planExtent({ plan, owner }: Context, token: Address): (amount: bigint, cap?: bigint) => Extent {
  const [balance, supply] = [plan.add(token, balanceOf, [owner]), plan.add(token, totalSupply)]
  return (amount, cap = amount) => ({
    amount,
    isUnlimited: amountAllowed(amount).kind === 'unlimited' || (supply.word ? amount >= supply.word : false),
    atRisk: balance.word === undefined ? undefined : smaller(smaller(amount, cap), balance.word),
  })
}

function planErc20(context: Context, { token, spender }: Grant): () => Verdict {
  const { plan, owner, stranger } = context
  const allowed = plan.add(token, allowance, [owner, spender])
  const decoy = plan.add(token, allowance, [owner, stranger])
  const extent = planExtent(context, token)
  return () => {
    if (allowed.word === undefined) return doubt(allowed)
    if (allowed.word === 0n) return undefined
    return decoy.word ? IMPLAUSIBLE : extent(allowed.word)
  }
}

function planItem({ plan, owner }: Context, token: Address, id: bigint): () => Verdict {
  const [holder, approved] = [plan.add(token, ownerOf, [id]), plan.add(token, getApproved, [id])]
  const count = plan.add(token, balanceOf, [owner])
  return () => {
    // A collection that otherwise works reverts for an item that has been burnt.
    if (holder.word === undefined) return holder.isReverted && count.word !== undefined ? undefined : doubt(holder)
    if (holder.word !== BigInt(owner)) return undefined
    if (approved.word === undefined) return doubt(approved)
    const spender = wordToAddress(toWord(approved.word))
    return spender === zeroAddress ? undefined : { spender, atRisk: 1n }
  }
}

function planOperator({ plan, owner, stranger }: Context, { token, spender }: Grant): () => Verdict {
  const approved = plan.add(token, isApprovedForAll, [owner, spender])
  const decoy = plan.add(token, isApprovedForAll, [owner, stranger])
  // An ERC-1155 has no count of all that an account holds.
  const count = plan.add(token, balanceOf, [owner])
  return () => {
    if (approved.word === undefined) return doubt(approved)
    if (approved.word === 0n) return undefined
    return decoy.word ? IMPLAUSIBLE : { atRisk: count.word }
  }
}

function planPermit2(context: Context, { token, spender }: Grant, via: Address): () => Verdict {
  const { plan, owner, now } = context
  const allowed = plan.add(via, permit2Allowance, [owner, token, spender])
  const underlying = plan.add(token, allowance, [owner, via])
  const extent = planExtent(context, token)
  return () => {
    // Any contract can log and answer as Permit2 does about any token. Only the token can say that it has that power.
    if (via !== PERMIT2 && !underlying.word) return underlying.word === 0n ? undefined : doubt(underlying)
    if (allowed.word === undefined || !allowed.data || size(allowed.data) < 64) return doubt(allowed)
    const expiration = BigInt(slice(allowed.data, 32, 64))
    if (allowed.word === 0n || expiration < now) return undefined
    return {
      ...extent(allowed.word, underlying.word),
      expiration: expiration >= NEVER ? undefined : expiration,
      viaAllowance: underlying.word,
    }
  }
}

function planLead(context: Context, lead: Grant): () => Verdict {
  switch (lead.kind) {
    case 'erc20':
      return planErc20(context, lead)
    case 'item':
      return planItem(context, lead.token, lead.id)
    case 'operator':
      return planOperator(context, lead)
    case 'permit2':
      return planPermit2(context, lead, lead.via)
  }
}

interface ConfirmOptions {
  owner: Address
  leads: readonly Lead[]
  head: Header
  known: KnownTokens
  signal?: AbortSignal
}

/** Asks each lead's contract whether the approval stands. All the reads are made together. */
export async function confirmApprovals(
  network: Network,
  { owner, leads, head, known, signal }: ConfirmOptions,
): Promise<{ approvals: LiveApproval[]; unconfirmed: Unconfirmed[] }> {
  const plan = new ReadPlan()
  const context = { plan, owner, stranger: strangerAt(head.hash, owner), now: BigInt(head.timestamp) }
  const planned = leads.map(({ isGuess, ...grant }) => ({
    grant,
    isGuess,
    verdict: planLead(context, grant),
    asset: planToken(plan, grant.token, grant.kind === 'erc20' || grant.kind === 'permit2', known),
  }))
  const [nameOf] = await Promise.all([loadDeployments(network.chainId), plan.run(network, signal)])

  const approvals: LiveApproval[] = []
  const unconfirmed: Unconfirmed[] = []
  for (const { grant, isGuess, verdict, asset } of planned) {
    const found = verdict()
    if (!found) continue
    if (!('reason' in found)) {
      approvals.push({ ...grant, ...found, asset: asset(), spenderName: nameOf(found.spender ?? grant.spender) })
    } else if (!isGuess || found.reason === 'unread') unconfirmed.push({ ...grant, ...found })
  }
  return { approvals, unconfirmed }
}
