import type { Hex } from 'viem'
import type { AbiValue, ContractAbi, EventEntry, Param } from '../model'
import { isDynamic, isListType } from '../types'
import { DecodeError, decodeParams } from './decode'
import { encodeParams } from './encode'

export interface LogContent {
  topics: readonly Hex[]
  data: Hex
}

export interface DecodedLog {
  event: EventEntry
  /** In declared order. Where `hashed` is true the value is the topic: 32 bytes of hex, whatever the type. */
  values: AbiValue[]
  hashed: boolean[]
  /** True for an event that is not the emitter's own, and for an anonymous one, which is matched by its shape alone. */
  guessed: boolean
}

/** An indexed string, `bytes`, array or struct is logged only as its hash. */
export function isHashed({ indexed, type }: Param): boolean {
  return indexed === true && (isDynamic(type) || isListType(type))
}

function decodeAs(event: EventEntry, { topics, data }: LogContent, guessed: boolean): DecodedLog | undefined {
  const indexed = topics.slice(event.anonymous ? 0 : 1)
  const bodyParams = event.inputs.filter((param) => !param.indexed)
  // The count of topics is all that tells the Transfer of ERC-20 from that of ERC-721.
  if (indexed.length !== event.inputs.length - bodyParams.length) return undefined
  try {
    const body = decodeParams(bodyParams, data)
    if (guessed && encodeParams(bodyParams, body) !== data.toLowerCase()) return undefined
    const values = event.inputs.flatMap((param) => {
      if (!param.indexed) return body.splice(0, 1)
      const topic = (indexed.shift() ?? '0x').toLowerCase() as Hex
      return isHashed(param) ? [topic] : decodeParams([param], topic)
    })
    return { event, values, hashed: event.inputs.map(isHashed), guessed }
  } catch (error) {
    if (error instanceof DecodeError) return undefined
    throw error
  }
}

/**
 * Decodes with the first event that fits. The first ABI must be the emitter's own: only its anonymous events are
 * tried, and only when exactly one of them fits. A guess has to encode to the same bytes again.
 */
export function decodeLog(abis: readonly ContractAbi[], log: LogContent): DecodedLog | undefined {
  const topic = log.topics[0]?.toLowerCase()
  for (const [index, { events }] of abis.entries()) {
    for (const event of events) {
      const decoded = event.topic === topic && !event.anonymous ? decodeAs(event, log, index > 0) : undefined
      if (decoded) return decoded
    }
  }
  const guesses = abis[0]?.events.flatMap((event) => (event.anonymous && decodeAs(event, log, true)) || []) ?? []
  return guesses.length === 1 ? guesses[0] : undefined
}
