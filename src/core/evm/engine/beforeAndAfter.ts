import type { Hex } from 'viem'
import { limits } from '../limits'
import { needsNodeCall, type ReadState, type State, type StateKey } from '../state/stateKey'
import { guesses, guessFor, isWorthFetching } from './scout'
import type { StaticCall, StaticCaller, StaticResult } from './staticCaller'

/** A static call to run before and after. Less is fetched if it `wants` only the `change`, or whether it `answers`. */
export interface Comparison extends StaticCall {
  wants: 'value' | 'change' | 'answers'
}

export interface BeforeAndAfter {
  before: StaticResult
  after: StaticResult
}

export type Compare = (calls: readonly Comparison[]) => Promise<BeforeAndAfter[]>

interface Attempt {
  result: StaticResult
  misses: StateKey[]
  readsWritten: boolean
}

const UNKNOWN: BeforeAndAfter = { before: 'unknown', after: 'unknown' }
const UNCHANGED: BeforeAndAfter = { before: 0n, after: 0n }
/** A call to the node weighs as much as this many values of state. */
const NODE_CALL_WEIGHT = 25

/**
 * Runs static calls on the state before and after a transaction, fetching what all of them lack together.
 * `earlier` holds what the job's earlier transactions wrote, over `known`. The limits are shared by the whole job.
 */
export function beforeAndAfter(
  caller: StaticCaller,
  known: State,
  earlier: State,
  load: ReadState,
): (writes: State) => Compare {
  let requests = 0
  let roundTrips = 0

  async function attempt(call: StaticCall, writes: State | undefined, guess: Hex): Promise<Attempt> {
    const misses = new Set<StateKey>()
    let readsWritten = false
    const result = await caller.run(call, (key) => {
      readsWritten ||= Boolean(writes?.has(key)) && !/^(balance|nonce)/.test(key)
      const value = writes?.get(key) ?? earlier.get(key) ?? known.get(key)
      if (value === undefined && (misses.size === 0 || isWorthFetching(key))) misses.add(key)
      return value ?? guessFor(key, guess)
    })
    return { result, misses: [...misses], readsWritten }
  }

  /** A call that returns one unfetched slot whatever it holds, and reads nothing written, has not changed. */
  async function isPlainSlot(call: StaticCall, writes: State, first: Attempt): Promise<boolean> {
    const [some = '0x0', other = '0x0'] = guesses
    const returnsGuess = ({ result, misses, readsWritten }: Attempt, guess: Hex): boolean =>
      misses.length === 1 && misses[0] === first.misses[0] && !readsWritten && result === BigInt(guess)
    return returnsGuess(first, some) && returnsGuess(await attempt(call, writes, other), other)
  }

  /** Gives the call's two results, or the keys that it waits for. */
  async function tryCompare(call: Comparison, writes: State): Promise<BeforeAndAfter | StateKey[]> {
    const [guess = '0x0'] = guesses
    const after = await attempt(call, writes, guess)
    const isSettled = after.misses.length === 0
    if (call.wants === 'answers' && typeof after.result === 'bigint') return UNCHANGED
    if (call.wants === 'change' && (await isPlainSlot(call, writes, after))) return UNCHANGED
    const before = await attempt(call, undefined, guess)
    if (isSettled && before.misses.length === 0) return { before: before.result, after: after.result }
    return [...after.misses, ...before.misses]
  }

  async function fetchWithinLimits(keys: readonly StateKey[]): Promise<boolean> {
    requests += keys.reduce((weight, key) => weight + (needsNodeCall(key) ? NODE_CALL_WEIGHT : 1), 0)
    if (requests > limits.balanceRequests || ++roundTrips > limits.balanceRoundTrips) return false
    const values = await load(keys)
    for (const [index, key] of keys.entries()) known.set(key, values[index] ?? '0x')
    return true
  }

  return (writes) => async (calls) => {
    const results = new Map<Comparison, BeforeAndAfter>()
    for (;;) {
      const wanted = new Set<StateKey>()
      for (const call of calls.filter((each) => !results.has(each))) {
        const found = await tryCompare(call, writes)
        if (Array.isArray(found)) for (const key of found) wanted.add(key)
        else results.set(call, found)
      }
      if (wanted.size === 0 || !(await fetchWithinLimits([...wanted]))) break
    }
    return calls.map((call) => results.get(call) ?? UNKNOWN)
  }
}
