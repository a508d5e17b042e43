import { type Address, type Hex, isHash, padHex } from 'viem'
import { type ParseContext, parseArgument } from '../../abi/arguments/parseArgument'
import { type DecodedLog, isHashed } from '../../abi/codec/decodeLog'
import { formatAmount, formatValue } from '../../abi/codec/formatValue'
import type { AbiType, AbiValue, EventEntry, Param } from '../../abi/model'
import { isList } from '../../abi/types'
import { isTokenAmount } from '../../abi/units'
import { quoted } from '../../lib/words'
import type { ChainLog } from './chainLog'
import { isAmong, type Topic, type Topics } from './fetchLogs'
import { topicOf } from './topicOf'

/** A filter as it is typed, and as a link carries it. */
export interface EventFilter {
  /** A canonical signature. */
  event?: string
  /** By `argumentKey`. Without an event, a name applies to every event that has such an argument. */
  where: ReadonlyMap<string, string>
  text?: string
  involves?: Address
}

export interface CompiledFilter {
  /** What the node can be asked for. It may let through more than `matches` does, never less. */
  anyOf: readonly Topics[]
  /** Absent when every log passes. */
  matches?(log: ChainLog, decoded: DecodedLog | undefined): boolean
  /** By argument key, or `EVENT_PROBLEM`. With any problem the filter must not be used. */
  problems: ReadonlyMap<string, string>
}

export const EVENT_PROBLEM = ''

type Test = (value: AbiValue) => boolean
interface Condition {
  position: number
  test: Test
  topic?: Topic
}

/** More queries than this per range cost more than reading everything. */
const MAX_QUERIES = 3
const COMPARISON = /^\s*(>=|<=|>|<)(.*)$/s

/** The argument's name; its position, as `#2`, where it has none or shares it. */
export function argumentKey(inputs: readonly Param[], position: number): string {
  const name = inputs[position]?.name
  return name && inputs.filter((input) => input.name === name).length === 1 ? name : `#${position + 1}`
}

function compare(operator: string, bound: bigint): Test {
  return (value) => {
    if (typeof value !== 'bigint') return false
    return value === bound ? operator.endsWith('=') : value > bound === operator.startsWith('>')
  }
}

/** A string is the reason why the text is no value of this argument. */
function condition(param: Param, text: string, context: ParseContext): Omit<Condition, 'position'> | string {
  const isTopic = (topic: Topic): Omit<Condition, 'position'> => ({
    topic,
    test: (value) => isAmong(String(value), topic),
  })
  const [, operator, rest] = (param.type.kind === 'integer' && COMPARISON.exec(text)) || []
  const parsed = parseArgument(param, rest ?? text, context)
  if (isHashed(param) && isHash(text.trim())) {
    // A row shows only the hash, so people copy that; but the value itself may be 32 bytes of hex too.
    const hash = text.trim().toLowerCase() as Hex
    return isTopic(parsed.ok ? [hash, topicOf(param, parsed.value)] : hash)
  }
  if (!parsed.ok) return parsed.problems[0]?.message ?? 'This is not a valid value.'
  if (operator) return { test: compare(operator, parsed.value as bigint) }
  if (isHashed(param)) return isTopic(topicOf(param, parsed.value))
  const wanted = formatValue(param.type, parsed.value)
  return {
    topic: param.indexed ? topicOf(param, parsed.value) : undefined,
    test: (value) => formatValue(param.type, value) === wanted,
  }
}

function topicsOf(event: EventEntry, conditions: readonly Condition[]): Topics {
  const indexed = event.inputs.flatMap((input, position) =>
    input.indexed ? [conditions.find((each) => each.position === position)?.topic ?? null] : [],
  )
  const topics = event.anonymous ? indexed : [event.topic, ...indexed]
  return topics.slice(0, topics.findLastIndex(Boolean) + 1)
}

function hasAddress(type: AbiType): boolean {
  if (type.kind === 'tuple') return type.fields.some((field) => hasAddress(field.type))
  return type.kind === 'array' ? hasAddress(type.item) : type.kind === 'address'
}

/** The node can find an address only if every event indexes the addresses that it has. */
function topicsInvolving(events: readonly EventEntry[], topic: Hex): Topics[] | undefined {
  const isFindable = ({ anonymous, inputs }: EventEntry): boolean =>
    !anonymous && inputs.every(({ indexed, type }) => indexed || !hasAddress(type))
  if (events.length === 0 || !events.every(isFindable)) return undefined
  return [1, 2, 3].map((position) => [...Array<null>(position).fill(null), topic])
}

