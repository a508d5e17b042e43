import { isObject } from '../../lib/json'
import { hintedLibraries } from './bareCode'
import { LiteralReader } from './literal'
import { AbiSyntaxError } from './syntaxError'

/** JSON, or text that was meant as JSON: loose literals, a copied `"abi": […],` line, entries with no brackets. */
export function readData(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return readLooseData(text)
  }
}

function readLooseData(text: string): unknown {
  const reader = new LiteralReader(text)
  const values: unknown[] = []
  const members: [string, unknown][] = []
  while (reader.peek()) {
    const value = reader.value()
    if (typeof value === 'string' && reader.take(':')) members.push([value, reader.value()])
    else values.push(value)
    if (!reader.take(',')) reader.take(';')
  }
  if (members.length > 0) return Object.fromEntries(members)
  // Several ABIs pasted one after another are one list.
  return values.length === 1 ? values[0] : values.flat()
}

// A name that is assigned or exported, any calls around its value such as `parseAbi(`, then the start of a literal.
const DECLARATION =
  /(?:(?<![\w$])([\w$]{1,200})\s{0,9}(?::[^=\n]{1,80})?=|export default|^(?=[\w$.]{1,80}\())\s{0,99}(?:(?:new )?[\w$.]{1,80}\(\s{0,99}){0,3}(?=[[{'"`]|r['"])/m
/** Only at the start of a line is it sure to be a comment, and not part of a URL or a pattern. */
const COMMENT = /^[ \t]{0,99}(?:(?:\/\/|#).*|\/\*[\s\S]*?(?:\*\/|(?![\s\S])))/

/** The literals that a JavaScript, TypeScript or Python module declares, by name. */
export function readModule(text: string): Record<string, unknown> {
  const reader = new LiteralReader(text)
  const declarations = new RegExp(`${DECLARATION.source}|(${COMMENT.source})`, 'gm')
  for (let found = declarations.exec(text); found; found = declarations.exec(text)) {
    if (found[2] !== undefined) continue
    reader.position = declarations.lastIndex
    try {
      reader.named.set(found[1] ?? 'default', reader.value())
    } catch (error) {
      if (!(error instanceof AbiSyntaxError)) throw error
      // The module's other code is no concern of ours, but a broken ABI is.
      if (/abi/i.test(found[1] ?? '') || /inputs|function /.test(text.slice(found.index, error.offset))) throw error
    }
    declarations.lastIndex = reader.position
  }
  return withoutRepeats(reader.named)
}

/** wagmi writes `fooAbi`, and then `fooConfig = { address, abi: fooAbi }`: one contract, not two. */
function withoutRepeats(named: ReadonlyMap<string, unknown>): Record<string, unknown> {
  const wrapped = new Set([...named.values()].map((value) => (isObject(value) ? value.abi : undefined)))
  return Object.fromEntries([...named].filter(([, value]) => !wrapped.has(value)))
}

/** What `solc --abi --bin` prints, in the shape of its JSON output. */
export function readSolcListing(text: string): Record<string, unknown> {
  const [, ...parts] = text.split(/^={7} (.+) ={7}\s*$/m)
  const contracts: [string, unknown][] = []
  for (let index = 0; index < parts.length; index += 2) {
    const [name = '', body = ''] = parts.slice(index, index + 2)
    const abi = /^Contract JSON ABI\s*\n(.+)/m.exec(body)?.[1]
    const bin = /^Binary:\s*\n([\da-f]\S*)$/m.exec(body)?.[1]
    contracts.push([name, { abi, bin, linkReferences: hintedLibraries(body) }])
  }
  return Object.fromEntries(contracts)
}
