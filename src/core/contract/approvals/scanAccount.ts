import type { Address } from 'viem'
import { blockCount, clip, type RangeSet, subtract, union } from '../../chain/logs/blockRanges'
import { type ChainLog, mergeLogs } from '../../chain/logs/chainLog'
import type { Emitters, Topics } from '../../chain/logs/fetchLogs'
import { fetchHeader, type Header } from '../../chain/logs/header'
import { type History, scanHistory } from '../../chain/logs/scanHistory'
import type { Rpc } from '../../chain/rpc/rpc'
import { grouped } from '../../lib/words'

/** The logs that name an account, and exactly where they were looked for. */
export interface AccountScan {
  head: Header
  logs: readonly ChainLog[]
  /** The blocks in which the logs of every contract were read. */
  everyContract: RangeSet
  /** The blocks in which only the logs of `fallback` were read. */
  fallbackOnly: RangeSet
  fallback: readonly Address[]
  /** The blocks in which no logs were read. */
  unscanned: RangeSet
  /** Sentences that say why `everyContract` is not the whole chain. */
  causes: string[]
}

export interface ScanOptions {
  /** An earlier scan for the same logs, whose blocks need not be read again. */
  previous?: AccountScan
  /** Abandons the work, which then rejects. */
  signal?: AbortSignal
  /** Ends the scan, and keeps what it has found. */
  stop?: AbortSignal
  onProgress?(progress: ScanProgress): void
}

export interface ScanProgress {
  scanned: number
  total: number
  isFallback: boolean
}

/** Enough for all of Ethereum on an RPC that allows 10,000 blocks at a time. */
const MAX_RANGES = 3000
const MAX_LOGS = 50_000

const CUTS: Record<NonNullable<History['cutBy']>, string> = {
  stop: 'The scan was cancelled.',
  maxRanges: `The scan paused at its limit of ${grouped(MAX_RANGES)} block ranges.`,
  maxLogs: `The scan paused at its limit of ${grouped(MAX_LOGS)} logs.`,
  span: 'The RPC serves too few blocks at a time to scan this chain.',
}

function causesOf({ cutBy, gaps }: History): string[] {
  const failures = gaps.map(({ error }) => `Asking for logs failed. ${error.message.replace(/\.?$/, '.')}`)
  return cutBy ? [CUTS[cutBy], ...failures] : failures
}

/** A block's hash commits to all before it, so this tells a longer chain from a reorg or a restarted node. */
async function isStillTrue(rpc: Rpc, { head }: AccountScan, signal?: AbortSignal): Promise<boolean> {
  const header = await fetchHeader(rpc, head.number, signal).catch(() => undefined)
  return header?.hash === head.hash
}

/** Asks for the logs of every contract. In blocks where the RPC will not serve those, it asks for `fallback`'s. */
export async function scanAccount(
  rpc: Rpc,
  anyOf: readonly Topics[],
  fallback: readonly Address[],
  { previous, signal, stop, onProgress }: ScanOptions,
): Promise<AccountScan> {
  const [head, canGoOn] = await Promise.all([
    fetchHeader(rpc, 'latest', signal),
    previous && isStillTrue(rpc, previous, signal),
  ])
  const kept = canGoOn ? previous : undefined
  const chain = [{ from: 0, to: head.number }]
  const ended = AbortSignal.any([signal, stop].filter((each) => each !== undefined))

  async function scan(address: Emitters, blocks: RangeSet): Promise<History> {
    const total = head.number + 1
    const history = await scanHistory(rpc, {
      query: { address, anyOf },
      blocks,
      maxRanges: MAX_RANGES,
      maxLogs: MAX_LOGS,
      stop: ended,
      onProgress: (covered) =>
        onProgress?.({ scanned: total - blockCount(subtract(blocks, covered)), total, isFallback: Boolean(address) }),
    })
    signal?.throwIfAborted()
    return history
  }

  const wide = await scan(undefined, subtract(chain, kept?.everyContract ?? []))
  const everyContract = clip(union(wide.covered, kept?.everyContract ?? []), { to: head.number })

  const keptFallback = kept && fallback.every((each) => kept.fallback.includes(each)) ? kept.fallbackOnly : []
  const pruned = wide.gaps.filter(({ error }) => error.kind === 'pruned')
  const mayHelp = fallback.length > 0 && wide.cutBy !== 'maxRanges'
  const narrow = await scan(fallback, mayHelp ? subtract(chain, everyContract, keptFallback, pruned) : [])
  const fallbackOnly = subtract(clip(union(narrow.covered, keptFallback), { to: head.number }), everyContract)
  const isRpcAtFault = wide.gaps.length > 0 || wide.cutBy === 'span'

  return {
    head,
    logs: mergeLogs(kept?.logs ?? [], [...wide.logs, ...narrow.logs]),
    everyContract,
    fallbackOnly,
    fallback,
    unscanned: subtract(chain, everyContract, fallbackOnly),
    causes: [...new Set([wide, narrow].flatMap(causesOf)), ...(isRpcAtFault ? ['Another RPC may serve more.'] : [])],
  }
}

export const isWholeChain = ({ fallbackOnly, unscanned }: AccountScan): boolean =>
  fallbackOnly.length === 0 && unscanned.length === 0
