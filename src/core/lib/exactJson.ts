import { CallboardError } from './callboardError'
import { quoted } from './words'

export class JsonSyntaxError extends CallboardError {
  override name = 'JsonSyntaxError'
}

const MAX_NESTING = 64
const SPACE = /\s*/y
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y
/** Far more digits than any integer type holds. */
const MAX_DIGITS = 200

/**
 * JSON whose integers become bigints. Any other number becomes NaN, so that no reader can take it for an amount.
 * A repeated key is refused, since parsers disagree on which one counts.
 */
export function parseExactJson(text: string): unknown {
  let at = 0

  function fail(cause: string): never {
    const lines = text.slice(0, at).split('\n')
    throw new JsonSyntaxError(`Line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1}: ${cause}.`)
  }

  function match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at
    const found = pattern.exec(text)
    if (found) at = pattern.lastIndex
    return found
  }

  function take(token: string): boolean {
    match(SPACE)
    if (text[at] !== token) return false
    at++
    return true
  }

  function expected(what: string): never {
    if (at >= text.length) fail(`the text ends where ${what} should follow, so it may have been cut short`)
    return fail(`expected ${what} but found ${quoted(text.slice(at, at + 12))}`)
  }

  function restOfString(): string {
    const start = at - 1
    for (; text[at] !== '"'; at += text[at] === '\\' ? 2 : 1) if (at >= text.length) expected('a closing quote')
    try {
      return JSON.parse(text.slice(start, ++at))
    } catch {
      at = start
      return fail('this string holds a line break or a wrong escape')
    }
  }

  function restOfList<Item>(closing: string, item: () => Item): Item[] {
    const items: Item[] = []
    if (take(closing)) return items
    do items.push(item())
    while (take(','))
    return take(closing) ? items : expected(`a comma or ${closing}`)
  }

  function restOfObject(depth: number): object {
    const keys = new Set<string>()
    const entries = restOfList('}', () => {
      const key = take('"') ? restOfString() : expected('a key in double quotes')
      if (keys.has(key)) fail(`the key ${quoted(key)} is given twice`)
      keys.add(key)
      return [key, take(':') ? value(depth + 1) : expected('a colon')]
    })
    return Object.fromEntries(entries)
  }

  function value(depth: number): unknown {
    if (depth > MAX_NESTING) fail(`brackets may nest ${MAX_NESTING} deep at most`)
    if (take('"')) return restOfString()
    if (take('{')) return restOfObject(depth)
    if (take('[')) return restOfList(']', () => value(depth + 1))
    const [word, fraction, exponent] = match(SCALAR) ?? expected('a value')
    if (/^[tfn]/.test(word)) return JSON.parse(word)
    return fraction || exponent || word.length > MAX_DIGITS ? Number.NaN : BigInt(word)
  }

  const result = value(0)
  match(SPACE)
  return at < text.length ? expected('nothing more') : result
}
