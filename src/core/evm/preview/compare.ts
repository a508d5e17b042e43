import { grouped } from '../../lib/words'
import { isApproval } from '../effects/approvals'
import { sameLogs } from '../effects/sameLogs'
import { loggedTransfers } from '../effects/transfers'
import { EngineError } from '../errors'
import { isInDoubt, lastingLogs, newFrame } from '../frames'
import { limits } from '../limits'
import type { SimulatedCall } from '../state/simulate'
import { type Log, REVERTED, type Trace } from '../trace'
import { agrees, type NodeAnswer, type NodeOutcome } from './askNode'

export interface PreviewedCall {
  /** When `check` is `differs` this is the node's answer alone: one frame, with its logs if the node told them. */
  trace: Trace
  /**
   * The comparison with the node: its `eth_call` for the first call of a list, and `eth_simulateV1` for all of them.
   * After a call that differs, do not trust one that is `unchecked`.
   */
  check: 'agrees' | 'differs' | 'unchecked'
  /** Present where the node's logs were compared too. With `similar`, only values that move no token differ. */
  events?: 'same' | 'similar'
  /** It works on this block, but the node and the page both find that it fails in the next. */
  failsNextBlock?: boolean
  /** It does something else where the base fee is zero, as it is in many nodes' checks and in no real block. */
  readsBaseFee?: boolean
  /** The gas limit that the node suggests, under the chain's own prices. */
  gasEstimate?: bigint
  /** The most gas that a transaction may have under the chain's hardfork, where that sets one. */
  gasCap?: bigint
}

type Match = PreviewedCall['events']

/** All of a transfer or an approval, and of any other log only which event it is. */
function essentials(log: Log): string {
  const { address, topics, data } = log
  return (loggedTransfers(log).length > 0 || isApproval(log) ? [address, ...topics, data] : [address, topics[0]]).join()
}

export function matchOf({ root }: Trace, simulated: SimulatedCall): Match {
  if (!agrees(root, simulated.error && simulated.error !== REVERTED ? { error: simulated.error } : simulated)) {
    return undefined
  }
  const logs = lastingLogs(root)
  if (sameLogs(logs, simulated.logs)) return 'same'
  return sameLogs(logs, simulated.logs, essentials) ? 'similar' : undefined
}

function nodesAnswer({ root }: Trace, { error, output = '0x' }: NodeOutcome, logs?: readonly Log[]): PreviewedCall {
  const { kind, caller, target, value, gas, input } = root
  const frame = { ...newFrame(kind, { caller, target, value, gas, input }), output, ...(error && { error }) }
  frame.logs = (logs ?? []).map((log) => ({ ...log, position: 0 }))
  return { trace: { extent: logs && !error ? 'logs' : 'outcome', root: frame, roleChanges: [] }, check: 'differs' }
}

const ranOutOfGas = ({ error = '' }: NodeOutcome): boolean => error !== REVERTED && /gas/i.test(error)

/** The simulated calls that can be believed. They share one block's gas, which real transactions would not. */
export function usableCalls({ simulation }: NodeAnswer): SimulatedCall[] {
  const calls = simulation?.calls ?? []
  const starved = calls.findIndex(ranOutOfGas)
  return starved < 0 ? calls : calls.slice(0, starved)
}

function checkFirst(trace: Trace, { outcome, gasEstimate = 0n }: NodeAnswer, simulated?: SimulatedCall): PreviewedCall {
  const { root } = trace
  // The node's `eth_call` had the same limit, so it would agree with a failure that is only the preview's.
  if (root.error && gasEstimate > root.gas) {
    throw new EngineError(`The call needs more than ${grouped(root.gas)} gas, the most that a preview has.`)
  }
  // Nodes cap the gas of `eth_call`, and a large deployment under Amsterdam needs more.
  if (!outcome || (!root.error && root.gasUsed > limits.gas && ranOutOfGas(outcome))) {
    return { trace, check: 'unchecked' }
  }
  if (agrees(root, outcome)) return { trace, check: 'agrees' }
  return nodesAnswer(trace, outcome, simulated && agrees(simulated, outcome) ? simulated.logs : undefined)
}

/** A simulation that ends otherwise than `eth_call` counts only if the page finds the later block to be the cause. */
function isCredible(trace: Trace | undefined, { outcome, simulation }: NodeAnswer, later: Trace | undefined): boolean {
  const simulated = simulation?.calls[0]
  if (!outcome || !simulated || Boolean(outcome.error) === Boolean(simulated.error)) return true
  return Boolean(trace && later && agrees(trace.root, outcome) && matchOf(later, simulated))
}

/** Sets the page's traces against the node's answers. `retimed` are the same calls, run in the simulation's block. */
export function compare(traces: readonly Trace[], answer: NodeAnswer, retimed: readonly Trace[]): PreviewedCall[] {
  const simulatedCalls = isCredible(traces[0], answer, retimed[0]) ? usableCalls(answer) : []
  let hasDiverged = false
  function check(trace: Trace, index: number): PreviewedCall {
    const simulated = simulatedCalls[index]
    const own: PreviewedCall = index === 0 ? checkFirst(trace, answer, simulated) : { trace, check: 'unchecked' }
    if (!simulated || own.check === 'differs') return own
    if (hasDiverged) return nodesAnswer(trace, simulated, simulated.logs)
    // A call that ends otherwise a block later is no fault of the page's, but then the node has not confirmed it.
    const later = retimed[index]
    if (later && Boolean(later.root.error) !== Boolean(trace.root.error) && matchOf(later, simulated)) {
      return { ...own, failsNextBlock: Boolean(simulated.error) }
    }
    // `eth_call` has the last word on what the first call returns: a simulation has another block and other gas.
    const expected = own.check === 'agrees' ? { ...simulated, output: trace.root.output } : simulated
    const matches = [matchOf(trace, expected), later && matchOf(later, simulated)]
    const events = matches.includes('same') ? 'same' : matches.find(Boolean)
    return events ? { trace, check: 'agrees', events } : nodesAnswer(trace, simulated, simulated.logs)
  }
  return traces.map((trace, index) => {
    const checked = check(trace, index)
    if (checked.check === 'unchecked' && !hasDiverged && trace.root.error && isInDoubt(trace.root)) {
      throw new EngineError(
        `${traces.length > 1 ? `Call ${index + 1}` : 'The call'} depends on a contract that the chain runs outside the EVM. An RPC that serves eth_simulateV1 can try it.`,
      )
    }
    hasDiverged ||= checked.check === 'differs'
    return { ...checked, gasEstimate: index === 0 ? answer.gasEstimate : undefined }
  })
}

/** The calls up to the first that ran on state which the node disputes, and that the node did not answer for. */
export function trustedCalls(calls: readonly PreviewedCall[]): readonly PreviewedCall[] {
  const diverged = calls.findIndex(({ check }) => check === 'differs')
  const end = calls.findIndex(({ check }, index) => diverged >= 0 && index > diverged && check === 'unchecked')
  return end < 0 ? calls : calls.slice(0, end)
}
