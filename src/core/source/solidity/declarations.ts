import { afterGroup, splitAtCommas } from './lexis'

export interface ContractDeclaration {
  name: string
  isLibrary: boolean
  /** As written, so the most basic first. */
  bases: string[]
}

export interface Declaration {
  kind: 'function' | 'modifier' | 'constructor' | 'fallback' | 'receive' | 'variable'
  name: string
  /** Absent for a free function. */
  contract?: string
  start: number
  /** Where its body opens. For a variable, its start. */
  bodyStart: number
  end: number
}

const CONTRACT = /^(?:abstract\s+)?(?:contract|library|interface)\s+([\w$]+)/
const CALLABLE = /^(function|modifier|constructor|fallback|receive)\b\s*([\w$]*)/
const NOT_A_VARIABLE = /^(function|modifier|event|error|using|type)\b/

function basesIn(header: string): string[] {
  const list = /\bis\b/.exec(header)
  if (!list) return []
  return splitAtCommas(header, list.index + 2, header.length).flatMap(
    (range) => /^\s*(?:[\w$]+\.)*([\w$]+)/.exec(header.slice(...range))?.[1] ?? [],
  )
}

function callableIn(header: string, contract: string | undefined): Pick<Declaration, 'kind' | 'name'> | undefined {
  const [, keyword, name] = CALLABLE.exec(header) ?? []
  if (!keyword) return undefined
  // Before 0.5 a constructor had its contract's name, and before 0.6 the fallback had none.
  const old = keyword === 'function' && (name === contract ? 'constructor' : name ? undefined : 'fallback')
  const kind = old || (keyword as Declaration['kind'])
  return { kind, name: kind === 'function' || kind === 'modifier' ? (name ?? '') : kind }
}

function variableName(text: string): string | undefined {
  const [declared = ''] = text.split(/=(?!>)/, 1)
  return NOT_A_VARIABLE.test(text) ? undefined : declared.split(/[^\w$]+/).findLast(Boolean)
}

/**
 * The contracts of blanked source, and whatever in it has code, in order. It goes by brackets alone: a parser would
 * take seconds on a large file, and would have to know every version's syntax.
 */
export function readDeclarations(code: string): { contracts: ContractDeclaration[]; declarations: Declaration[] } {
  const contracts: ContractDeclaration[] = []
  const declarations: Declaration[] = []
  let contract: string | undefined
  let from = 0
  for (let at = 0; at < code.length; at++) {
    const mark = code[at]
    if (mark === '(' || mark === '[') at = afterGroup(code, at) - 1
    if (mark !== ';' && mark !== '{' && mark !== '}') continue
    const header = code.slice(from, at).trimStart()
    const start = at - header.length
    const opened = mark === '{' ? CONTRACT.exec(header)?.[1] : undefined
    if (opened) {
      contract = opened
      contracts.push({ name: opened, isLibrary: header.startsWith('library'), bases: basesIn(header) })
    } else if (mark === '{') {
      const callable = callableIn(header, contract)
      const end = afterGroup(code, at)
      if (callable) declarations.push({ ...callable, contract, start, bodyStart: at, end })
      at = end - 1
    } else if (mark === '}') contract = undefined
    else {
      const name = contract && variableName(header)
      if (name) declarations.push({ kind: 'variable', name, contract, start, bodyStart: start, end: at + 1 })
    }
    from = at + 1
  }
  return { contracts, declarations }
}
