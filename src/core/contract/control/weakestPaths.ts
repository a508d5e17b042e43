import type { Address } from 'viem'
import { type Circuit, delayFor, type Gate } from './circuit'

/** One way to reach the goal. No other way needs fewer keys without a longer delay. */
export interface ControlPath {
  /** How many keys it takes. Zero, with nothing in `through`, means that anyone can. */
  keys: number
  /** How many keys could be among them. */
  of: number
  /** In seconds. */
  delay: bigint
  /** The votes, and the contracts that could not be seen through, that it also takes. */
  through: { kind: 'vote' | 'unknown'; address: Address }[]
  /** Present where there were too many groups of keys to try, so that it may take more than `keys`. */
  isLowerBound?: true
}

/** Finding the fewest keys is a search, so its work is bounded. This many gates take about half a second. */
const MAX_GATES_EVALUATED = 1_000_000

/** Keys that feed the same gates with the same delays can stand in for each other, so only their number matters. */
function interchangeableKeys({ gates }: Circuit): Gate[][] {
  const uses = new Map<Gate, string[]>()
  for (const [index, { inputs }] of gates.entries()) {
    for (const { gate, delay } of inputs) uses.set(gate, [...(uses.get(gate) ?? []), `${index}+${delay}`])
  }
  const groups = new Map<string, Gate[]>()
  // A key's own gate feeds the one gate that stands for its account.
  for (const account of gates) {
    const key = account.inputs.find(({ gate }) => gate.actor?.kind === 'key')?.gate
    const signature = account.inputs.length === 1 ? String(uses.get(account)) : `alone ${gates.indexOf(account)}`
    if (key) groups.set(signature, [...(groups.get(signature) ?? []), key])
  }
  return [...groups.values()]
}

/** Every way to take `size` keys from the groups, as how many come from each. */
function* choices(groups: readonly Gate[][], size: number): Generator<number[]> {
  const [first, ...rest] = groups
  if (!first) {
    if (size === 0) yield []
    return
  }
  const fewest = Math.max(0, size - rest.flat().length)
  for (let count = Math.min(size, first.length); count >= fewest; count--) {
    for (const others of choices(rest, size - count)) yield [count, ...others]
  }
}

/** For each delay that more keys can shorten, the fewest keys that reach the goal with the help of `given`. */
function pathsWith(circuit: Circuit, groups: readonly Gate[][], given: readonly Gate[]): ControlPath[] {
  const everyKey = groups.flat()
  const shortest = delayFor(circuit, [...given, ...everyKey])
  const paths: ControlPath[] = []
  let budget = MAX_GATES_EVALUATED / circuit.gates.length

  function path(keys: readonly Gate[], of: number, delay: bigint): ControlPath {
    const needed = given.reduce((kept, gate) => {
      const without = kept.filter((other) => other !== gate)
      return delayFor(circuit, [...without, ...keys]) === delay ? without : kept
    }, given)
    const through = needed.flatMap(({ actor }) =>
      actor?.kind === 'vote' || actor?.kind === 'unknown' ? [{ kind: actor.kind, address: actor.address }] : [],
    )
    return { keys: keys.length, of, delay, through }
  }

  for (let size = 0; shortest !== undefined && paths.at(-1)?.delay !== shortest; size++) {
    let best: { keys: Gate[]; delay: bigint; among: Set<Gate> } | undefined
    for (const counts of choices(groups, size)) {
      if (--budget < 0)
        return [...paths, { ...path(everyKey, everyKey.length, shortest), keys: size, isLowerBound: true }]
      const keys = groups.flatMap((group, index) => group.slice(0, counts[index]))
      const delay = delayFor(circuit, [...given, ...keys])
      if (delay === undefined || (best && delay > best.delay)) continue
      if (delay !== best?.delay) best = { keys, delay, among: new Set() }
      for (const key of groups.filter((_, index) => counts[index]).flat()) best.among.add(key)
    }
    const previous = paths.at(-1)
    if (best && (!previous || best.delay < previous.delay)) paths.push(path(best.keys, best.among.size, best.delay))
  }
  return paths
}

const needsNoMore = (path: ControlPath, other: ControlPath): boolean =>
  path.keys <= other.keys &&
  path.delay <= other.delay &&
  path.through.every(({ kind }) => other.through.some((each) => each.kind === kind))

/**
 * The easiest ways to reach the goal, quickest first. Keys, votes and unknown code cannot be ranked against each other,
 * so each gets its own paths.
 */
export function weakestPaths(circuit: Circuit): ControlPath[] {
  const actors = (kind: string): Gate[] => circuit.gates.filter(({ actor }) => actor?.kind === kind)
  const [votes, unknown] = [actors('vote'), actors('unknown')]
  const groups = interchangeableKeys(circuit)
  const helpers = [votes, unknown, ...(votes.length > 0 && unknown.length > 0 ? [[...votes, ...unknown]] : [])]
  const paths = [[], ...helpers.filter(({ length }) => length > 0)].flatMap((given) =>
    pathsWith(circuit, groups, [...actors('anyone'), ...given]),
  )
  const isBeaten = (path: ControlPath, index: number): boolean =>
    paths.some((other, at) => at !== index && needsNoMore(other, path) && (at < index || !needsNoMore(path, other)))
  return paths
    .filter((path, index) => !isBeaten(path, index))
    .sort((a, b) => Number(a.delay - b.delay) || a.keys - b.keys)
}
