import type { Rpc } from '../rpc/rpc'
import { firstBlockWhere } from './blockSearch'
import { fetchHeader, type Header } from './header'

/** Timestamps are whole seconds, so a fast chain's pace shows only over many blocks. */
const SAMPLE_BLOCKS = 100
/** How close to the wanted time a search comes, as a share of the blocks that it spans. */
const PRECISION = 0.001

/** Seconds between the blocks before `last`. Chains change their pace, so no table of them stays true. */
export async function measureBlockTime(rpc: Rpc, last: Header, signal?: AbortSignal): Promise<number | undefined> {
  // The first block's timestamp is often zero, or long before the second's.
  const blocks = Math.min(SAMPLE_BLOCKS, last.number - 1)
  if (blocks < 1) return undefined
  const earlier = await fetchHeader(rpc, last.number - blocks, signal)
  return Math.max(1, last.timestamp - earlier.timestamp) / blocks
}

/** About the first block of the `seconds` that end at block `last`. It never asks for blocks much older than that. */
export async function blockBefore(rpc: Rpc, last: number, seconds: number, signal?: AbortSignal): Promise<number> {
  const end = await fetchHeader(rpc, last, signal)
  const isInside = async (block: number): Promise<boolean> =>
    (await fetchHeader(rpc, block, signal)).timestamp >= end.timestamp - seconds
  let length = Math.ceil((1.1 * seconds) / ((await measureBlockTime(rpc, end, signal)) ?? 1))
  while (length < last && (await isInside(last - length))) length *= 2
  const first = Math.max(0, last - length)
  return firstBlockWhere(last, isInside, { first, within: Math.floor((last - first) * PRECISION) })
}
