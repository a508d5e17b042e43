import type { Address, Hex } from 'viem'
import { blockCount, type RangeSet, subtract } from '../../../chain/logs/blockRanges'
import { type ChainLog, newestFirst } from '../../../chain/logs/chainLog'
import { CreationFinder } from '../../../chain/logs/creationFinder'
import { fetchLogs } from '../../../chain/logs/fetchLogs'
import { scanHistory } from '../../../chain/logs/scanHistory'
import type { Network } from '../../../chain/network'
import { RpcError, rpcErrorAsValue } from '../../../chain/rpc/rpcError'
import { counted, grouped } from '../../../lib/words'

export interface FoundLogs {
  /** Newest first. */
  logs: readonly ChainLog[]
  /** Which logs were not read and why, as whole sentences. */
  gap?: string
}

interface Search {
  address: Address
  /** The first topics that are wanted. */
  events: readonly Hex[]
  head: number
}

const MAX_RANGES = 200
const MAX_LOGS = 20_000
/** Most roles are granted as a contract is set up, so these blocks after its creation get a scan of their own. */
const SET_UP_BLOCKS = 1000

const withStop = (message: string): string => message.replace(/[^.!?]$/, '$&.')

async function scan(network: Network, { address, events, head }: Search, signal: AbortSignal): Promise<FoundLogs> {
  let from = 0
  await new CreationFinder(network, address, signal, (block) => (from = block)).search(head)
  const whole: RangeSet = [{ from, to: head }]
  const setUp: RangeSet = from > 0 ? [{ from, to: Math.min(head, from + SET_UP_BLOCKS) }] : []
  const options = { query: { address, anyOf: [[events]] }, maxRanges: MAX_RANGES, maxLogs: MAX_LOGS, stop: signal }
  const parts = await Promise.all(
    [setUp, subtract(whole, setUp)].map((blocks) => scanHistory(network.rpc, { ...options, blocks })),
  )
  signal.throwIfAborted()

  const logs = parts.flatMap((part) => part.logs).sort(newestFirst)
  const missed = blockCount(subtract(whole, ...parts.map(({ covered }) => covered)))
  if (missed === 0) return { logs }
  const cause = parts.flatMap(({ gaps }) => gaps)[0]?.error.message ?? 'Reading them from this RPC would take too long.'
  const share = `${grouped(missed)} of ${counted(blockCount(whole), 'block')}`
  return { logs, gap: `The logs of ${share} were not read. ${withStop(cause)}` }
}

/** A contract's whole history of some events: in one request if the RPC allows, or else in a bounded number. */
export async function findLogs(
  network: Network,
  search: Search,
  signal = new AbortController().signal,
): Promise<FoundLogs> {
  const { address, events, head } = search
  const all = await fetchLogs(network.rpc, address, [events], { from: 0, to: head }, signal).catch(rpcErrorAsValue)
  if (!(all instanceof RpcError)) return { logs: all.toSorted(newestFirst) }
  if (all.kind === 'unsupported') return { logs: [], gap: `No logs were read. ${withStop(all.message)}` }
  return scan(network, search, signal)
}
