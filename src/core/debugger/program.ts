import { type Hex, keccak256, slice, stringToHex } from 'viem'
import type { ContractSource } from '../source/build'
import { CallGraph } from '../source/callGraph'
import { type Definition, parseFile, type Statement } from '../source/parsedFile'
import { rangeAt } from '../source/solidity/lexis'
import { entriesByPc, type MapEntry } from '../source/sourceMap'

/** Where an instruction comes from. Without a statement, the map names only the function. */
export interface Site {
  definition: Definition
  statement?: Statement
  /** The mapped range, which for an `if` takes in its branches. */
  start: number
  end: number
}

/** Code with its source. */
export interface Program {
  source: ContractSource
  jumps: readonly (MapEntry['jump'] | undefined)[]
  /** The sites are indexed by program counter. Generated code has none. */
  sites: readonly (Site | undefined)[]
  graph: CallGraph
  signatureOf(selector: Hex): string | undefined
}

function toProgram(source: ContractSource, code: Uint8Array): Program {
  const files = new Map(source.files.map((file) => [file.id, file]))
  function siteOf({ file: id, start, length }: MapEntry): Site | undefined {
    const file = files.get(id)
    const definition = file && rangeAt(parseFile(file).definitions, start)
    const end = start + length
    if (!definition || end > definition.end) return undefined
    return { definition, statement: rangeAt(definition.statements(), start), start, end }
  }
  const entries = entriesByPc(source.sourceMap ?? '', code)
  const sites = entries.map((entry) => entry && siteOf(entry))
  const signatures = new Map(source.signatures.map((text) => [slice(keccak256(stringToHex(text)), 0, 4), text]))
  const jumps = entries.map((entry) => entry?.jump)
  return { source, jumps, sites, graph: new CallGraph(source), signatureOf: (selector) => signatures.get(selector) }
}

const programs = new WeakMap<ContractSource, Program>()

/** A source map fits only one bytecode, so the program is cached by its source alone. */
export function programOf(source: ContractSource, code: Uint8Array): Program {
  const program = programs.get(source) ?? toProgram(source, code)
  programs.set(source, program)
  return program
}
