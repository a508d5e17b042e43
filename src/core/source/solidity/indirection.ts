import { afterGroup } from './lexis'
import type { StatementRange } from './statements'

// What lets blanked source run code that no statement names.

/** By the name that `import {A as B}` gives, the one that it stands for. */
export function readAliases(code: string): Map<string, string> {
  const lists = Array.from(code.matchAll(/\bimport\s*\{([^}]*)/g), ([, list = '']) => list.split(',')).flat()
  return new Map(
    lists.flatMap((item) => {
      const [name, keyword, alias] = item.trim().split(/\s+/)
      return name && alias && keyword === 'as' ? [[alias, name] as const] : []
    }),
  )
}

/** The functions that `using {add as +}` makes into operators. */
export function readOperators(code: string): string[] {
  const lists = Array.from(code.matchAll(/\busing\s*\{([^}]*)/g), ([, list = '']) => list.split(',')).flat()
  return lists.flatMap((item) => /^\s*([\w$]+)\s+as\b/.exec(item)?.[1] ?? [])
}

const AFTER_FUNCTION_TYPE =
  /(?:\s|\[\w*\]|returns\s*\([^)]*\)|\b(?:internal|external|pure|view|payable|private|public|immutable|memory|storage)\b){0,99}([\w$]*)/y

/** The names of variables, parameters and members that hold a function. */
export function readPointers(code: string): string[] {
  return Array.from(code.matchAll(/\bfunction\s*\(/g)).flatMap(({ index }) => {
    AFTER_FUNCTION_TYPE.lastIndex = afterGroup(code, index)
    return AFTER_FUNCTION_TYPE.exec(code)?.[1] || []
  })
}

/** The arguments that a header gives to modifiers and to the constructors of bases, each list with its brackets. */
export function readHeaderArguments(code: string, start: number, bodyStart: number): StatementRange[] {
  const lists: StatementRange[] = []
  const header = code.slice(start, bodyStart)
  for (
    let from = afterGroup(header, 0), open = header.indexOf('(', from);
    open >= 0;
    open = header.indexOf('(', from)
  ) {
    const isArguments = !/\b(returns|override)$/.test(header.slice(from, open).trimEnd())
    from = afterGroup(header, open)
    if (isArguments) lists.push({ kind: 'simple', start: start + open, end: start + from })
  }
  return lists
}
