import type { Hex } from 'viem'
import { limits } from '../limits'
import { isQuestion, type ReadState, type State, type StateKey } from '../state/stateKey'
import { guesses, guessFor, isWorthFetching } from './scout'
import type { View, Viewer, ViewResult } from './viewer'

/** `wants` says how little will do, which can save fetching: only the `change`, or only whether it `answers`. */
export interface Question extends View {
  wants: 'value' | 'change' | 'answers'
}

export interface Answer {
  before: ViewResult
  after: ViewResult
}

export type Ask = (questions: readonly Question[]) => Promise<Answer[]>

interface Attempt {
  result: ViewResult
  misses: StateKey[]
  readsWritten: boolean
}

const UNKNOWN: Answer = { before: 'unknown', after: 'unknown' }
const UNCHANGED: Answer = { before: 0n, after: 0n }
/** A call to the node weighs as much as this many values of state. */
const QUESTION_WEIGHT = 25

/**
 * Puts questions to the state before and after a transaction, fetching what all of them lack together.
 * `earlier` holds what the job's earlier transactions wrote, over `known`. The limits are shared by the whole job.
 */
export function beforeAndAfter(viewer: Viewer, known: State, earlier: State, load: ReadState): (writes: State) => Ask {
  let requests = 0
  let roundTrips = 0

  async function attempt(view: View, writes: State | undefined, guess: Hex): Promise<Attempt> {
    const misses = new Set<StateKey>()
    let readsWritten = false
    const result = await viewer.run(view, (key) => {
      readsWritten ||= Boolean(writes?.has(key)) && !/^(balance|nonce)/.test(key)
      const value = writes?.get(key) ?? earlier.get(key) ?? known.get(key)
      if (value === undefined && (misses.size === 0 || isWorthFetching(key))) misses.add(key)
      return value ?? guessFor(key, guess)
    })
    return { result, misses: [...misses], readsWritten }
  }

  /** A view that returns one unfetched slot whatever it holds, and reads nothing written, has not changed. */
  async function isPlainSlot(view: View, writes: State, first: Attempt): Promise<boolean> {
    const [some = '0x0', other = '0x0'] = guesses
    const returnsGuess = ({ result, misses, readsWritten }: Attempt, guess: Hex): boolean =>
      misses.length === 1 && misses[0] === first.misses[0] && !readsWritten && result === BigInt(guess)
    return returnsGuess(first, some) && returnsGuess(await attempt(view, writes, other), other)
  }

  /** The answer, or the keys that it waits for. */
  async function tryAnswer(question: Question, writes: State): Promise<Answer | StateKey[]> {
    const [guess = '0x0'] = guesses
    const after = await attempt(question, writes, guess)
    const isSettled = after.misses.length === 0
    if (question.wants === 'answers' && typeof after.result === 'bigint') return UNCHANGED
    if (question.wants === 'change' && (await isPlainSlot(question, writes, after))) return UNCHANGED
    const before = await attempt(question, undefined, guess)
    if (isSettled && before.misses.length === 0) return { before: before.result, after: after.result }
    return [...after.misses, ...before.misses]
  }

  async function fetchWithinLimits(keys: readonly StateKey[]): Promise<boolean> {
    requests += keys.reduce((weight, key) => weight + (isQuestion(key) ? QUESTION_WEIGHT : 1), 0)
    if (requests > limits.balanceRequests || ++roundTrips > limits.balanceRoundTrips) return false
    const values = await load(keys)
    for (const [index, key] of keys.entries()) known.set(key, values[index] ?? '0x')
    return true
  }

  return (writes) => async (questions) => {
    const answers = new Map<Question, Answer>()
    for (;;) {
      const wanted = new Set<StateKey>()
      for (const question of questions.filter((each) => !answers.has(each))) {
        const found = await tryAnswer(question, writes)
        if (Array.isArray(found)) for (const key of found) wanted.add(key)
        else answers.set(question, found)
      }
      if (wanted.size === 0 || !(await fetchWithinLimits([...wanted]))) break
    }
    return questions.map((question) => answers.get(question) ?? UNKNOWN)
  }
}
