import { type Address, type Hash, type Hex, isAddressEqual, numberToHex } from 'viem'
import { hashTypedData } from '../../abi/typedData/typedData'
import { larger } from '../../lib/bigint'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import { EXEC_TRANSACTION, operationEvents, SAFE_ENDINGS } from '../smart-accounts/events'
import { fetchMined, hasSucceeded, type MinedTx, type RpcTransaction } from '../transactions'
import { fetchSafeNonce, type SafeState } from './safeState'
import { decodeExecution, isBefore, safeTypedData } from './safeTransaction'

/** The Safe's nonce at the end of a block. */
interface Point {
  block: bigint
  nonce: bigint
}

interface FindExecutionParameters {
  chainId: number
  /** The Safe as it is now, which is past `nonce`. */
  state: SafeState
  nonce: bigint
  hash: Hash
  /** A point from before the nonce was used, if one is known. */
  since?: Point
}

/** The transaction that used a nonce. `replaced` when it ran another proposal than the one that was asked about. */
export interface Execution {
  outcome: 'confirmed' | 'reverted' | 'replaced'
  mined: MinedTx
}

interface ExecutionLog {
  address: Address
  topics: Hex[]
  data: Hex
  transactionHash: Hash
}

const MAX_SPAN = 10_000n
const MAX_REQUESTS = 40
const GENESIS: Point = { block: 0n, nonce: 0n }

/** The closest blocks before and after the nonce was used, as far as the node still has their state. */
async function narrow(rpc: Rpc, { state, nonce, since }: FindExecutionParameters): Promise<[Point, Point]> {
  const nonceAt = (block: bigint): Promise<bigint | undefined> =>
    fetchSafeNonce(rpc, state.address, block).then(
      (found) => found ?? 0n,
      (error: unknown) => (error instanceof RpcError ? undefined : Promise.reject(error)),
    )
  const start = since ? { ...since, nonce: (await nonceAt(since.block)) ?? since.nonce } : GENESIS
  let low = start.nonce > nonce || start.block >= state.block ? GENESIS : start
  let high: Point = state
  for (let floor = low.block; high.block - floor > 1n; ) {
    const block = (floor + high.block) / 2n
    const found = await nonceAt(block)
    if (found !== undefined && found > nonce) {
      high = { block, nonce: found }
    } else {
      floor = block
      if (found !== undefined) low = { block, nonce: found }
    }
  }
  return [low, high]
}

/** The Safe's executions in a range, oldest first. It works back from the newest, until it has enough or is at its limit. */
async function executionLogs(
  rpc: Rpc,
  safe: Address,
  { first, last }: { first: bigint; last: bigint },
  isEnough: (logs: readonly ExecutionLog[]) => boolean,
): Promise<ExecutionLog[]> {
  const logs: ExecutionLog[] = []
  let span = MAX_SPAN
  for (let requests = 0; requests < MAX_REQUESTS && last >= first && !isEnough(logs); requests++) {
    const from = larger(first, last - span + 1n)
    const filter = {
      address: safe,
      topics: [SAFE_ENDINGS],
      fromBlock: numberToHex(from),
      toBlock: numberToHex(last),
    }
    try {
      logs.unshift(...(await rpc.request<ExecutionLog[]>('eth_getLogs', [filter])))
      last = from - 1n
    } catch (error) {
      if (!(error instanceof RpcError) || from === last) throw error
      span = (last - from) / 5n + 1n
    }
  }
  return logs
}

/** The hash that a transaction's call to the Safe would have with this nonce. */
function hashWithNonce(
  { to, input }: RpcTransaction,
  { chainId, state, nonce }: FindExecutionParameters,
): Hash | undefined {
  const call = to && isAddressEqual(to, state.address) ? decodeExecution(input) : undefined
  return call && hashTypedData(safeTypedData({ ...call, chainId, safe: state.address, nonce }, state.version)).digest
}

/** The Safe's own event with the hash, or events for every nonce that was used, since a node can leave logs out. */
async function findByEvents(
  rpc: Rpc,
  parameters: FindExecutionParameters,
  low: Point,
  high: Point,
): Promise<Execution | undefined> {
  const { state, nonce, hash } = parameters
  const idOf = (log: ExecutionLog): Hash | undefined => operationEvents([log], state.address)[0]?.id
  const used = high.nonce - low.nonce
  const isOwn = (log: ExecutionLog): boolean => idOf(log) === hash
  const range = { first: low.block + 1n, last: high.block }
  const logs = await executionLogs(rpc, state.address, range, (found) => found.length >= used || found.some(isOwn))
  const own = logs.find(isOwn)
  const taker = own ?? logs[logs.length - Number(high.nonce - nonce)]
  const mined = taker && (await fetchMined(rpc, taker.transactionHash))
  if (!mined) return undefined
  const event = operationEvents(mined.receipt.logs, state.address).find(({ id }) => id === hash)
  if (event) return { outcome: event.succeeded ? 'confirmed' : 'reverted', mined }
  // Where the list is not known to be whole, the other transaction's fields must hash to its event with this nonce.
  const isProven = !own && (BigInt(logs.length) === used || hashWithNonce(mined.tx, parameters) === idOf(taker))
  return isProven ? { outcome: 'replaced', mined } : undefined
}

/** A Safe before 1.1.0 logs no success, so the block's own calls to it must account for every nonce that was used. */
async function findInBlock(
  rpc: Rpc,
  parameters: FindExecutionParameters,
  low: Point,
  high: Point,
): Promise<Execution | undefined> {
  const { state, nonce, hash } = parameters
  const block = await rpc.request<{ transactions: RpcTransaction[] } | null>('eth_getBlockByNumber', [
    numberToHex(high.block),
    true,
  ])
  const calls = (block?.transactions ?? []).filter(
    ({ to, input }) => to && isAddressEqual(to, state.address) && input.startsWith(EXEC_TRANSACTION),
  )
  const found = await Promise.all(calls.map((tx) => fetchMined(rpc, tx.hash)))
  const executed = found.filter((each) => each && hasSucceeded(each.receipt))
  const mined = BigInt(executed.length) === high.nonce - low.nonce ? executed[Number(nonce - low.nonce)] : undefined
  const taken = mined && hashWithNonce(mined.tx, parameters)
  if (!taken) return undefined
  if (taken !== hash) return { outcome: 'replaced', mined }
  const hasFailed = operationEvents(mined.receipt.logs, state.address).some(
    (each) => each.id === hash && !each.succeeded,
  )
  return { outcome: hasFailed ? 'reverted' : 'confirmed', mined }
}

/** What became of a proposal whose nonce has been used. `undefined` where this RPC proves nothing. */
export async function findExecution(rpc: Rpc, parameters: FindExecutionParameters): Promise<Execution | undefined> {
  const [low, high] = await narrow(rpc, parameters)
  const byEvents = await findByEvents(rpc, parameters, low, high)
  return byEvents ?? (isBefore(parameters.state.version, 1, 1) ? findInBlock(rpc, parameters, low, high) : undefined)
}
