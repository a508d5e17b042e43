import type { CallOutcome } from '../readCall'
import type { RpcErrorKind } from '../rpc/failureKinds'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import { inParallel } from './inParallel'
import type { ManyCalls, ManyReads, Read } from './manyCalls'
import { readEach } from './readEach'
import { isSameOutcome, readPacked } from './readPacked'

/** A position among the calls, and what came of it. An `RpcError` means that this row's result is unknown. */
export type Answer = readonly [row: number, outcome: CallOutcome | RpcError]

export interface ReadManyOptions {
  signal?: AbortSignal
  onAnswers(answers: readonly Answer[]): void
}

/** As many one-word answers as the program's output holds. */
const LARGEST_PACK = 722
/** Fewer rows are no cheaper packed than in a batch. */
const SMALLEST_PACK = 8
const ROWS_PER_BATCH = 50
const SMALLER_MAY_PASS: readonly RpcErrorKind[] = ['tooLarge', 'timeout', 'halt', 'limited']

/** `readAcross`, for calls to one contract. */
export function readMany(rpc: Rpc, { to, inputs, ...shared }: ManyCalls, options: ReadManyOptions): Promise<void> {
  return readAcross(rpc, { ...shared, reads: inputs.map((data) => ({ to, data })) }, options)
}

/**
 * Reads every call as a direct call would: packed where two runs agree, and otherwise in batches.
 * Rejects when the RPC cannot go on; the rows answered until then stand.
 */
export async function readAcross(rpc: Rpc, calls: ManyReads, { signal, onAnswers }: ReadManyOptions): Promise<void> {
  const readOf = (row: number): Read => calls.reads[row] as Read
  const waiting = calls.reads.map((_, row) => row)
  const unsure: number[] = []
  let packSize = calls.value === 0n ? LARGEST_PACK : 0
  const canPack = (): boolean => Math.min(packSize, waiting.length) >= SMALLEST_PACK

  async function readDirectly(rows: readonly number[]): Promise<Answer[]> {
    const reads = rows.map((row) => ({ call: { ...calls, ...readOf(row) }, block: calls.block }))
    const outcomes = await readEach(rpc, reads, signal)
    return outcomes.map((outcome, index) => [rows[index] as number, outcome])
  }

  async function tryPack(rows: readonly number[]): Promise<(CallOutcome | undefined)[]> {
    try {
      const outcomes = await readPacked(rpc, { ...calls, reads: rows.map(readOf) }, signal)
      const isWorthIt = outcomes.filter(Boolean).length * 2 > outcomes.length
      if (!isWorthIt) packSize = 0
      else if (outcomes.length < rows.length) packSize = Math.min(packSize, outcomes.length)
      return outcomes
    } catch (error) {
      signal?.throwIfAborted()
      const smallerMayPass = error instanceof RpcError && SMALLER_MAY_PASS.includes(error.kind)
      packSize = smallerMayPass ? Math.min(packSize, rows.length >> 2) : 0
      return []
    }
  }

  function take(rows: readonly number[], outcomes: readonly (CallOutcome | undefined)[]): void {
    waiting.unshift(...rows.slice(outcomes.length))
    unsure.push(...rows.filter((_, index) => index < outcomes.length && !outcomes[index]))
    onAnswers(outcomes.flatMap((outcome, index): Answer[] => (outcome ? [[rows[index] as number, outcome]] : [])))
  }

  // The first pack runs alone, to learn what the node takes, and is held against a direct call.
  while (canPack() && waiting[0] === 0) {
    const rows = waiting.splice(0, packSize)
    const [outcomes, [[, direct] = []]] = await Promise.all([tryPack(rows), readDirectly([0])])
    const [first] = outcomes
    const isFaithful = !first || (direct !== undefined && !(direct instanceof RpcError) && isSameOutcome(first, direct))
    if (!isFaithful) packSize = 0
    take(rows, isFaithful ? outcomes : [])
  }
  await inParallel(canPack, async () => {
    const rows = waiting.splice(0, packSize)
    take(rows, await tryPack(rows))
  })

  const rest = [...unsure, ...waiting]
  await inParallel(
    () => rest.length > 0,
    async () => onAnswers(await readDirectly(rest.splice(0, rpc.batch ? ROWS_PER_BATCH : 1))),
  )
}
