import type { SourceFile } from './build'
import { type ContractDeclaration, type Declaration, readDeclarations } from './solidity/declarations'
import { readAliases, readHeaderArguments, readOperators, readPointers } from './solidity/indirection'
import { asBytes, blanked, lastIndexAtOrBefore } from './solidity/lexis'
import { readStatements, type StatementRange } from './solidity/statements'

export interface Statement extends StatementRange {
  /** From 1. */
  line: number
  /** With comments and the insides of strings blanked. */
  code: string
  /** As written, with one character for each byte. */
  bytes: string
  /** The variables of its function that lie in calldata. */
  calldataNames: ReadonlySet<string>
}

/** A function, a modifier or a state variable. */
export interface Definition extends Declaration {
  file: ParsedFile
  line: number
  bodyLine: number
  /** Blanked, up to the body. */
  header: string
  statements(): readonly Statement[]
  /** What it gives to its modifiers and bases. Maps do not tell these apart from the function. */
  headerArguments(): readonly Statement[]
}

export interface ParsedFile {
  source: SourceFile
  contracts: readonly ContractDeclaration[]
  definitions: readonly Definition[]
  aliases: ReadonlyMap<string, string>
  operators: readonly string[]
  pointers: readonly string[]
}

/** A line of one file, from 1. */
export interface SourceLine {
  file: SourceFile
  line: number
}

function memoised<Value>(compute: (file: SourceFile) => Value): (file: SourceFile) => Value {
  const values = new WeakMap<SourceFile, Value>()
  return (file) => {
    const value = values.get(file) ?? compute(file)
    values.set(file, value)
    return value
  }
}

export const linesOf = memoised(({ content }): readonly string[] => content.split(/\r?\n/))

export const mentions = ({ code }: Statement, name: string): boolean => code.split(/[^\w$]+/).includes(name)

/** Everything in a definition that runs, in order. */
export const codeOf = (definition: Definition): Statement[] => [
  ...definition.headerArguments(),
  ...definition.statements(),
]

export const fileName = ({ path }: SourceFile): string => path.slice(path.lastIndexOf('/') + 1)

export const parseFile = memoised((source): ParsedFile => {
  const bytes = asBytes(source.content)
  const code = blanked(bytes)
  const lineStarts = [0, ...Array.from(bytes.matchAll(/\n/g), ({ index }) => index + 1)]
  const lineAt = (offset: number): number =>
    lastIndexAtOrBefore(lineStarts.length, (index) => lineStarts[index] ?? 0, offset) + 1
  function toStatements(ranges: readonly StatementRange[], { start, end }: Declaration): Statement[] {
    const calldataNames = new Set(code.slice(start, end).match(/(?<=\bcalldata )[\w$]+/g))
    return ranges.map((range) => ({
      ...range,
      line: lineAt(range.start),
      code: code.slice(range.start, range.end),
      bytes: bytes.slice(range.start, range.end),
      calldataNames,
    }))
  }

  const { contracts, declarations } = readDeclarations(code)
  const file: ParsedFile = {
    ...{ source, contracts, definitions: [] },
    aliases: readAliases(code),
    operators: readOperators(code),
    pointers: [...new Set(readPointers(code))],
  }
  file.definitions = declarations.map((declaration) => {
    const { kind, start, bodyStart, end } = declaration
    let statements: Statement[] | undefined
    let headerArguments: Statement[] | undefined
    return {
      ...declaration,
      file,
      line: lineAt(start),
      bodyLine: lineAt(bodyStart),
      header: code.slice(start, kind === 'variable' ? end : bodyStart),
      statements() {
        statements ??= toStatements(readStatements(code, bodyStart, end), declaration)
        return statements
      },
      headerArguments() {
        headerArguments ??= toStatements(readHeaderArguments(code, start, bodyStart), declaration)
        return headerArguments
      },
    }
  })
  return file
})
