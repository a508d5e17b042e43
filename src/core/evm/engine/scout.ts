import { type Hex, numberToHex, zeroHash } from 'viem'
import { EngineError } from '../errors'
import { emptyValue, layered, needsNodeCall, type ReadState, type State, type StateKey } from '../state/stateKey'
import type { Job } from './job'
import type { Pace } from './opcodeHooks'
import { runTransaction } from './runTransaction'

/** This value passes for a large balance or allowance, two packed reserves, and an unset flag. */
const PLENTY = (1n << 100n) | (1n << 212n)
export const guesses: readonly Hex[] = [numberToHex(PLENTY, { size: 32 }), zeroHash]
/** What the guess reads as when a contract takes it for an address. */
const GUESSED_ADDRESS = numberToHex(BigInt.asUintN(160, PLENTY), { size: 20 }).slice(2)
const MAX_MISSES = 100
/** A guessed length makes for an endless loop. The limit is in jumps, so that requests do not depend on the machine. */
const MAX_JUMPS_AFTER_MISS = 20_000

/** A key that may itself stem from a guess is not worth fetching. */
export const isWorthFetching = (key: StateKey): boolean => !key.includes(GUESSED_ADDRESS) && !needsNodeCall(key)

export const guessFor = (key: StateKey, guess: Hex): Hex => (key.startsWith('storage') ? guess : emptyValue(key))

class GoneFarEnough extends Error {}

/** Tells whether the guess carried every transaction to a successful end. */
async function explore(job: Job, known: State, guess: Hex, misses: Set<StateKey>, pace: Pace): Promise<boolean> {
  const missesBefore = misses.size
  let jumps = 0
  let guessing = false
  const guessAll: ReadState = async (keys) => {
    guessing = true
    for (const key of keys) if (isWorthFetching(key)) misses.add(key)
    if (misses.size - missesBefore > MAX_MISSES) throw new GoneFarEnough()
    return keys.map((key) => guessFor(key, guess))
  }
  const boundedPace: Pace = () => {
    if (guessing && ++jumps > MAX_JUMPS_AFTER_MISS) throw new GoneFarEnough()
    return pace()
  }
  const written: State = new Map()
  const read = layered(written, layered(known, guessAll))
  let succeeded = true
  try {
    for (const transaction of job.transactions) {
      const { trace, writes } = await runTransaction(transaction, { block: job.block, read, pace: boundedPace })
      for (const [key, value] of writes) written.set(key, value)
      succeeded &&= !trace.root.error
    }
    return succeeded
  } catch (error) {
    if (error instanceof GoneFarEnough || error instanceof EngineError) return false
    throw error
  }
}

/**
 * Runs the job on guesses wherever `known` has no value, to learn what to fetch in one round trip.
 * It gives keys and nothing else, so no guess can reach a result.
 */
export async function scout(job: Job, known: State, pace: Pace): Promise<StateKey[]> {
  const misses = new Set<StateKey>()
  for (const guess of guesses) {
    const succeeded = await explore(job, known, guess, misses, pace)
    if (succeeded || ![...misses].some((key) => key.startsWith('storage'))) break
  }
  return [...misses]
}
