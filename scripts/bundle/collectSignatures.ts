import { LiteralReader } from '../../src/core/abi/import/literal'
import { AbiSyntaxError } from '../../src/core/abi/import/syntaxError'
import type { AbiType, ContractAbi, FunctionEntry, Param } from '../../src/core/abi/model'
import { parseAbi } from '../../src/core/abi/serialization/parseAbi'
import { typeName } from '../../src/core/abi/typeName'
import { valueAt } from '../../src/core/lib/json'
import { COMMON, PROTOCOLS } from './abiSources'
import { packageFiles } from './packages'

function spell(type: AbiType): string {
  if (type.kind === 'array') return `${spell(type.item)}[${type.length ?? ''}]`
  return type.kind === 'tuple' ? `(${spellAll(type.fields)})` : typeName(type)
}

const spellAll = (params: readonly Param[]): string =>
  params.map(({ type, name, indexed }) => `${spell(type)}${indexed ? ' indexed' : ''} ${name}`.trim()).join(', ')

const spellCall = ({ name, inputs }: Pick<FunctionEntry, 'name' | 'inputs'>): string => `${name}(${spellAll(inputs)})`

/** The ABI entries in JSON, or in a module's array literals. */
function entriesIn(text: string): unknown[] {
  if (/^\s*[[{]/.test(text)) {
    const json = JSON.parse(text)
    return Array.isArray(json) ? json : (json.abi ?? [])
  }
  const reader = new LiteralReader(text)
  return [...text.matchAll(/= (?=\[\s*\{)/g)].flatMap(({ index }) => {
    reader.position = index + 2
    try {
      return (reader.value() as unknown[]).filter((entry) => valueAt(entry, 'inputs'))
    } catch (error) {
      if (error instanceof AbiSyntaxError) return []
      throw error
    }
  })
}

function abisOf(protocol: (typeof PROTOCOLS)[number]): ContractAbi[] {
  return Object.entries(protocol).flatMap(([spec, pattern]) => {
    const abis = packageFiles(spec, pattern).map((text) => parseAbi(entriesIn(text)).abi)
    if (abis.every(({ functions }) => functions.length === 0)) throw new Error(`No ABI was found in ${spec}.`)
    return abis
  })
}

/** Contracts share a signature and differ in what they return. Then no return type is claimed. */
function spellFunction(first: FunctionEntry, all: readonly FunctionEntry[]): string {
  const typed = all.filter(({ selector, outputs }) => selector === first.selector && outputs.length > 0)
  const returned = new Set(typed.map(({ outputs }) => typeName({ kind: 'tuple', fields: outputs })))
  const [fn = first] = typed
  return returned.size === 1 ? `${spellCall(fn)} returns (${spellAll(fn.outputs)})` : spellCall(fn)
}

const sorted = <Value>(map: Map<string, Value>): Record<string, Value> =>
  Object.fromEntries([...map].sort(([a], [b]) => (a < b ? -1 : 1)))

/** Signatures by their hash's first four bytes. An event has one for each way in which it is indexed. */
export function collectSignatures(): Record<'signatures' | 'events' | 'errors', object> {
  const functions = new Map<string, string>()
  const errors = new Map<string, string>()
  const events = new Map<string, string[]>()
  const layouts = new Set<string>()
  for (const abis of [[parseAbi(COMMON).abi], ...PROTOCOLS.map(abisOf)]) {
    const all = abis.flatMap((abi) => abi.functions)
    for (const fn of all) if (!functions.has(fn.selector)) functions.set(fn.selector, spellFunction(fn, all))
    for (const error of abis.flatMap((abi) => abi.errors)) {
      if (!errors.has(error.selector)) errors.set(error.selector, spellCall(error))
    }
    for (const event of abis.flatMap((abi) => abi.events)) {
      const layout = `${event.topic} ${event.inputs.map(({ indexed }) => Boolean(indexed))}`
      if (event.anonymous || layouts.has(layout)) continue
      layouts.add(layout)
      const key = event.topic.slice(0, 10)
      events.set(key, [...(events.get(key) ?? []), spellCall(event)])
    }
  }
  return { signatures: sorted(functions), events: sorted(events), errors: sorted(errors) }
}