const holds = (value: AbiValue, address: string): boolean =>
  isList(value)
    ? value.some((item) => holds(item, address))
    : typeof value === 'string' && value.toLowerCase() === address

function searchText(log: ChainLog, decoded: DecodedLog | undefined, { addressFormat, token }: ParseContext): string {
  const content = decoded?.event.inputs.flatMap((param, position) => {
    const value = decoded.values[position] ?? ''
    if (decoded.hashed[position]) return String(value)
    const isAmount = token && typeof value === 'bigint' && isTokenAmount(decoded.event.name, param)
    return [formatValue(param.type, value, addressFormat), isAmount ? formatAmount(value, token.decimals) : '']
  }) ?? [...log.topics, log.data]
  return [decoded?.event.name, log.blockNumber, log.transactionHash, ...content].join('\n').toLowerCase()
}

export function compileFilter(
  events: readonly EventEntry[],
  filter: EventFilter,
  context: ParseContext,
): CompiledFilter {
  const { event: signature, where, involves } = filter
  const problems = new Map<string, string>()
  const named = events.filter((event) => signature === undefined || event.signature === signature)
  if (signature !== undefined && named.length === 0)
    problems.set(EVENT_PROBLEM, `This ABI has no event ${quoted(signature)}.`)

  // Events may give one name different types: a value need only fit some of them.
  const candidates = new Map<EventEntry, Condition[]>(named.map((event) => [event, []]))
  for (const [key, text] of where) {
    const others = where.size > 1 ? ' along with the others' : ''
    let problem = signature ? 'This event has no such argument.' : `No event has this argument${others}.`
    for (const [event, conditions] of candidates) {
      const position = event.inputs.findIndex((_, index) => argumentKey(event.inputs, index) === key)
      const param = event.inputs[position]
      const result = param && condition(param, text, context)
      if (typeof result === 'object') conditions.push({ ...result, position })
      else candidates.delete(event)
      if (typeof result === 'string') problem = result
    }
    if (candidates.size > 0 || problems.size > 0) continue
    problems.set(key, problem)
  }

  const isByEvent = signature !== undefined || where.size > 0
  const me = involves?.toLowerCase() as Address | undefined
  const words = filter.text?.toLowerCase().split(/\s+/).filter(Boolean) ?? []

  function matches(log: ChainLog, decoded: DecodedLog | undefined): boolean {
    if (isByEvent) {
      const conditions = decoded && candidates.get(decoded.event)
      // A log with the right topic that does not decode is kept, raw, as long as no argument is asked about.
      const passes = conditions
        ? conditions.every(({ position, test }) => test(decoded.values[position] ?? ''))
        : where.size === 0 && named.some(({ topic }) => topic === log.topics[0])
      if (!passes) return false
    }
    if (me && !(decoded ? holds(decoded.values, me) : log.topics.includes(padHex(me)))) return false
    const text = words.length > 0 ? searchText(log, decoded, context) : ''
    return words.every((word) => text.includes(word))
  }

  const queries = isByEvent ? [...candidates].map(([event, conditions]) => topicsOf(event, conditions)) : [[] as Topics]
  return {
    anyOf: narrowest(queries, me && topicsInvolving([...candidates.keys()], padHex(me))),
    matches: isByEvent || me || words.length > 0 ? matches : undefined,
    problems,
  }
}

function narrowest(queries: readonly Topics[], involving: readonly Topics[] | undefined): readonly Topics[] {
  const namesArgument = (topics: Topics): boolean => topics.length > 1
  if (involving && !queries.every(namesArgument)) {
    const event = queries.length === 1 ? (queries[0]?.[0] ?? null) : null
    return involving.map((topics) => topics.with(0, event))
  }
  // Where events agree on an argument's position, as a request and its answer do, one query finds them all.
  const [first = [], ...others] = queries
  const shared = first.map((topic, index) =>
    others.every((other) => String(other[index]) === String(topic)) ? topic : null,
  )
  if (others.length > 0 && !shared.some(Boolean) && queries.length <= MAX_QUERIES) return queries
  return [shared.slice(0, shared.findLastIndex(Boolean) + 1)]
}
