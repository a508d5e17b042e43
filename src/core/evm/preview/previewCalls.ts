import { type Address, type Hash, zeroAddress } from 'viem'
import type { BlockRef } from '../../chain/call'
import { TRANSACTION_GAS_CAP } from '../../chain/families/ethereum'
import type { Rules } from '../../chain/families/family'
import { fetchRules, likelyRules } from '../../chain/families/rules'
import type { Network } from '../../chain/network'
import type { Rpc } from '../../chain/rpc/rpc'
import { smaller } from '../../lib/bigint'
import { type BlockContext, fetchBlock, type RpcBlock, toBlockContext } from '../blockContext'
import { digest } from '../effects/digest'
import { runEngine } from '../engine/runEngine'
import { EngineError } from '../errors'
import { maxGas } from '../limits'
import { type Overrides, overridden, type RpcOverrides, toRpcOverrides } from '../state/overrides'
import { remoteState, type StateSource } from '../state/remoteState'
import type { State, StateKey } from '../state/stateKey'
import type { Trace } from '../trace'
import { agrees, answerFor, askNode, type CallPlace } from './askNode'
import { type CallToPreview, previewKey } from './callTerms'
import { compare, matchOf, type PreviewedCall, usableCalls } from './compare'
import { hintedContracts, hintedKeys } from './hints'

export type { PreviewedCall }

export interface Preview {
  block: { number: bigint; hash: Hash }
  /** One for each call, in order. A call that fails changes nothing for the next. */
  calls: PreviewedCall[]
}

export interface PreviewOptions {
  block?: BlockRef
  /** State and time to assume, in the page's EVM and in the node's check alike. */
  overrides?: Overrides
  /** False leaves tokens' balances unread, for a caller that only wants outcomes and warnings. */
  balances?: boolean
  /** Told early which contracts' storage the calls are likely to use, so that their names can be fetched beside it. */
  onContracts?(addresses: readonly Address[]): void
  /** Told the state that the calls leave behind. */
  onWrites?(writes: State): void
  signal?: AbortSignal
}

/** What the last preview on a connection fetched. */
interface Fetched {
  header: RpcBlock
  state: StateSource
  rules?: Rules
  since: number
  callKeys?: string
  usedKeys?: readonly StateKey[]
}

/** A development node can change its state without a new block, so even a block's state is not kept for long. */
const KEEP_MS = 60_000
const MAX_REMEMBERED_KEYS = 300
const lastFetched = new WeakMap<Rpc, Fetched>()

/** What the last preview fetched, if it ran on this block, so that further runs need not fetch it again. */
export function fetchedFor(rpc: Rpc, blockHash: Hash): Pick<Fetched, 'header' | 'state' | 'rules'> | undefined {
  const last = lastFetched.get(rpc)
  return last?.header.hash === blockHash ? last : undefined
}

function gasOf({ gasLimit }: RpcBlock, rules: Rules): bigint {
  return smaller(BigInt(gasLimit) || maxGas(rules), maxGas(rules))
}

function placeOf(chainId: number, { header, rules }: Fetched, overrides?: RpcOverrides): CallPlace {
  return { block: BigInt(header.number), gas: gasOf(header, rules ?? likelyRules(chainId, header)), overrides }
}

/** A run without a base fee only serves to compare with the node. A contract could behave well in that one alone. */
function atRealBaseFee(checked: PreviewedCall, real: Trace | undefined): PreviewedCall {
  if (!real || checked.trace === real || checked.check === 'differs') return checked
  const readsBaseFee = digest(checked.trace) !== digest(real)
  // A preview pays nothing for gas, which a contract that compares its gas price with the base fee may refuse.
  return { ...checked, trace: real.root.error ? checked.trace : real, ...(readsBaseFee && { readsBaseFee }) }
}

