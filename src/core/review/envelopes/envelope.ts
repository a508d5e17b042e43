import type { Address, Hex } from 'viem'
import type { Group } from '../../abi/typedData/field'
import type { BlockRef } from '../../chain/call'
import type { Network } from '../../chain/network'
import type { FindLibrary, Library } from '../../chain/safe/libraries'
import type { AccountCall } from '../../chain/smart-accounts/accountCalls'
import type { OperationEvent } from '../../chain/smart-accounts/events'
import type { Hazard } from '../../evm/effects/hazards'
import type { CallToPreview } from '../../evm/preview/callTerms'
import type { Overrides } from '../../evm/state/overrides'
import type { Frame } from '../../evm/trace'
import type { Phrase } from '../../explain/phrase'
import type { Authorization, SigningRequest } from '../../formats/requests/request'
import type { Digest } from './digests'

/** A call that a request makes, itself or through envelopes. */
export interface InnerCall {
  kind: 'call'
  /** The account that makes it, if that is known. */
  from?: Address
  /** A deployment has none. */
  to?: Address
  data: Hex
  value: bigint
  /** The address of a deployment, where its sender's nonce is known. */
  creates?: Address
  isDelegateCall?: boolean
  /** The code that a delegatecall runs, if that code is one of Safe's libraries. */
  library?: Library
  /** The contract whose code the target will run, where the same request delegates the target to it. */
  delegate?: Address
  /** The EIP-7702 authorizations of its transaction. */
  authorizations?: readonly Authorization[]
}

/** Whatever may turn out to be an envelope. */
export type Wrapper = SigningRequest | InnerCall

/** Calls to run in order on shared state, to see what an envelope leads to. */
export interface RunPlan {
  calls: readonly CallToPreview[]
  overrides?: Overrides
  /** What the run takes for granted, as a clause that leads its outcome: "If enough owners approve it". */
  premise?: string
}

/** The state that a later run starts from. */
export interface LaterPlace {
  network: Network
  block?: BlockRef
  overrides: Overrides
  signal?: AbortSignal
}

/** Calls that a request only sets in motion. They get facts of their own, which every rule judges. */
export interface Later {
  /** What the request itself does, to follow its sender: "votes for proposal 7 of Dao". */
  step: Phrase
  /** The account that has to sign a message, if it says. */
  signer?: Address
  /** Whom the calls' targets see as their sender. */
  executor: Address
  calls: readonly InnerCall[]
  /** Why the calls could not be found. */
  missing?: string
  /** The first time at which they can run, in seconds. */
  earliest: bigint
  /** Whether that time rests on a guess at the pace of blocks. */
  isEstimate?: boolean
  /** What their author says of them, as bytes that may not be UTF-8. */
  description?: Hex
  /** What their run takes for granted, as whole sentences. */
  assumptions: readonly Phrase[]
  /** The request does nothing to bring them about, as a vote against them does not. Their warnings do not count. */
  isOpposed?: boolean
  /** They run after what the same request has scheduled for this executor before. */
  isInSequence?: boolean
  /** How to run them: with one call for each, or with one for all. Without this, the executor simply makes them. */
  plan?(place: LaterPlace): Promise<(RunPlan & { block?: bigint }) | undefined>
  /** The call that failed, where the run reports that without failing itself. */
  failureIn?(root: Frame): Frame | undefined
  /** As an envelope's own. */
  moduleOf?: Address
  accountsFor?(hazard: Hazard): boolean
}

/** A call or message that carries others, opened. */
export interface Envelope<Details = unknown> {
  /** What a request that is this envelope is called. */
  title?: string
  /** The calls that it makes, in order. Each may be an envelope too. */
  calls: readonly InnerCall[]
  /** Whether each call's sentence has to name its sender. */
  hasSeveralSenders?: boolean
  /**
   * Makes a sentence of what is done inside it, such as "sends 1 ETH to Bob" or "makes 2 calls as one". Without this,
   * its calls count as those of the envelope around it.
   */
  summarize?(action: Phrase): Phrase
  /** The account that its sentence is about, where that is not the sender of its first call. */
  actor?: Address
  /** Whether its calls all run or none. */
  isAtomic?: boolean
  /** How to preview its calls, where running the request's own bytes does not make them. */
  plan?: RunPlan
  /** An envelope that has this makes no calls now. */
  later?: Later
  /** What a call does, where it carries commands and no calls: a clause to follow its sender, and a sentence for each. */
  intent?: { summary: Phrase; items: readonly Phrase[] }
  /** The Safe that makes its calls because a module tells it to. */
  moduleOf?: Address
  fields?: readonly Group[]
  digests?: readonly Digest[]
  /** Whether a hazard in its run is the envelope's ordinary working, or has a rule of its own. */
  accountsFor?(hazard: Hazard): boolean
  /** The frame that holds the reason for a failure, where the envelope only passes on a code. */
  failedFrame?(root: Frame): Frame
  /** What the rules about this kind of envelope need. */
  details: Details
}

/** What a request's text may leave out. */
export interface EnvelopeOptions {
  /** Who would sign or send. */
  account?: Address
  safe?: Address
  nonce?: bigint
  /** Where a MultiSendCallOnly may be on a chain that lacks Safe's own deployments. */
  multiSends?: readonly Address[]
  signal?: AbortSignal
}

export interface EnvelopeContext extends EnvelopeOptions {
  network: Network
  /** The request's chain. Nothing can be confirmed unless it is the network's. */
  chainId: number
  findLibrary: FindLibrary
  /** The time at which its calls are made, where that is not the present. */
  now?: bigint
}

/** Calls that some bytes tell one account to make, all or none. Nothing has confirmed that it would. */
export interface Claim {
  /** It is the call's target, unless it is given. */
  account?: Address
  /** They are absent for an account whose interface is unknown. */
  calls: readonly AccountCall[] | undefined
  /** The event that reports their outcome, where their transaction succeeds either way. */
  reportedBy?: OperationEvent['kind']
  nonce?: bigint
}

/** One kind of envelope. envelopes.ts lists them. */
export interface EnvelopeModule<Details = unknown> {
  /** Reads calldata without asking the chain, for tracking and the Decode tool. Without `to`, any target fits. */
  decode?(call: { to?: Address; data: Hex }): Claim[] | undefined
  /** Opens it only once its code, its address or its own answers confirm what it is. A selector never does. */
  open(
    wrapper: Wrapper,
    context: EnvelopeContext,
  ): Envelope<Details> | undefined | Promise<Envelope<Details> | undefined>
}

export const callsFrom = (
  from: Address | undefined,
  calls: readonly Pick<InnerCall, 'to' | 'data' | 'value' | 'isDelegateCall'>[],
): InnerCall[] =>
  calls.map(({ to, data, value, isDelegateCall }) => ({ kind: 'call', from, to, data, value, isDelegateCall }))
