import type { Address, Hex } from 'viem'
import { blockCount, type RangeSet, subtract } from '../../chain/logs/blockRanges'
import { type ChainLog, newestFirst } from '../../chain/logs/chainLog'
import { CreationFinder } from '../../chain/logs/creationFinder'
import { fetchLogs } from '../../chain/logs/fetchLogs'
import { RangeReader } from '../../chain/logs/rangeReader'
import { ScannedLogs } from '../../chain/logs/scannedLogs'
import type { Network } from '../../chain/network'
import { RpcError, rpcErrorAsValue } from '../../chain/rpc/rpcError'
import { counted, grouped } from '../../lib/words'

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

const MAX_REQUESTS = 200
/** Most roles are granted as a contract is set up, so these blocks after its creation are read first. */
const SET_UP_BLOCKS = 1000

const withStop = (message: string): string => message.replace(/[^.!?]$/, '$&.')

async function scan(network: Network, { address, events, head }: Search, signal: AbortSignal): Promise<FoundLogs> {
  let from = 0
  await new CreationFinder(network, address, signal, (block) => (from = block)).search(head)
  const whole: RangeSet = [{ from, to: head }]
  const setUp: RangeSet = from > 0 ? [{ from, to: Math.min(head, from + SET_UP_BLOCKS) }] : []
  const scanned = new ScannedLogs()
  let wake = (): void => {}
  const reader = new RangeReader({
    rpc: network.rpc,
    query: { address, anyOf: [[events]] },
    scanned,
    syncedUpTo: () => head,
    onDone: () => wake(),
  })
  const startNext = (): boolean => [setUp, whole].some((wanted) => reader.startNext(subtract(wanted, scanned.covered)))
  const stop = (): void => {
    reader.cancel()
    wake()
  }
  signal.addEventListener('abort', stop)
  for (let requests = 0; !signal.aborted; ) {
    while (requests < MAX_REQUESTS && startNext()) requests++
    if (reader.running.length === 0) break
    await new Promise<void>((resolve) => (wake = resolve))
  }
  signal.removeEventListener('abort', stop)
  signal.throwIfAborted()

  const missed = blockCount(subtract(whole, scanned.covered))
  if (missed === 0) return { logs: scanned.logs }
  const cause = reader.gaps[0]?.error.message ?? `This RPC would need more than ${MAX_REQUESTS} requests for them`
  const share = `${grouped(missed)} of ${counted(blockCount(whole), 'block')}`
  return { logs: scanned.logs, gap: `The logs of ${share} were not read. ${withStop(cause)}` }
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
