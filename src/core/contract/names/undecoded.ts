import type { Hex } from 'viem'
import { decodeLog } from '../../abi/codec/decodeLog'
import { nameCall } from '../../abi/codec/nameCall'
import { decodeRevert, innermost } from '../../abi/codec/revert'
import { isSelectorName } from '../../abi/entries'
import type { KnownAbis } from '../../abi/knownAbis'
import type { AbiValue } from '../../abi/model'
import { isList } from '../../abi/types'
import { innerCalls } from './innerCalls'
import type { Bytes, NameTargets } from './nameTargets'

/** The hashes that nothing known explains. */
export interface Undecoded {
  selectors: Set<Hex>
  /** Selectors found inside `bytes` arguments. They may be no calls at all, so no service is asked about them. */
  nested: Set<Hex>
  errors: Set<Hex>
  /** Each topic comes with the number of values that its logs index. */
  topics: Map<Hex, Set<number>>
}

const MAX_NESTING = 3
/** This many calls of one function, or logs of one event, are tried at a contract. The rest are taken to decode alike. */
const MAX_SAMPLES = 8

const selectorIn = (data: Hex): Hex => data.slice(0, 10) as Hex

/** Whole words after a selector: the shape of a call, and of no address or hash. */
const callsIn = (value: AbiValue): Hex[] =>
  isList(value)
    ? value.flatMap(callsIn)
    : typeof value === 'string' && /^0x/.test(value) && value.length % 64 === 10
      ? [value as Hex]
      : []

export function findUndecoded({ calls, reverts, logs }: NameTargets, known: KnownAbis): Undecoded {
  const found: Undecoded = { selectors: new Set(), nested: new Set(), errors: new Set(), topics: new Map() }
  const counts = new Map<string, number>()
  function isSampled(...parts: unknown[]): boolean {
    const key = parts.join()
    counts.set(key, (counts.get(key) ?? 0) + 1)
    return (counts.get(key) ?? 0) <= MAX_SAMPLES
  }

  function visit({ address, data }: Bytes, depth: number): void {
    if (data.length < 10 || depth > MAX_NESTING || !isSampled(address, selectorIn(data))) return
    const call = nameCall(known.forAddress(address), data)
    if (!call || isSelectorName(call.fn.name)) (depth === 0 ? found.selectors : found.nested).add(selectorIn(data))
    if (!call) return
    const packed = call.fn.inputs.flatMap((param, index) => innerCalls(call.fn.name, param, call.values[index]) ?? [])
    for (const { to, data } of packed) visit({ address: to, data }, depth)
    for (const data of callsIn(call.values)) visit({ address: undefined, data }, depth + 1)
  }
  for (const call of calls) visit(call, 0)

  for (const { address, data } of reverts) {
    const revert = innermost(decodeRevert(data, known.forAddress(address)))
    if (revert.kind === 'unknown' && revert.data.length >= 10) found.errors.add(selectorIn(revert.data))
  }
  for (const log of logs) {
    const [topic, ...indexed] = log.topics
    if (!topic || !isSampled(log.address, topic, indexed.length)) continue
    if (!decodeLog(known.forAddress(log.address), log))
      found.topics.set(topic, new Set(found.topics.get(topic)).add(indexed.length))
  }
  return found
}
