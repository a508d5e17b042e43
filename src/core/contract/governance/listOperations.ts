import type { Hash } from 'viem'
import { getter } from '../../chain/governance/encoding'
import { scanOperations } from '../../chain/governance/scanOperations'
import type { Timelock } from '../../chain/governance/timelock'
import { askAll, wordIn } from '../../chain/inspect/stateReads'
import type { Rpc } from '../../chain/rpc/rpc'
import { mergeById, type Scanned, type ScanOptions, type WaitingOperation } from './waiting'

/** What OpenZeppelin's `getTimestamp` answers for an operation that is not pending. */
const ENDS = new Map<bigint | undefined, WaitingOperation['end']>([
  [0n, 'canceled'],
  [1n, 'executed'],
])

/** What waits in a timelock since `blocks`, and what became of the operations `listed` before. */
export async function listOperations(
  rpc: Rpc,
  timelock: Timelock,
  now: bigint,
  listed: readonly WaitingOperation[],
  { signal, ...scan }: ScanOptions,
): Promise<Scanned<WaitingOperation>> {
  const { operations, ...coverage } = await scanOperations(rpc, timelock, scan)
  // Compound's timelock keeps a call that has expired for ever.
  const live = operations.filter(({ expiresAt = now }) => expiresAt >= now)
  const all = mergeById<WaitingOperation>(
    live.map((operation) => ({ kind: 'operation', ...operation })),
    listed,
  )
  const isCompound = timelock.family === 'compound'
  const signature = isCompound ? 'queuedTransactions(bytes32)' : 'getTimestamp(bytes32)'
  const ids = all.flatMap(({ id, predecessor }) => [id, ...(predecessor ? [predecessor] : [])])
  const questions = Object.fromEntries(ids.map((id) => [String(id), getter(timelock.address, signature, id)]))
  const answers = await askAll(rpc, questions, signal)
  const wordOf = (id: Hash | bigint): bigint | undefined => wordIn(answers[String(id)] ?? '0x')
  const items = all.map((operation): WaitingOperation => {
    const { id, predecessor } = operation
    if (isCompound) return { ...operation, end: wordOf(id) === 0n ? 'gone' : undefined }
    const isBlocked = predecessor && ENDS.get(wordOf(predecessor)) !== 'executed'
    return { ...operation, end: ENDS.get(wordOf(id)), isBlocked }
  })
  return { ...coverage, items }
}