/** Runs calls in order on shared state at one block, in the page. Nothing is signed or sent. */
export async function previewCalls(
  network: Pick<Network, 'chainId' | 'rpc' | 'unavailable'>,
  calls: readonly CallToPreview[],
  options: PreviewOptions = {},
): Promise<Preview> {
  const { block = 'latest', balances = true, signal } = options
  const { chainId, rpc, unavailable } = network
  if (unavailable.preview) throw new EngineError(unavailable.preview)
  if (calls.length === 0) throw new EngineError('There is no call to preview.')
  if (calls.some((call) => call.chainId !== chainId)) throw new EngineError('A call is meant for another network.')

  const overrides = toRpcOverrides(options.overrides)
  const callKeys = calls.map(previewKey).join()
  const last = lastFetched.get(rpc)
  const recent = last && Date.now() - last.since < KEEP_MS ? last : undefined
  const repeated = recent?.callKeys === callKeys ? recent : undefined
  // Betting that the block has not moved makes a repeat one round trip, and its check is still fresh.
  const earlyAnswer = repeated && askNode(rpc, calls, placeOf(chainId, repeated, overrides), signal)
  const [header, hints] = await Promise.all([
    fetchBlock(rpc, block, { signal }),
    repeated?.usedKeys ?? hintedKeys(rpc, calls, block, signal),
  ])
  options.onContracts?.(hintedContracts(hints))
  const reused = recent?.header.hash === header.hash ? recent : undefined
  const fetched: Fetched = reused ?? { header, state: remoteState(rpc, BigInt(header.number)), since: Date.now() }
  lastFetched.set(rpc, fetched)

  const { state } = fetched
  const answering = (reused && earlyAnswer) ?? askNode(rpc, calls, placeOf(chainId, fetched, overrides), signal)
  const sizeBefore = state.known.size
  const [rules] = await Promise.all([
    fetched.rules ?? fetchRules(rpc, chainId, header, signal),
    state.load(hints, signal),
  ])
  fetched.rules = rules
  const context = toBlockContext(chainId, { ...header, timestamp: overrides?.block?.time ?? header.timestamp }, rules)
  const assumed = overrides ? overridden(state, overrides.state, overrides.block?.time) : state
  const gas = gasOf(header, rules)
  async function runIn(block: BlockContext, isShown = true): Promise<Trace[]> {
    const transactions = calls.map((call) => ({
      ...{ from: call.from ?? zeroAddress, to: call.to, data: call.data, value: call.value },
      gas: smaller(call.gas ?? gas, gas),
      gasPrice: call.gasPrice,
      accessList: call.accessList,
      authorizations: call.authorizations,
      blobHashes: call.blobHashes,
      recordsPath: isShown,
      readsBalances: isShown && balances,
    }))
    const executions = await runEngine({ block, transactions, state: assumed, signal })
    if (isShown) options.onWrites?.(new Map(executions.flatMap(({ writes }) => [...writes])))
    return executions.map(({ trace }) => trace)
  }

  const real = await runIn(context)
  const answer = answerFor(calls[0], real[0], await answering, gas)
  signal?.throwIfAborted()
  // geth's `eth_call` shows a base fee of zero.
  const isDisputed = answer.outcome && real[0] && !agrees(real[0].root, answer.outcome)
  const traces = isDisputed && context.baseFee > 0n ? await runIn({ ...context, baseFee: 0n }) : real
  // A simulation runs in the next block, so a difference counts only if it remains when the page does the same.
  const isSimulatedAlike = usableCalls(answer).every(
    (each, index) => traces[index] && matchOf(traces[index], each) === 'same',
  )
  const simulatedBlock = toBlockContext(chainId, { ...header, ...answer.simulation?.header }, rules)
  const retimed = isSimulatedAlike ? [] : await runIn(simulatedBlock, false)
  const gasCap = rules.hardfork === 'osaka' ? TRANSACTION_GAS_CAP : undefined
  const previewed = compare(traces, answer, retimed).map((each, index) => ({
    ...atRealBaseFee(each, real[index]),
    gasCap,
  }))
  if (reused && previewed.some(({ check }) => check === 'differs')) {
    lastFetched.delete(rpc)
    return previewCalls(network, calls, options)
  }
  const newKeys = [...state.known.keys()].slice(sizeBefore)
  const usedKeys = [...new Set([...hints, ...newKeys])].slice(0, MAX_REMEMBERED_KEYS)
  Object.assign(fetched, { callKeys, usedKeys })
  return { block: { number: BigInt(header.number), hash: header.hash }, calls: previewed }
}
