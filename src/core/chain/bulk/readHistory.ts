import type { Param } from '../../abi/model'
import type { Call } from '../call'
import type { Rpc } from '../rpc/rpc'
import { readEach } from './readEach'
import { type RowResult, toRowResult } from './readRows'

export interface Sample {
  block: bigint
  result: RowResult
}

const MAX_SAMPLES = 61n

/** Evenly spaced blocks with both ends among them; every block, where there are few. */
export function sampleBlocks(first: bigint, last: bigint): bigint[] {
  const span = last - first
  const steps = span < MAX_SAMPLES ? span : MAX_SAMPLES - 1n
  return Array.from({ length: Number(steps) + 1 }, (_, at) => (at === 0 ? first : first + (span * BigInt(at)) / steps))
}

/** One call's result at each block. A block whose state the node lacks is `unread`. */
export async function readHistory(
  rpc: Rpc,
  call: Call,
  outputs: readonly Param[],
  blocks: readonly bigint[],
  signal?: AbortSignal,
): Promise<Sample[]> {
  const reads = blocks.map((block) => ({ call, block }))
  const outcomes = await readEach(rpc, reads, signal, ['pruned', 'behind'])
  return outcomes.map((outcome, at) => ({ block: blocks[at] as bigint, result: toRowResult(outcome, outputs) }))
}
