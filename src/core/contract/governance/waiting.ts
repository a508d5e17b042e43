import type { Hash, Hex } from 'viem'
import type { Action } from '../../chain/governance/encoding'
import { isOpen, type ProposalStatus } from '../../chain/governance/proposalStatus'
import type { Proposal } from '../../chain/governance/proposals'
import type { RangeSet } from '../../chain/logs/blockRanges'
import type { History } from '../../chain/logs/scanHistory'

export interface WaitingProposal {
  kind: 'proposal'
  id: bigint
  /** It is absent where the log holds other actions than the id stands for. */
  proposal?: Proposal
  status: ProposalStatus
}

/** Calls that wait in a timelock, or one that waits in a Delay module. */
export interface WaitingOperation {
  kind: 'operation'
  /** A Delay module numbers its calls. */
  id: Hash | bigint
  /** There is none where no log was found. */
  actions: readonly (Action & { isDelegateCall?: boolean })[]
  /** The calldata that executes it. It is absent where the actions could not be verified against the id. */
  execution?: Hex
  predecessor?: Hash
  /** Whether another operation has to be executed first. */
  isBlocked?: boolean
  /** These two are in seconds. */
  readyAt: bigint
  expiresAt?: bigint
  /** `gone` is for contracts whose state does not tell an execution from a cancellation. */
  end?: 'executed' | 'canceled' | 'gone'
}

export type Waiting = WaitingProposal | WaitingOperation

/** Whether it can still be executed one day, or, in a Delay module, still holds up the calls after it. */
export const isWaiting = (item: Waiting): boolean => (item.kind === 'proposal' ? isOpen(item.status) : !item.end)

export interface ScanOptions {
  blocks: RangeSet
  /** Ends the scan with what it has. */
  stop?: AbortSignal
  signal?: AbortSignal
  onProgress?(covered: RangeSet): void
}

export type Scanned<Item extends Waiting> = Omit<History, 'logs'> & { items: Item[] }

/** What a scan found and what was listed before, newest first, with each id once. */
export function mergeById<Item extends { id: unknown }>(found: readonly Item[], listed: readonly Item[]): Item[] {
  return [...new Map([...found, ...listed, ...found].map((item) => [item.id, item])).values()]
}
