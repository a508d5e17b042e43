import type { Address, Hash } from 'viem'
import type { Param } from '../../abi/model'
import type { BlockRef, Call } from '../../chain/call'
import type { SafeTransaction } from '../../chain/safe/safeTransaction'
import type { SourceOptions } from '../../debugger/findSource'
import type { Hazard } from '../../evm/effects/hazards'
import type { PreviewedCall, PreviewOptions } from '../../evm/preview/previewCalls'
import type { Overrides } from '../../evm/state/overrides'
import type { State } from '../../evm/state/stateKey'
import type { SigningRequest, WalletTransaction } from '../../formats/requests/request'
import type { Envelope, EnvelopeModule, EnvelopeOptions, InnerCall, Later, RunPlan } from '../envelopes/envelope'
import type { SenderState } from '../envelopes/senderState'
import type { DryRun } from './dryRun'

/** A Safe transaction that is waiting for signatures, or for its execution. */
export interface HeldProposal {
  transaction: SafeTransaction
  signed: number
  threshold: number
}

export interface ReviewOptions extends EnvelopeOptions {
  /** Addresses that the user has dealt with, to catch imitations of them. */
  knownAddresses?: readonly Address[]
  /** Calls that went to a wallet before, and have no proven end yet. */
  unsettledCalls?: readonly Call[]
  /** The proposals that the user holds, to catch a rival for a Safe's nonce. */
  proposals?: readonly HeldProposal[]
  /** The accounts that the calls were prepared for. */
  meantFor?: readonly Address[]
  /** The return types of the function that a transaction calls, where the caller knows them. */
  outputs?: readonly Param[]
  /**
   * Present when the calls are only being tried, perhaps at another block or under assumptions. Nobody is about to send
   * them, so no fee is checked.
   */
  trial?: { block?: BlockRef } & Pick<PreviewOptions, 'overrides' | 'onContracts'>
  /** False leaves tokens' balances unread, for a caller that only wants the warnings. */
  balances?: boolean
  /** After this long, the review goes on without a preview. */
  previewWaitMs?: number
  /** Which contracts get their ABIs looked for: those that the actions and warnings name, only the latter, or none. */
  names?: 'all' | 'warnings' | 'none'
  /** Whether Sourcify may be asked for those ABIs. */
  lookups?: boolean
  etherscanKey?: string
  /** Where an upgrade's source may be searched for, besides the places that `lookups` allows. */
  sources?: SourceOptions
}

/** Where in the request something happens. */
export interface Place {
  /** The plan whose run makes it happen. Without one, it is the transaction's own run. */
  plan?: RunPlan
  /** The position of its call in a batch. */
  index?: number
}

/** A request or a call, with what is inside it. */
export interface CallNode extends Place {
  /** A request that is no call itself has none. */
  call?: InnerCall
  module?: EnvelopeModule
  envelope?: Envelope
  inner: readonly CallNode[]
}

export interface Run extends Place {
  previewed: PreviewedCall
  block: { number: bigint; hash: Hash }
  hazards: readonly Hazard[]
  /** How to repeat it: every call that ran with it, all that was assumed, and its position among those calls. */
  source?: { calls: RunPlan['calls']; overrides: Overrides; position: number }
}

/** Something that could not be found out. */
export type Gap = Place & { cause: string } & (
    | { subject: 'preview'; reason: 'unsupported' | 'slow' | 'failed' }
    | { subject: 'envelope' | 'sender' }
  )

/** All that was found out about a request. Rules and words are pure functions of it. */
export interface Facts {
  /** A mined transaction's trace is judged without one. */
  request?: SigningRequest
  options: ReviewOptions
  /** The request's chain, when that is not the network's. Nothing was asked of the chain then. */
  otherChainId?: number
  /** The transaction whose own bytes, gas and fees would be sent. */
  transaction?: WalletTransaction
  root: CallNode
  /** The root and every node under it, in order. */
  nodes: readonly CallNode[]
  runs: readonly Run[]
  dryRun?: DryRun
  sender?: SenderState
  gaps: readonly Gap[]
  /** What the request sets in motion. Whatever those calls set in motion in turn is listed here too, after them. */
  later?: readonly LaterFacts[]
  /** Present where these are the facts of calls that execute later. */
  delayed?: Later
}

export interface LaterFacts {
  facts: Facts & { delayed: Later }
  /** The position in a batch of the call that leads to them. */
  index?: number
  /** Whether calls that execute later lead to them, and not the request itself. */
  isNested?: boolean
  /** Whether their warnings are the request's. */
  counts: boolean
}

/** What some calls set in motion, and a gap for whatever is too much to follow. */
export interface Followed {
  later: LaterFacts[]
  gaps: Gap[]
}

/** How the facts of calls that execute later are gathered. */
export interface Nesting {
  /** The request, already opened. */
  outermost?: Envelope
  /** How many more later runs the whole review may make. */
  budget?: { left: number }
  onWrites?(writes: State | undefined): void
}

export type Action = InnerCall & Place

/** Whether a node makes no other calls now. */
export const isLeaf = ({ envelope }: CallNode): boolean =>
  !envelope || (envelope.later ?? envelope.intent) !== undefined

/** The calls that carry no others: what the request comes down to now. */
export const actionsOf = ({ nodes }: Pick<Facts, 'nodes'>): Action[] =>
  nodes.flatMap((node) => (node.call && isLeaf(node) ? { ...node.call, plan: node.plan, index: node.index } : []))

/** What a signed message sets in motion, if it is a vote. */
export const laterOfMessage = ({ nodes }: Pick<Facts, 'nodes'>): Later | undefined =>
  nodes.find(({ call, envelope }) => !call && envelope?.later)?.envelope?.later

/** The opened envelopes of one kind. */
export function openedBy<Details>(
  module: EnvelopeModule<Details>,
  { nodes }: Pick<Facts, 'nodes'>,
): (CallNode & { details: Details })[] {
  return nodes.flatMap((node) =>
    node.module === module ? { ...node, details: node.envelope?.details as Details } : [],
  )
}

export const isSamePlace = (a: Place, b: Place): boolean => a.plan === b.plan && a.index === b.index

/** Whether a run makes a node's calls: in its place, or as part of the node's own plan. */
export const isRunOf = (node: CallNode, run: Run): boolean =>
  isSamePlace(node, run) || (run.plan !== undefined && run.plan === node.envelope?.plan)

export const runAt = ({ runs }: Facts, place: Place): Run | undefined => runs.find((run) => isSamePlace(run, place))
