import { type Hex, isHex, numberToHex } from 'viem'
import type { RpcCall } from '../../chain/call'
import { callFailure } from '../../chain/readCall'
import type { Rpc } from '../../chain/rpc/rpc'
import { RpcError } from '../../chain/rpc/rpcError'
import { EngineError } from '../errors'
import { REVERTED } from '../trace'
import type { NodeCall, NodeCallAnswer } from './nodeCall'
import { simulate } from './simulate'

type Outcome = Pick<NodeCallAnswer, 'output' | 'error'>

/** The run has already shown that each sender has its value, though it may have come by it within the run. */
function funding(calls: readonly RpcCall[]): object | undefined {
  const needed = new Map<string, bigint>()
  for (const { from, value } of calls) if (from && value) needed.set(from, (needed.get(from) ?? 0n) + BigInt(value))
  const funded = [...needed].map(([from, wei]) => [from, { balance: numberToHex(wei) }])
  return funded.length > 0 ? Object.fromEntries(funded) : undefined
}

async function plainCall(rpc: Rpc, call: RpcCall, block: Hex, signal?: AbortSignal): Promise<Outcome> {
  try {
    const output = await rpc.request('eth_call', [call, block, funding([call])].filter(Boolean), { signal })
    if (!isHex(output)) throw new EngineError(`The node gave no usable answer about ${call.to ?? 'its EVM'}.`)
    return { output: output.toLowerCase() as Hex }
  } catch (error) {
    const failure = callFailure(error)
    if (failure?.status === 'reverted') return { error: REVERTED, output: (failure.data?.toLowerCase() ?? '0x') as Hex }
    // Nodes refuse oversized creation code in many words, before running it.
    const isTooLarge = !call.to && error instanceof RpcError && /code|size|large/i.test(error.message)
    if (failure || isTooLarge) return { error: failure?.cause ?? 'too large', output: '0x' }
    throw error
  }
}

/** The node's answer at a block. `eth_call` is preferred for the outcome: a simulation runs in the next block. */
export async function answerNodeCall(
  rpc: Rpc,
  { call, after = [], wantsLogs }: NodeCall,
  block: Hex,
  signal?: AbortSignal,
): Promise<NodeCallAnswer> {
  const calls = [...after, call]
  const [called, simulation] = await Promise.all([
    plainCall(rpc, call, block, signal),
    wantsLogs || after.length > 0 ? simulate(rpc, { calls, stateOverrides: funding(calls) }, block, signal) : undefined,
  ])
  const simulated = simulation?.calls.at(-1)
  const isSound =
    after.length > 0 ? simulation?.calls.slice(0, -1).every(({ error }) => !error) : !simulated?.error === !called.error
  if (!simulated || !isSound) return { ...called, how: after.some(({ to }) => to === call.to) ? 'stale' : 'called' }
  return { ...simulated, ...(after.length === 0 && called), gasUsed: Number(simulated.gasUsed), how: 'simulated' }
}
