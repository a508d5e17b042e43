import { quoted } from './words'

export class JsonSyntaxError extends Error {
  override name = 'JsonSyntaxError'
}

/**
 * A way in which a text departs from JSON. `retyped` is a string in typographic quotes that itself holds
 * typographic marks, which the editor that changed the quotes may have put there.
 */
export type Liberty = 'console' | 'smartQuotes' | 'retyped'

export interface ExactJson {
  value: unknown
  /** Where the value ends in the text. */
  end: number
  liberties: ReadonlySet<Liberty>
}

const MAX_NESTING = 64
/** Far more digits than any integer type holds. */
const MAX_DIGITS = 200
const SPACE = /[\s\u200b]*/y
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//y
const NUMBER = /(-?(?:0|[1-9]\d*))(?:(n)|(\.\d+)?([eE][+-]?\d+)?)/y
const BARE_HEX = /0x[\da-f]*/iy
const NAME = /[A-Za-z_$][\w$]*/y
/** What a console prints before a bracket: `BigNumber {`, `Map(1) {`, `(2) [`, `[Object: null prototype] {`. */
const LABEL = /(?:[A-Z]\w{0,60}(?:\(\d{1,9}\))? ?|\(\d{1,9}\) |\[Object: null prototype\] )(?=[{[])/y
/** What a console prints in place of what it leaves out. */
const ELISION = /…|\.\.\.|\[(?:Object|Array)\]|(?:Object|Array)\b/y
const WORDS = new Map(Object.entries({ true: true, false: false, null: null }))
const CONSOLE_WORDS = new Map(Object.entries({ True: true, False: false, None: null, undefined: null }))

/** A typographic quote closes a string only where a value can end, since it may also be an apostrophe. */
const CLOSINGS: readonly (readonly [opening: string, closing: RegExp, liberty?: Liberty])[] = [
  ['"', /\\[\s\S]|(")/g],
  ["'", /\\[\s\S]|(')/g, 'console'],
  ['`', /\\[\s\S]|(`)/g, 'console'],
  ['“”„', /\\[\s\S]|([“”"])(?=\s{0,99}(?:[,:}\]]|$))/g, 'smartQuotes'],
  ['‘’‚', /\\[\s\S]|([‘’'])(?=\s{0,99}(?:[,:}\]]|$))/g, 'smartQuotes'],
]
const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|([\s\S]))/g
const ESCAPED = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }))

/** `undefined` for a line break or a wrong escape. */
function unescaped(body: string): string | undefined {
  let isWrong = /[^ -\uffff]/.test(body)
  const text = body.replace(ESCAPE, (_, unit?: string, byte?: string, letter = '') => {
    if (unit ?? byte) return String.fromCharCode(Number.parseInt(unit ?? byte ?? '', 16))
    isWrong ||= !ESCAPED.has(letter) && !'"\\/\'`“”‘’'.includes(letter)
    return ESCAPED.get(letter) ?? letter
  })
  return isWrong ? undefined : text
}

/**
 * Reads the value that begins at `start`: JSON, or what a console or a word processor makes of it. Nothing is evaluated.
 * Integers become bigints. Any other number becomes NaN, so that no reader can take it for an amount.
 * A repeated key is refused, since parsers disagree on which one counts.
 */
export function parseExactJson(text: string, start = 0): ExactJson {
  const liberties = new Set<Liberty>()
  let at = start

  function fail(cause: string): never {
    const lines = text.slice(0, at).split('\n')
    throw new JsonSyntaxError(`Line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1}: ${cause}.`)
  }

  function match(pattern: RegExp, liberty?: Liberty): RegExpExecArray | null {
    pattern.lastIndex = at
    const found = pattern.exec(text)
    if (found) at = pattern.lastIndex
    if (found && liberty) liberties.add(liberty)
    return found
  }

  function skipSpace(): void {
    do match(SPACE)
    while (text[at] === '/' && match(COMMENT, 'console'))
  }

  function take(token: string, liberty?: Liberty): boolean {
    skipSpace()
    if (!text.startsWith(token, at)) return false
    at += token.length
    if (liberty) liberties.add(liberty)
    return true
  }

  function refuseElision(): void {
    if (match(ELISION)) fail('the console has left a part out here. Print it with JSON.stringify, and paste that')
  }

  function expected(what: string): never {
    if (at >= text.length) fail(`the text ends where ${what} should follow, so it may have been cut short`)
    refuseElision()
    return fail(`expected ${what} but found ${quoted(text.slice(at, at + 12))}`)
  }

  function string(): string | undefined {
    skipSpace()
    const from = at
    const [opening, closing, liberty] = CLOSINGS.find(([marks]) => marks.includes(text[from] ?? 'none')) ?? []
    if (!closing) return undefined
    at++
    let found = match(closing, liberty)
    while (found && !found[1]) found = match(closing)
    if (!found) {
      at = text.length
      expected('a closing quote')
    }
    const body = text.slice(from + 1, at - 1)
    if (liberty === 'smartQuotes' && /[‘’“”–—…\u00a0]/.test(body)) liberties.add('retyped')
    const read = opening === '`' && body.includes('${') ? undefined : unescaped(body)
    if (read !== undefined) return read
    at = from
    return fail('this string holds a line break or a wrong escape')
  }

  /** Node prints a string of several lines as a sum of them. */
  function joinedString(): string | undefined {
    let joined = string()
    while (joined !== undefined && take('+', 'console')) joined += string() ?? expected('a string')
    return joined
  }

  function restOfList<Item>(closing: string, item: () => Item): Item[] {
    const items: Item[] = []
    if (take(closing)) return items
    do {
      if (items.length > 0 && take(closing, 'console')) return items
      items.push(item())
    } while (take(','))
    return take(closing) ? items : expected(`a comma or ${closing}`)
  }

  function restOfObject(depth: number): object {
    const keys = new Set<string>()
    const entries = restOfList('}', () => {
      const key = string() ?? match(NAME, 'console')?.[0] ?? expected('a key')
      if (keys.has(key)) fail(`the key ${quoted(key)} is given twice`)
      keys.add(key)
      return [key, take(':') || take('=>', 'console') ? value(depth + 1) : expected('a colon')]
    })
    return Object.fromEntries(entries)
  }

  function scalar(): unknown {
    const hex = match(BARE_HEX, 'console')
    if (hex) return hex[0]
    const [, digits, suffix, fraction, exponent] = match(NUMBER) ?? []
    if (suffix) liberties.add('console')
    if (digits) return fraction || exponent || digits.length > MAX_DIGITS ? Number.NaN : BigInt(digits)
    for (const [word, meaning] of WORDS) if (take(word)) return meaning
    for (const [word, meaning] of CONSOLE_WORDS) if (take(word, 'console')) return meaning
    return expected('a value')
  }

  function value(depth: number): unknown {
    if (depth > MAX_NESTING) fail(`brackets may nest ${MAX_NESTING} deep at most`)
    skipSpace()
    match(LABEL, 'console')
    refuseElision()
    if (take('{')) return restOfObject(depth)
    if (take('[')) return restOfList(']', () => value(depth + 1))
    return joinedString() ?? scalar()
  }

  return { value: value(0), end: at, liberties }
}
