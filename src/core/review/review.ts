import type { Address } from 'viem'
import type { Group } from '../abi/typedData/field'
import type { Fee } from '../chain/network'
import type { PreviewedCall } from '../evm/preview/previewCalls'
import type { Phrase } from '../explain/phrase'
import type { LaterReview } from './describeLater'
import type { Digest } from './envelopes/digests'
import { type CheckedSafeTransaction, checkedSafe, safeTransaction } from './envelopes/safeTransaction'
import { openedBy, type Run } from './facts/facts'
import type { Evidence } from './judge'
import type { Warning } from './rules/warning'

/** All that is known of something to sign, in the order in which it is shown. */
export interface Review {
  /** What kind of thing it is: "Permit". */
  title: string
  /** What it does. */
  summary: Phrase
  /** The calls or grants that the summary introduces. */
  items: readonly Phrase[]
  warnings: readonly Warning[]
  notes: readonly string[]
  /** A run for each call that the request makes now: one, or as many as a batch has. */
  previews: readonly (Pick<Run, 'block' | 'index'> & { previewed: PreviewedCall })[]
  /** What it sets in motion: a proposal's actions, or a scheduled operation's. */
  later: readonly LaterReview[]
  /** What the node expects a transaction to cost. */
  fee?: Fee
  fields: readonly Group[]
  digests: readonly Digest[]
  /** The chain that it is for, when that is not the one that it was checked on. */
  otherChainId?: number
  /** The account that it has to be signed by, if it says. */
  signer?: Address
  /** What the rest rests on. `judge` words the warnings again from it, once more names are known. */
  evidence: Evidence
}

/** The request as a Safe transaction that can be signed, if it is one and the Safe has confirmed its hash. */
export function checkedSafeOf({ evidence: { facts } }: Review): CheckedSafeTransaction | undefined {
  const [outermost] = openedBy(safeTransaction, { nodes: [facts.root] })
  return outermost && checkedSafe(outermost.details)
}

/** Why a review has no preview. */
export const whyNoPreview = ({ evidence: { facts } }: Review): string =>
  facts.gaps.find(({ subject }) => subject === 'preview')?.cause ?? 'A call is meant for another network.'
