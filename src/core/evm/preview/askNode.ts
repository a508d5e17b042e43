import { type Hex, isHex, numberToHex, pad } from 'viem'
import { type BlockRef, toRpcBlock, toRpcCall } from '../../chain/call'
import { callFailure } from '../../chain/readCall'
import type { Rpc } from '../../chain/rpc/rpc'
import { RpcError } from '../../chain/rpc/rpcError'
import type { RpcOverrides } from '../state/overrides'
import { type Simulation, simulate } from '../state/simulate'
import { type Frame, NO_FUNDS, REVERTED, type Trace } from '../trace'
import { type CallToPreview, isGasCheckable, toRpcTransaction } from './callTerms'

/** How a call ended according to the node. `output` is absent when the node kept the revert's bytes to itself. */
export interface NodeOutcome {
  output?: Hex
  error?: string
}

export interface NodeAnswer {
  /** Of the first call. Absent when the node failed to answer. */
  outcome?: NodeOutcome
  gasEstimate?: bigint
  /** Of all the calls, where the node serves `eth_simulateV1`. */
  simulation?: Simulation
}

export interface CallPlace {
  block: bigint
  gas: bigint
  overrides?: RpcOverrides
}

interface OverriddenBlock {
  block: BlockRef
  overrides?: RpcOverrides
}

const bytes = (data: unknown): Hex | undefined => (isHex(data) ? (data.toLowerCase() as Hex) : undefined)

/** The parameters of `eth_call` after the first. */
function placeParams({ block, overrides }: OverriddenBlock): unknown[] {
  return [toRpcBlock(block), overrides?.state, overrides?.block].filter(Boolean)
}

function failedOutcome(error: unknown): NodeOutcome | undefined {
  const failure = callFailure(error)
  if (!failure) return error instanceof RpcError && error.kind === 'funds' ? { error: NO_FUNDS } : undefined
  if (failure.status === 'halted') return { error: failure.cause }
  const output = bytes(failure.data)
  return output ? { error: REVERTED, output } : { error: failure.reason ?? REVERTED }
}

const CLOCK = pad('0xc10c0c10c', { size: 20 })
/** TIMESTAMP, stored and returned. */
const CLOCK_CODE = '0x4260005260206000f3'

/** Some nodes drop overrides without a word, and would then answer about another state. This `eth_call` tells. */
export function overridesProbe(place: OverriddenBlock): { params: unknown[]; isApplied(answer: unknown): boolean } {
  const block = place.overrides?.block
  const overrides: RpcOverrides = { state: { [CLOCK]: { code: CLOCK_CODE } }, block }
  return {
    params: [{ to: CLOCK, data: '0x' }, ...placeParams({ ...place, overrides })],
    isApplied: (answer) => (block ? bytes(answer) === pad(block.time) : bytes(answer)?.length === 66),
  }
}

async function appliesOverrides(rpc: Rpc, place: CallPlace, signal?: AbortSignal): Promise<boolean> {
  if (!place.overrides) return true
  const { params, isApplied } = overridesProbe(place)
  return isApplied(await rpc.request('eth_call', params, { signal }).catch(() => undefined))
}

/** The node's own view of the calls. It never rejects: a node that fails leaves the preview unchecked. */
export async function askNode(
  rpc: Rpc,
  calls: readonly CallToPreview[],
  place: CallPlace,
  signal?: AbortSignal,
): Promise<NodeAnswer> {
  const [call] = calls
  if (!call) return {}
  const { state: stateOverrides, block: blockOverrides } = place.overrides ?? {}
  const own = toRpcTransaction(call)
  const ask = (method: string, request: object): Promise<Hex> =>
    rpc.request<Hex>(method, [request, ...placeParams(place)], { signal })
  const outcomeOf = (request: object): Promise<NodeOutcome | undefined> =>
    ask('eth_call', request).then((data) => bytes(data) && { output: bytes(data) }, failedOutcome)

  const [gasEstimate, outcome, applies, simulation] = await Promise.all([
    ask('eth_estimateGas', toRpcCall(call))
      .then(BigInt)
      .catch(() => undefined),
    // Some providers refuse a gas limit above their own.
    own.gas
      ? outcomeOf(own)
      : outcomeOf({ ...own, gas: numberToHex(place.gas) }).then((found) => found ?? outcomeOf(own)),
    appliesOverrides(rpc, place, signal),
    simulate(
      rpc,
      { calls: calls.map(toRpcTransaction), stateOverrides, blockOverrides },
      numberToHex(place.block),
      signal,
    ),
  ])
  return applies ? { outcome, gasEstimate, simulation } : {}
}

/** The part of the node's answer that bears on a call with a gas limit of its own, below the preview's `maxGas`. */
export function answerFor(
  call: CallToPreview | undefined,
  trace: Trace | undefined,
  answer: NodeAnswer,
  maxGas: bigint,
): NodeAnswer {
  if (call?.gas === undefined || call.gas > maxGas || !trace?.root.error) return answer
  // The estimate would blame the preview for a limit that is the transaction's own.
  const { outcome, simulation } = answer
  return isGasCheckable(call) || outcome?.error ? { outcome, simulation } : {}
}

/** Nodes word their halts differently, so two failures agree unless their bytes differ. */
export function agrees(root: Pick<Frame, 'error' | 'output'>, { error, output }: NodeOutcome): boolean {
  return Boolean(root.error) === Boolean(error) && (output === undefined || output === root.output)
}
