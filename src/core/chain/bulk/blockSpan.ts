import { larger } from '../../lib/bigint'
import type { BlockRef } from '../call'
import { latestBlock } from '../head'
import { blockBefore } from '../logs/blockPace'
import type { Rpc } from '../rpc/rpc'
import { sampleBlocks } from './readHistory'

/** What a plot covers. It begins at a block, or so many blocks or seconds before its end. */
export type Span = { last: BlockRef } & ({ first: bigint } | { length: number } | { seconds: number })

export const spanKey = (span: Span): string => Object.entries(span).join()

async function firstBlock(rpc: Rpc, span: Span, last: bigint, signal: AbortSignal): Promise<bigint> {
  if ('seconds' in span) return BigInt(await blockBefore(rpc, Number(last), span.seconds, signal))
  return 'first' in span ? span.first : last - BigInt(span.length)
}

/** The blocks to read for a span. */
export async function blocksOf(rpc: Rpc, span: Span, signal: AbortSignal): Promise<bigint[]> {
  const last = span.last === 'latest' ? await latestBlock(rpc, signal) : span.last
  const first = await firstBlock(rpc, span, last, signal)
  if (first > last) throw new RangeError(`Block ${first} is after block ${last}.`)
  return sampleBlocks(larger(first, 0n), last)
}
