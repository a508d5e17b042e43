import type { Address } from 'viem'
import type { Confirmation } from '../chain/safe/confirmations'
import type { ExplainedStack } from '../debugger/explainStack'
import type { Digest } from '../review/envelopes/digests'
import type { ExplainedWarning } from '../review/rules/warning'
import type { ExplainedUpgrade } from './explainedUpgrade'
import type { Explanation } from './explainTrace'

// This type has a file of its own, so that the published declarations do not reach the review's inner types.

/** The command adds a stack trace to one that fails, where it finds the source. */
type ExplainedPreview = Explanation & Partial<Pick<ExplainedStack, 'stackTrace'>>

/** Calls that a request sets in motion: a proposal's actions, or a scheduled operation's. */
export interface ExplainedLater {
  summary: string
  /** Whom the calls' targets see as their sender. */
  executor: Address
  /** The first time at which they can run, in seconds. */
  earliest: bigint
  /** What their author says of them. Nothing checks it. */
  description?: string
  /** There is none where they could not be found. */
  actions: string[]
  assumptions: string[]
  /** Their `index` is that of an action. */
  warnings: ExplainedWarning[]
  /** Whether those warnings are the request's too. They are not for a vote against. */
  counts: boolean
  /** The position in a batch of the call that leads to them. */
  index?: number
  /** One run of them all, or one for each, which `action` then counts from 0. */
  previews: (ExplainedPreview & { action?: number })[]
}

/** What an ERC-7730 descriptor says of a call or of typed data. It is its author's claim, which nothing checks. */
export interface ExplainedDescription {
  chainId: number
  contract: Address
  /** Who the descriptor says that it is from. */
  owner?: string
  /** The name of the file that it came from. One from the registry has none. */
  file?: string
  provenance: string
  intent: string
  /** The intent with its values, where the descriptor has such a sentence. */
  sentence?: string
  /** `inner` describes the call that a value is. */
  fields: { label: string; value: string; inner?: ExplainedDescription }[]
  /** Every argument, where no known ABI decodes the call. */
  call?: string
}

/** A review as plain data: what the library gives, and what `check --json` prints. */
export interface RequestReview {
  /** The chain that it was checked on. */
  chainId: number
  kind: 'transaction' | 'batch' | 'typedData' | 'message' | 'safe' | 'userOperation'
  title: string
  summary: string
  /** The calls or grants that the summary introduces. */
  items: string[]
  /** All of them, also those that a preview found. */
  warnings: ExplainedWarning[]
  notes: string[]
  /** Present where an ERC-7730 descriptor applies. */
  descriptions?: ExplainedDescription[]
  digests: readonly Digest[]
  /** What is signed. */
  fields: { name: string; values: unknown }[]
  /** For a Safe transaction whose hash the Safe has confirmed. */
  confirmations?: readonly Confirmation[]
  threshold?: number
  preview?: ExplainedPreview
  /** For a batch, in place of `preview`. `index` is the call's position, from 0. */
  previews?: (ExplainedPreview & { index?: number })[]
  /** Present for a request that sets calls in motion. */
  later?: ExplainedLater[]
  /** Present for a request that changes an implementation, now or later. */
  upgrades?: ExplainedUpgrade[]
}
