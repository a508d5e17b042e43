import { type Address, getAddress, type Hex, isHex } from 'viem'
import type { RpcCall } from '../../chain/call'
import type { Rpc } from '../../chain/rpc/rpc'
import { RpcError } from '../../chain/rpc/rpcError'
import type { RpcBlock } from '../blockContext'
import { type Log, REVERTED } from '../trace'

export interface SimulatedCall {
  output: Hex
  /** `REVERTED`, or the node's words for a halt. */
  error?: string
  gasUsed: bigint
  logs: Log[]
}

export interface Simulation {
  /** The block that the node made up for the calls. It comes after the one asked about. */
  header: Partial<RpcBlock>
  calls: SimulatedCall[]
}

interface RpcSimulatedCall {
  status: Hex
  returnData?: Hex
  gasUsed: Hex
  logs?: { address: Address; topics: Hex[]; data: Hex }[] | null
  error?: { code?: number; message?: string; data?: unknown } | null
}

interface BlockToSimulate {
  calls: readonly RpcCall[]
  stateOverrides?: object
  blockOverrides?: object
}

const TIMEOUT_MS = 4_000
const ASK_AGAIN_MS = 600_000
const refusedAt = new WeakMap<Rpc, number>()

const lower = (bytes: Hex): Hex => bytes.toLowerCase() as Hex

function readCall({ status, returnData = '0x', gasUsed, logs, error }: RpcSimulatedCall): SimulatedCall {
  const call = { output: lower(returnData), gasUsed: BigInt(gasUsed), logs: [] }
  if (BigInt(status) === 1n) {
    const read = (logs ?? []).map((log) => ({
      address: getAddress(log.address),
      topics: log.topics.map(lower),
      data: lower(log.data),
    }))
    return { ...call, logs: read }
  }
  // Clients differ in where they put a revert's bytes.
  const output = isHex(error?.data) && error.data !== '0x' ? lower(error.data) : call.output
  const message = error?.message ?? REVERTED
  return {
    ...call,
    output,
    error: error?.code === 3 || output !== '0x' || /revert/i.test(message) ? REVERTED : message,
  }
}

/** Runs calls in order with `eth_simulateV1`. Gives `undefined` if the node does not serve it, fails, or is slow. */
export async function simulate(
  rpc: Rpc,
  block: BlockToSimulate,
  after: Hex,
  signal?: AbortSignal,
): Promise<Simulation | undefined> {
  if (Date.now() - (refusedAt.get(rpc) ?? 0) < ASK_AGAIN_MS) return undefined
  const timeout = AbortSignal.timeout(TIMEOUT_MS)
  try {
    const [{ calls, ...header }] = await rpc.request<[Partial<RpcBlock> & { calls: RpcSimulatedCall[] }]>(
      'eth_simulateV1',
      [{ blockStateCalls: [block] }, after],
      { signal: signal ? AbortSignal.any([signal, timeout]) : timeout },
    )
    return calls.length === block.calls.length ? { header, calls: calls.map(readCall) } : undefined
  } catch (error) {
    if (error instanceof RpcError && ['unsupported', 'refused'].includes(error.kind)) refusedAt.set(rpc, Date.now())
    return undefined
  }
}
