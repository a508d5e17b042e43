import { type Address, type Hash, type Hex, numberToHex } from 'viem'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import type { BlockRange } from './blockRanges'
import type { ChainLog } from './chainLog'

/** One value, or a choice of several. */
export type Topic = Hex | readonly Hex[]

/** By position; `null` matches anything. */
export type Topics = readonly (Topic | null)[]

/** One contract, a list of them that is not empty, or `undefined` for every contract. */
export type Emitters = Address | readonly Address[] | undefined

export interface LogQuery<From extends Emitters = Address> {
  address: From
  /** A log is wanted when any of these matches. Each costs a request per range. */
  anyOf: readonly Topics[]
}

interface RpcLog {
  address: Address
  blockNumber: Hex
  blockHash: Hash
  transactionHash: Hash
  logIndex: Hex
  topics: Hex[]
  data: Hex
  /** geth 1.16.0 sent a number. */
  blockTimestamp?: Hex | number | null
  removed?: boolean
}

/** Parsing more than this at once would freeze the page, so the range is split instead. */
const MAX_RESPONSE_BYTES = 6_000_000

export const isAmong = (value: string | undefined, topic: Topic): boolean =>
  [topic].flat().some((choice) => choice === value?.toLowerCase())

function readLogs(logs: readonly RpcLog[], address: Emitters, topics: Topics, { from, to }: BlockRange): ChainLog[] {
  const emitters = address && new Set([address].flat().map((each) => each.toLowerCase()))
  return logs
    .filter((log) => !log.removed && (emitters?.has(log.address.toLowerCase()) ?? true))
    .filter((log) => topics.every((topic, index) => topic === null || isAmong(log.topics[index], topic)))
    .map((log) => ({
      ...(typeof address !== 'string' && { address: log.address.toLowerCase() as Address }),
      blockNumber: Number(log.blockNumber),
      blockHash: log.blockHash,
      transactionHash: log.transactionHash,
      logIndex: Number(log.logIndex),
      topics: log.topics,
      data: log.data,
      timestamp: Number(log.blockTimestamp) || undefined,
    }))
    .filter(({ blockNumber }) => blockNumber >= from && blockNumber <= to)
}

export async function fetchLogs(
  rpc: Rpc,
  address: Emitters,
  topics: Topics,
  range: BlockRange,
  signal: AbortSignal,
): Promise<ChainLog[]> {
  const [fromBlock, toBlock] = [numberToHex(range.from), numberToHex(range.to)]
  const isOneBlock = range.from === range.to
  const filter = { ...(address && { address }), fromBlock, toBlock, ...(topics.length > 0 && { topics }) }
  try {
    const options = { signal, maxBytes: isOneBlock ? undefined : MAX_RESPONSE_BYTES }
    return readLogs(await rpc.request('eth_getLogs', [filter], options), address, topics, range)
  } catch (error) {
    if (!isOneBlock || !(error instanceof RpcError && error.tooManyResults)) throw error
    // One block cannot be split, but its receipts hold the same logs and have no cap.
    const receipts = await rpc
      .request<{ logs: RpcLog[] }[] | null>('eth_getBlockReceipts', [fromBlock], { signal })
      .catch(() => null)
    if (!Array.isArray(receipts) || receipts.length === 0) throw error
    const logs = receipts.flatMap((receipt) => receipt.logs)
    return readLogs(logs, address, topics, range)
  }
}
