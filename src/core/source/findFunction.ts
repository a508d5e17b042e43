import type { ContractSource, SourceFile } from './build'
import { type Definition, type ParsedFile, parseFile } from './parsedFile'
import { afterGroup, splitAtCommas } from './solidity/lexis'

type Source = Pick<ContractSource, 'name' | 'path' | 'files'>

const ELEMENTARY = /^(address|bool|string|bytes\d*|u?int\d*)\b/
const MAX_BASES = 200

/** The file that declares a contract. Of two with one name, the contract's own file wins, and else neither. */
function fileOf(source: Source, name: string): ParsedFile | undefined {
  const files = source.files
    .filter(({ content }) => content.includes(name))
    .map(parseFile)
    .filter(({ contracts }) => contracts.some((contract) => contract.name === name))
  return files.find((file) => file.source.path === source.path) ?? (files.length === 1 ? files[0] : undefined)
}

const inheritedBySource = new WeakMap<Source, Definition[]>()

/** The definitions of the contract and its bases, the most derived first. */
export function inheritedDefinitions(source: Source): Definition[] {
  const cached = inheritedBySource.get(source)
  if (cached) return cached
  const seen = new Set<string>()
  const basicFirst: Definition[][] = []
  function visit(name: string): void {
    if (seen.has(name) || seen.size > MAX_BASES) return
    seen.add(name)
    const file = fileOf(source, name)
    for (const base of file?.contracts.find((contract) => contract.name === name)?.bases ?? []) visit(base)
    basicFirst.push(file?.definitions.filter(({ contract }) => contract === name) ?? [])
  }
  visit(source.name)
  const definitions = basicFirst.reverse().flat()
  inheritedBySource.set(source, definitions)
  return definitions
}

function parameters(text: string): string[] {
  const open = text.indexOf('(')
  return splitAtCommas(text, open + 1, afterGroup(text, open) - 1).map((range) => text.slice(...range).trim())
}

/** As written, without names and locations. */
export const parameterTypes = ({ header }: Definition): string =>
  String(parameters(header).map((each) => /^[\w$.[\]]+/.exec(each)))

/** A struct, an enum or a contract may be any type of the ABI, so only its arrays are compared. */
function mayBe(written: string, canonical: string): boolean {
  const dimensions = (type: string): number => type.slice(type.lastIndexOf(')') + 1).split('[').length
  const base = ELEMENTARY.exec(written)?.[1]?.replace(/int$/, 'int256')
  return dimensions(written) === dimensions(canonical) && (!base || base === ELEMENTARY.exec(canonical)?.[1])
}

/** The function or public variable that answers a signature. `undefined` where two overloads both might. */
export function findFunction(source: Source, signature: string): Definition | undefined {
  const [name] = signature.split('(', 1)
  const types = parameters(signature)
  const fitting = inheritedDefinitions(source).filter((definition) => {
    const { kind, header } = definition
    if (definition.name !== name || kind === 'modifier') return false
    if (kind === 'variable') return /\bpublic\b/.test(header)
    if (kind !== 'function') return true
    const written = parameters(header)
    const fits = written.length === types.length && written.every((each, at) => mayBe(each, types[at] ?? ''))
    return fits && !/\b(internal|private)\b/.test(header)
  })
  // An override repeats its base's types, and an overload does not.
  const overloads = new Set(fitting.filter(({ kind }) => kind === 'function').map(parameterTypes))
  return overloads.size > 1 ? undefined : fitting[0]
}

/** The file that declares the contract. */
export function mainFile(source: Source): SourceFile | undefined {
  const { files, path, name } = source
  return files.find((file) => file.path === path) ?? fileOf(source, name)?.source ?? files[0]
}
