import type { Address, Hex } from 'viem'

// This type has a file of its own, so that the published declarations do not reach the review's inner types.

/** What a change of implementation changes. Its harms are among the warnings. */
export interface ExplainedUpgrade {
  /** The proxy or the beacon, and its two implementations. */
  address: Address
  before: Address
  after: Address
  summary: string
  /** Signatures. A function without a known name has its selector in the name's place. */
  added: string[]
  removed: string[]
  /** A side that lacks the getter has no value. */
  getters: { selector: Hex; name: string; before?: string; after?: string; isChanged: boolean }[]
  /** The files that differ, where the source of both sides was found. */
  files?: {
    before?: string
    after?: string
    added: number
    removed: number
    hunks?: { oldStart: number; newStart: number; lines: string[] }[]
  }[]
  notes: string[]
  /** The position of its call in a batch. */
  index?: number
  /** The position in `later` of the calls that make it. */
  later?: number
}
