import { readFileSync, statSync } from 'node:fs'
import {
  fieldError,
  jsonAddress,
  jsonChainId,
  jsonList,
  jsonObject,
  jsonString,
  optional,
} from '../../../src/core/abi/typedData/jsonValues'
import { InputError } from '../../../src/core/contract/readInput'
import { parseInnerJson } from '../../../src/core/formats/requests/findJson'
import { errorMessage } from '../../../src/core/lib/errorMessage'
import { isObject, type JsonObject, valueAt } from '../../../src/core/lib/json'
import { readUnicode } from '../../../src/core/lib/readFile'
import { megabytes, quoted } from '../../../src/core/lib/words'
import { type Entry, integerIn, isRange, LISTS, type List } from './entry'
import { NEVER_EXPECTED } from './outcome'

const FORMAT = 'callboard-expect'
const VERSION = 1n
const MAX_BYTES = 8 * 2 ** 20

/** What a request is meant to do. */
export interface Expectation {
  chainId: number
  /** The kind of request. Without it, any stray text would pass as a message that does nothing. */
  kind: string
  entries: readonly Entry[]
}

/** The fields that an item of each list must have, and those that it may. */
const FIELDS: Record<List, [required: string[], optional: string[]]> = {
  warnings: [
    ['kind', 'severity', 'data'],
    ['index', 'later', 'note'],
  ],
  changes: [
    ['holder', 'asset', 'amount'],
    ['later', 'note'],
  ],
  approvals: [
    ['token', 'owner', 'spender', 'allowance'],
    ['id', 'expiration', 'index', 'later', 'note'],
  ],
}
const ADDRESS_FIELDS = ['holder', 'token', 'owner', 'spender']
const INTEGER_FIELDS = ['amount', 'id', 'expiration', 'index', 'later']

function assertFields(json: JsonObject, prefix: string, required: readonly string[], others: readonly string[]): void {
  const unknown = Object.keys(json).find((key) => !required.includes(key) && !others.includes(key))
  if (unknown !== undefined)
    throw fieldError(prefix + unknown, `is unknown. The fields here are ${[...required, ...others].join(', ')}.`)
  const missing = required.find((key) => (json[key] ?? null) === null)
  if (missing) throw fieldError(prefix + missing, 'is missing.')
}

function assertInteger(json: unknown, path: string): bigint {
  const value = integerIn(json)
  if (value === undefined)
    throw fieldError(path, 'must be a whole number in decimal digits. Amounts are in base units.')
  return value
}

/** A slip is named here, where it would otherwise only read as something that did not happen. */
function assertValue(json: unknown, key: string, path: string): void {
  if (json === null) return
  if (isRange(json)) {
    assertFields(json, `${path}.`, ['min', 'max'], [])
    if (assertInteger(json.min, `${path}.min`) > assertInteger(json.max, `${path}.max`))
      throw fieldError(path, 'has its “min” above its “max”. Losses are negative.')
  } else if (INTEGER_FIELDS.includes(key)) assertInteger(json, path)
  else if (ADDRESS_FIELDS.includes(key)) jsonAddress(json, path)
  else if (isObject(json))
    for (const [inner, each] of Object.entries(json)) assertValue(each, inner, `${path}.${inner}`)
}

function readEntry(list: List, json: unknown, path: string): Entry {
  const item = jsonObject(json, path)
  assertFields(item, `${path}.`, ...FIELDS[list])
  const { note: _, ...data } = item
  assertValue(data, list, path)
  const never = NEVER_EXPECTED.find((kind) => kind === data.kind)
  if (never)
    throw fieldError(`${path}.kind`, `is ${quoted(never)}. A failure or a check that was not made cannot be expected.`)
  return { list, data, note: optional(item, 'note', (note) => jsonString(note, `${path}.note`)) }
}

function parseExpectation(text: string): Expectation {
  const { value } = parseInnerJson(text)
  if (!isObject(value) || valueAt(value, 'format') !== FORMAT)
    throw new InputError(`It is no expect file, since its “format” is not “${FORMAT}”.`)
  const version = assertInteger(value.version, 'version')
  if (version !== VERSION)
    throw new InputError(`It has version ${version}, and this Callboard reads version ${VERSION}.`)
  assertFields(value, '', ['format', 'version', 'chainId', 'kind'], LISTS)
  return {
    chainId: jsonChainId(value.chainId, 'chainId'),
    kind: jsonString(value.kind, 'kind'),
    entries: LISTS.flatMap((list) =>
      jsonList(value[list] ?? [], list).map((item, at) => readEntry(list, item, `${list}[${at}]`)),
    ),
  }
}

/** Throws an `InputError` that names `option` and the file. */
export function readExpectFile(path: string, option: string): Expectation {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats || stats.isDirectory()) throw new InputError('There is no such file. --write-expect writes one.')
    if (stats.size > MAX_BYTES) throw new InputError(`It is larger than the limit of ${megabytes(MAX_BYTES)}.`)
    return parseExpectation(readUnicode(readFileSync(path)))
  } catch (cause) {
    throw new InputError(`${option} ${path}: ${errorMessage(cause)}`, { cause })
  }
}

export function expectFileJson({ chainId, kind, entries }: Expectation): object {
  const itemsOf = (list: List) =>
    entries.flatMap((entry) => (entry.list === list ? { note: entry.note, ...entry.data } : []))
  const lists = Object.fromEntries(LISTS.map((list) => [list, itemsOf(list)]))
  return { format: FORMAT, version: VERSION, chainId, kind, ...lists }
}
