import { blockCount, type RangeSet, subtract, union } from '../../chain/logs/blockRanges'
import { fetchHeader, type Header } from '../../chain/logs/header'
import type { Rpc } from '../../chain/rpc/rpc'
import type { Governance } from './fetchGovernance'
import { listDelayedCalls } from './listDelayedCalls'
import { listOperations } from './listOperations'
import { listProposals } from './listProposals'
import type { Scanned, ScanOptions, Waiting } from './waiting'

export interface Listing {
  governance: Governance
  /** What is open, and what has closed since it was first listed. */
  items: readonly Waiting[]
  /** The blocks whose logs have been read, and those that have not. */
  covered: RangeSet
  unread: RangeSet
  /** Why some blocks are unread, as a sentence. */
  cause?: string
}

export interface ListOptions extends Pick<ScanOptions, 'stop' | 'signal'> {
  /** Only the blocks since are scanned, unless `scansRest` is set. */
  previous?: Listing
  scansRest?: boolean
  onProgress?(progress: { scanned: number; total: number }): void
}

/** After a reorganisation or a reset, what was scanned is of another chain. */
async function isAncestor(rpc: Rpc, old: Header, head: Header, signal?: AbortSignal): Promise<boolean> {
  if (old.hash === head.hash || old.hash === head.parentHash) return true
  return old.number < head.number && (await fetchHeader(rpc, old.number, signal)).hash === old.hash
}

function scan(
  rpc: Rpc,
  governance: Governance,
  listed: readonly Waiting[],
  options: ScanOptions,
): Promise<Scanned<Waiting>> {
  const proposals = listed.filter((item) => item.kind === 'proposal')
  const operations = listed.filter((item) => item.kind === 'operation')
  switch (governance.kind) {
    case 'governor':
      return listProposals(rpc, governance.governor, proposals, options)
    case 'timelock':
      return listOperations(rpc, governance.timelock, BigInt(governance.head.timestamp), operations, options)
    case 'delay':
      return listDelayedCalls(rpc, governance.module, operations, options)
  }
}

function causeOf({ gaps, cutBy }: Scanned<Waiting>): string | undefined {
  if (cutBy === 'stop') return 'You cancelled the scan.'
  return gaps[0]?.error.message ?? (cutBy && 'The RPC gives too few blocks at a time to scan them all at once.')
}

/** What waits in a governor, a timelock or a Delay module: found in logs, and confirmed by reads. */
export async function listWaiting(rpc: Rpc, governance: Governance, options: ListOptions = {}): Promise<Listing> {
  const { head } = governance
  const { previous, scansRest, stop, signal, onProgress } = options
  const kept = previous && (await isAncestor(rpc, previous.governance.head, head, signal)) ? previous : undefined
  const from = kept && !scansRest ? (kept.covered.at(-1)?.to ?? kept.governance.head.number) + 1 : 0
  const blocks = subtract([{ from, to: head.number }], kept?.covered ?? [])
  const scanned = await scan(rpc, governance, kept?.items ?? [], {
    blocks,
    signal,
    stop: AbortSignal.any([stop, signal].filter((each) => each !== undefined)),
    onProgress: (covered) => onProgress?.({ scanned: blockCount(covered), total: blockCount(blocks) }),
  })
  signal?.throwIfAborted()
  const covered = union(kept?.covered ?? [], scanned.covered)
  const { items } = scanned
  // A Delay module's state says what waits, so its logs matter only until each call has been found.
  const needsLogs =
    governance.kind !== 'delay' || items.some((item) => item.kind === 'operation' && !item.end && !item.execution)
  const unread = needsLogs ? subtract([{ from: 0, to: head.number }], covered) : []
  return { governance, items, covered, unread, cause: causeOf(scanned) ?? kept?.cause }
}
