import type { ContractSource, SourceFile } from './build'
import { type Definition, type ParsedFile, parseFile } from './parsedFile'
import { afterGroup, splitAtCommas } from './solidity/lexis'

type Source = Pick<ContractSource, 'name' | 'path' | 'files'>

const ELEMENTARY = /^(address|bool|string|bytes\d*|u?int\d*)\b/
const MAX_BASES = 200

/** The files that declare a contract of this name. */
function filesWith(source: Source, name: string): ParsedFile[] {
  return source.files
    .filter(({ content }) => content.includes(name))
    .map(parseFile)
    .filter(({ contracts }) => contracts.some((contract) => contract.name === name))
}

interface Inheritance {
  /** Of the contract and its bases, the most derived first. */
  definitions: Definition[]
  /** False where a base that may have code was not found, or shares its name with another. */
  knowsAllBases: boolean
}

function readInheritance(source: Source): Inheritance {
  const seen = new Set<string>()
  const basicFirst: Definition[][] = []
  let knowsAllBases = true
  function visit(written: string, from: ParsedFile | undefined): void {
    const imported = from?.aliases.get(written)
    const name = imported ?? written
    const files = filesWith(source, name).filter((file) => !imported || file !== from)
    const near = files.find((file) => (from ? file === from : file.source.path === source.path))
    const file = near ?? (files.length === 1 ? files[0] : undefined)
    const key = `${file?.source.path}:${name}`
    if (seen.has(key)) return
    seen.add(key)
    const definitionsIn = ({ definitions }: ParsedFile): Definition[] =>
      definitions.filter(({ contract }) => contract === name)
    const basesIn = ({ contracts }: ParsedFile): string[] => contracts.find((each) => each.name === name)?.bases ?? []
    if (!file || seen.size > MAX_BASES) {
      const isEmpty = (each: ParsedFile): boolean => definitionsIn(each).length + basesIn(each).length === 0
      knowsAllBases &&= files.length > 0 && files.every(isEmpty)
      return
    }
    for (const base of basesIn(file)) visit(base, file)
    basicFirst.push(definitionsIn(file))
  }
  visit(source.name, undefined)
  return { definitions: basicFirst.reverse().flat(), knowsAllBases }
}

const inheritances = new WeakMap<Source, Inheritance>()

export function inheritanceOf(source: Source): Inheritance {
  const inheritance = inheritances.get(source) ?? readInheritance(source)
  inheritances.set(source, inheritance)
  return inheritance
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
  const fitting = inheritanceOf(source).definitions.filter((definition) => {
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
  return files.find((file) => file.path === path) ?? filesWith(source, name)[0]?.source ?? files[0]
}
