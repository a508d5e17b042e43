import type { Address } from 'viem'
import type { AddressFormat } from '@/core/abi/addressFormat'
import type { DecodedLog } from '@/core/abi/codec/decodeLog'
import { formatValue } from '@/core/abi/codec/formatValue'
import type { AbiType, AbiValue, EventEntry, Param } from '@/core/abi/model'
import { isList } from '@/core/abi/types'
import type { ChainLog } from '@/core/chain/logs/chainLog'
import { argumentKey } from '@/core/chain/logs/eventFilter'
import { hashText, type Network } from '@/core/chain/network'
import { csvFile, csvLines } from '@/core/formats/csv/writeCsv'
import { inSlices } from '@/core/lib/inSlices'
import { isoTime } from './wording'

export interface ExportSource {
  logs: readonly ChainLog[]
  decode(log: ChainLog): DecodedLog | undefined
  timeOf(log: ChainLog): number | undefined
  addressFormat: AddressFormat
  formatHash?: Network['formatHash']
}

const FIRST_COLUMNS = ['time', 'block', 'transaction', 'logIndex', 'event', 'signature']
const LAST_COLUMNS = ['note', 'topics', 'data']
const ROWS_PER_PIECE = 250

function noteOn(decoded: DecodedLog | undefined): string | undefined {
  if (!decoded) return 'not decoded'
  if (decoded.guessed) return `guessed: ${decoded.event.anonymous ? 'anonymous event' : 'not in the contract’s ABI'}`
}

/** Handing a browser one huge string would freeze the page; small blobs join for free. */
async function inPieces(logs: readonly ChainLog[], line: (log: ChainLog, index: number) => string): Promise<Blob[]> {
  const pieces: Blob[] = []
  let text = ''
  let index = 0
  await inSlices(logs, (log) => {
    text += line(log, index++)
    if (index % ROWS_PER_PIECE !== 0 && index < logs.length) return
    pieces.push(new Blob([text]))
    text = ''
  })
  return pieces
}

function columnsOf({ event, hashed }: DecodedLog): string[] {
  return event.inputs.map((_, position) => {
    const key = argumentKey(event.inputs, position)
    const name = FIRST_COLUMNS.includes(key) || LAST_COLUMNS.includes(key) ? `args.${key}` : key
    return hashed[position] ? `${name} (hash)` : name
  })
}

/** One column for each argument name, shared by the events that have it. */
export async function logsToCsv({ logs, decode, timeOf, addressFormat, formatHash }: ExportSource): Promise<Blob> {
  const byEvent = new Map<EventEntry, string[]>()
  let hasNotes = false
  await inSlices(logs, (log) => {
    const decoded = decode(log)
    hasNotes ||= noteOn(decoded) !== undefined
    if (decoded && !byEvent.has(decoded.event)) byEvent.set(decoded.event, columnsOf(decoded))
  })
  const columns = [...new Set([...byEvent.values()].flat())]

  function cell(decoded: DecodedLog | undefined, column: string): string {
    const position = (decoded && byEvent.get(decoded.event)?.indexOf(column)) ?? -1
    const [param, value] = [decoded?.event.inputs[position], decoded?.values[position]]
    if (!param || value === undefined) return ''
    return decoded?.hashed[position] ? String(value) : formatValue(param.type, value, addressFormat)
  }

  const rows = await inPieces(logs, (log) => {
    const decoded = decode(log)
    const note = noteOn(decoded)
    const { name = '', signature = '' } = decoded?.event ?? {}
    const first = [
      isoTime(timeOf(log)) ?? '',
      `${log.blockNumber}`,
      hashText({ formatHash }, log.transactionHash),
      `${log.logIndex}`,
      name,
      signature,
    ]
    const last = note ? [note, log.topics.join(' '), log.data] : ['', '', '']
    return csvLines([[...first, ...columns.map((column) => cell(decoded, column)), ...(hasNotes ? last : [])]])
  })
  return csvFile([csvLines([[...FIRST_COLUMNS, ...columns, ...(hasNotes ? LAST_COLUMNS : [])]]), ...rows])
}

function jsonValue(type: AbiType, value: AbiValue, format: AddressFormat): unknown {
  if (isList(value) && type.kind === 'array') return value.map((item) => jsonValue(type.item, item, format))
  if (isList(value) && type.kind === 'tuple') return jsonFields(type.fields, value, format)
  if (type.kind === 'address') return format.format(value as Address)
  return typeof value === 'bigint' ? value.toString() : value
}

function jsonFields(
  params: readonly Param[],
  values: readonly AbiValue[],
  format: AddressFormat,
  hashed: readonly boolean[] = [],
): object {
  const entries = params.map(({ type }, position) => {
    const value = values[position] ?? ''
    return [argumentKey(params, position), hashed[position] ? { hash: value } : jsonValue(type, value, format)]
  })
  return Object.fromEntries(entries)
}

/** An array with one event a line. Integers in arguments are strings, which no JSON reader rounds. */
export async function logsToJson({ logs, decode, timeOf, addressFormat, formatHash }: ExportSource): Promise<Blob> {
  const lines = await inPieces(logs, (log, index) => {
    const decoded = decode(log)
    const entry = {
      time: isoTime(timeOf(log)) ?? null,
      block: log.blockNumber,
      blockHash: log.blockHash,
      transaction: hashText({ formatHash }, log.transactionHash),
      logIndex: log.logIndex,
      event: decoded?.event.name ?? null,
      signature: decoded?.event.signature,
      args: decoded && jsonFields(decoded.event.inputs, decoded.values, addressFormat, decoded.hashed),
      note: noteOn(decoded),
      topics: log.topics,
      data: log.data,
    }
    return `${index > 0 ? ',' : ''}\n${JSON.stringify(entry)}`
  })
  return new Blob(['[', ...lines, '\n]\n'], { type: 'application/json' })
}
