import { type Hash, zeroAddress } from 'viem'
import { type BlockRef, type Call, callKey } from '../../chain/call'
import type { Network } from '../../chain/network'
import type { Rpc } from '../../chain/rpc/rpc'
import { smaller } from '../../lib/bigint'
import { grouped } from '../../lib/words'
import { fetchBlock, type RpcBlock, toBlockContext } from '../blockContext'
import { runEngine } from '../engine/runEngine'
import { EngineError } from '../errors'
import { newFrame } from '../frames'
import { limits } from '../limits'
import { type Overrides, overridden, type RpcOverrides, toRpcOverrides } from '../state/overrides'
import { remoteState, type StateSource } from '../state/remoteState'
import type { StateKey } from '../state/stateKey'
import type { Trace } from '../trace'
import { agrees, askNode, type CallPlace, type NodeAnswer } from './askNode'
import { hintedKeys } from './hints'

export interface PreviewedCall {
  /** When `check` is `differs` this is the node's outcome alone: one frame, no gas, no storage. */
  trace: Trace
  /**
   * The comparison with the node's `eth_call`. Only the first call of a list can be compared;
   * if that one differs, do not trust the rest.
   */
  check: 'agrees' | 'differs' | 'unchecked'
  /** The gas limit that the node suggests, under the chain's own prices. */
  gasEstimate?: bigint
}

export interface Preview {
  block: { number: bigint; hash: Hash }
  /** One for each call, in order. A call that fails changes nothing for the next. */
  calls: PreviewedCall[]
}

export interface PreviewOptions {
  block?: BlockRef
  /** State and time to assume, in the page's EVM and in the node's check alike. */
  overrides?: Overrides
  signal?: AbortSignal
}

/** What the last preview on a connection fetched. */
interface Fetched {
  header: RpcBlock
  state: StateSource
  since: number
  callKeys?: string
  usedKeys?: readonly StateKey[]
}

/** A development node can change its state without a new block, so even a block's state is not kept for long. */
const KEEP_MS = 60_000
const MAX_REMEMBERED_KEYS = 300
const lastFetched = new WeakMap<Rpc, Fetched>()

const placeOf = ({ number, gasLimit }: RpcBlock, overrides?: RpcOverrides): CallPlace => ({
  overrides,
  block: BigInt(number),
  gas: smaller(BigInt(gasLimit) || limits.gas, limits.gas),
})

function checked(trace: Trace, { outcome, gasEstimate }: NodeAnswer): PreviewedCall {
  // The node's `eth_call` had the same limit, so it would agree with a failure that is only the preview's.
  if (trace.root.error && (gasEstimate ?? 0n) > trace.root.gas) {
    throw new EngineError(`The call needs more than ${grouped(trace.root.gas)} gas, the most that a preview has.`)
  }
  if (!outcome) return { trace, check: 'unchecked', gasEstimate }
  if (agrees(trace.root, outcome)) return { trace, check: 'agrees', gasEstimate }
  const { kind, caller, target, value, gas, input } = trace.root
  const root = { ...newFrame(kind, { caller, target, value, gas, input }), ...outcome }
  return { trace: { extent: 'outcome', root, roleChanges: [] }, check: 'differs', gasEstimate }
}

const differs = ([first]: readonly PreviewedCall[]): boolean => first?.check === 'differs'

/** Runs calls in order on shared state at one block, in the page. Nothing is signed or sent. */
export async function previewCalls(
  network: Pick<Network, 'chainId' | 'rpc' | 'unavailable'>,
  calls: readonly Call[],
  options: PreviewOptions = {},
): Promise<Preview> {
  const { block = 'latest', signal } = options
  const { chainId, rpc, unavailable } = network
  if (unavailable.preview) throw new EngineError(unavailable.preview)
  const [first] = calls
  if (!first) throw new EngineError('There is no call to preview.')
  if (calls.some((call) => call.chainId !== chainId)) throw new EngineError('A call is meant for another network.')

  const overrides = toRpcOverrides(options.overrides)
  const callKeys = calls.map(callKey).join()
  const last = lastFetched.get(rpc)
  const recent = last && Date.now() - last.since < KEEP_MS ? last : undefined
  const repeated = recent?.callKeys === callKeys ? recent : undefined
  // Betting that the block has not moved makes a repeat one round trip, and its check is still fresh.
  const earlyAnswer = repeated && askNode(rpc, first, placeOf(repeated.header, overrides), signal)
  const [header, hints] = await Promise.all([
    fetchBlock(rpc, block, { signal }),
    repeated?.usedKeys ?? hintedKeys(rpc, calls, block, signal),
  ])
  const reused = recent?.header.hash === header.hash ? recent : undefined
  const fetched = reused ?? { header, state: remoteState(rpc, BigInt(header.number)), since: Date.now() }
  lastFetched.set(rpc, fetched)

  const { state } = fetched
  const place = placeOf(header, overrides)
  const answer = (reused && earlyAnswer) ?? askNode(rpc, first, place, signal)
  const sizeBefore = state.known.size
  await state.load(hints, signal)
  const context = toBlockContext(chainId, { ...header, timestamp: overrides?.block?.time ?? header.timestamp })
  const assumed = overrides ? overridden(state, overrides.state) : state
  const transactions = calls.map(({ from = zeroAddress, to, data, value }) => ({
    from,
    to,
    data,
    value,
    gas: place.gas,
    recordsPath: true,
  }))
  async function runWith(baseFee: bigint): Promise<PreviewedCall[]> {
    const executions = await runEngine({ block: { ...context, baseFee }, transactions, state: assumed, signal })
    const nodeAnswer = await answer
    signal?.throwIfAborted()
    return executions.map(({ trace }, index) => checked(trace, index === 0 ? nodeAnswer : {}))
  }

  let previewed = await runWith(context.baseFee)
  // geth's `eth_call` shows a base fee of zero.
  if (differs(previewed) && context.baseFee > 0n) previewed = await runWith(0n)
  if (differs(previewed) && reused) {
    lastFetched.delete(rpc)
    return previewCalls(network, calls, options)
  }
  const usedKeys = [...new Set([...hints, ...[...state.known.keys()].slice(sizeBefore)])].slice(0, MAX_REMEMBERED_KEYS)
  Object.assign(fetched, { callKeys, usedKeys })
  return { block: { number: BigInt(header.number), hash: header.hash }, calls: previewed }
}
