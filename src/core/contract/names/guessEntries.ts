import type { Hex } from 'viem'
import { tryReading } from '../../abi/abiError'
import { loadCommonErrors, loadCommonEvents, loadCommonSignatures } from '../../abi/known/commonSignatures'
import { emptyAbi, mergeAbis } from '../../abi/mergeAbis'
import type { ContractAbi, EventEntry, Param } from '../../abi/model'
import { parseSignature } from '../../abi/serialization/signature'
import { askSignatures } from '../../chain/lookups/signatureService'
import type { Undecoded } from './undecoded'

/** The most selectors or topics of each kind that one search asks about. */
const MAX_ASKED = 200

/** An entry is found by its own hash, so a false signature names nothing. */
const read = (keyword: string, texts: readonly (string | undefined)[]): ContractAbi[] =>
  texts.flatMap((text) => (text && tryReading(() => parseSignature(`${keyword} ${text}`)).value) || [])

/** Finds entries in the bundled lists, and loads only the lists that are needed. */
export async function bundledEntries({ selectors, nested, errors, topics }: Undecoded): Promise<ContractAbi> {
  const wanted = [...selectors, ...nested]
  const [functions, reverts, events] = await Promise.all([
    wanted.length > 0 ? loadCommonSignatures() : undefined,
    errors.size > 0 ? loadCommonErrors() : undefined,
    topics.size > 0 ? loadCommonEvents() : undefined,
  ])
  return mergeAbis([
    ...read(
      '',
      wanted.map((selector) => functions?.[selector]),
    ),
    ...read(
      'error',
      [...errors].map((selector) => reverts?.[selector]),
    ),
    ...read(
      'event',
      [...topics.keys()].flatMap((topic) => events?.[topic.slice(0, 10)] ?? []),
    ),
  ])
}

const isUsuallyIndexed = ({ type }: Param): boolean =>
  type.kind === 'address' || (type.kind === 'bytes' && type.size === 32)

/** A signature does not say what is indexed. Addresses and hashes are tried first, then simply the first values. */
function indexings(event: EventEntry, count: number): EventEntry[] {
  const { inputs } = event
  const likeliest = inputs.toSorted((a, b) => Number(isUsuallyIndexed(b)) - Number(isUsuallyIndexed(a)))
  return [likeliest, inputs].map((order) => ({
    ...event,
    inputs: inputs.map((param) => ({ ...param, indexed: order.indexOf(param) < count })),
  }))
}

/** Asks the signature service for entries. `answers` keeps what it has said, misses included. Throws `LookupError`. */
export async function servedEntries(
  { selectors, errors, topics }: Undecoded,
  answers: Map<Hex, readonly string[]>,
  signal?: AbortSignal,
): Promise<ContractAbi> {
  const hashesByKind = { function: new Set([...selectors, ...errors]), event: topics.keys() }
  for (const kind of ['function', 'event'] as const) {
    const unasked = [...hashesByKind[kind]].filter((hash) => !answers.has(hash)).slice(0, MAX_ASKED)
    const served = await askSignatures(unasked, signal, kind)
    for (const hash of unasked) answers.set(hash, served[hash] ?? [])
  }
  const textsFor = (hashes: Iterable<Hex>): string[] => [...hashes].flatMap((hash) => answers.get(hash) ?? [])
  const events = read('event', textsFor(topics.keys()))
    .flatMap((abi) => abi.events)
    .flatMap((event) => [...(topics.get(event.topic) ?? [])].flatMap((count) => indexings(event, count)))
  return mergeAbis([...read('', textsFor(selectors)), ...read('error', textsFor(errors)), { ...emptyAbi, events }])
}
