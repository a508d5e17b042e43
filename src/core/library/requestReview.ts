import type { Confirmation } from '../chain/safe/confirmations'
import type { Digest } from '../review/envelopes/digests'
import type { ExplainedWarning } from '../review/rules/warning'
import type { Explanation } from './explainTrace'

// This type has a file of its own, so that the published declarations do not reach the review's inner types.

/** A review as plain data: what the library gives, and what `check --json` prints. */
export interface RequestReview {
  /** The chain that it was checked on. */
  chainId: number
  kind: 'transaction' | 'batch' | 'typedData' | 'message' | 'safe'
  title: string
  summary: string
  /** The calls or grants that the summary introduces. */
  items: string[]
  /** All of them, also those that a preview found. */
  warnings: ExplainedWarning[]
  notes: string[]
  digests: readonly Digest[]
  /** What is signed. */
  fields: { name: string; values: unknown }[]
  /** For a Safe transaction whose hash the Safe has confirmed. */
  confirmations?: readonly Confirmation[]
  threshold?: number
  preview?: Explanation
  /** For a batch, in place of `preview`. `index` is the call's position, from 0. */
  previews?: (Explanation & { index?: number })[]
}
