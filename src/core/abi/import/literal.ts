import { quoted } from '../../lib/words'
import { AbiSyntaxError } from './syntaxError'

/** Far deeper than any ABI: an artifact may hold a syntax tree. */
const MAX_NESTING = 1000

const BLANK = /[\s\u200b]+|(?:\/\/|#).*|\/\*[\s\S]*?\*\//y
const WORD = /[\w$.+-]+/y
const ASSERTION = /(?:as|satisfies)\s+[\w$.]+(?:\[\])?/y
const QUOTE = /(?:[rub](?=['"]))?("""|'''|["'`“‘])/y
const CLOSING: Readonly<Record<string, string>> = { '“': '”', '‘': '’' }
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '' }
const KEYWORDS = new Map<string, unknown>([
  ...['true', 'True'].map((word) => [word, true] as const),
  ...['false', 'False'].map((word) => [word, false] as const),
  ...['null', 'None', 'undefined'].map((word) => [word, null] as const),
])

/** Reads JSON, and the data literals of JavaScript, TypeScript and Python. Nothing is ever evaluated. */
export class LiteralReader {
  position = 0
  /** Literals read earlier, which a later one may mention by name. */
  readonly named = new Map<string, unknown>()
  private readonly text: string

  constructor(text: string) {
    this.text = text
  }

  /** The next character that is not space or comment; empty at the end. */
  peek(): string {
    while (this.match(BLANK));
    return this.text.charAt(this.position)
  }

  take(token: string): boolean {
    this.peek()
    const found = this.text.startsWith(token, this.position)
    if (found) this.position += token.length
    return found
  }

  value(depth = 0): unknown {
    if (depth > MAX_NESTING) throw this.error('brackets nest too deeply')
    const value = this.take('[') ? this.array(depth) : this.take('{') ? this.object(depth) : this.scalar()
    while (this.peek() && this.match(ASSERTION));
    return value
  }

  unexpected(wanted: string): AbiSyntaxError {
    const found = this.peek()
    if (!found) return this.error(`the text ends early, where ${wanted} should follow`)
    const [token = found] = /^["']?[\w$]+["']?|^\S/u.exec(this.text.slice(this.position, this.position + 40)) ?? []
    return this.error(`expected ${wanted} but found ${quoted(token)}`)
  }

  private array(depth: number): unknown[] {
    const items: unknown[] = []
    while (!this.take(']')) {
      if (this.take('...')) this.spreadInto(items)
      else items.push(this.value(depth + 1))
      if (!this.take(',') && this.peek() !== ']') throw this.unexpected('a comma or ]')
    }
    return items
  }

  private spreadInto(items: unknown[]): void {
    const start = this.position
    const spread = this.scalar()
    // Each spread could double the list.
    if (!Array.isArray(spread) || items.length + spread.length > this.text.length) {
      throw new AbiSyntaxError('only a list given earlier in the text can be spread', this.text, start)
    }
    for (const item of spread) items.push(item)
  }

  private object(depth: number): object {
    const entries: [string, unknown][] = []
    while (!this.take('}')) {
      const key = this.string() ?? this.match(WORD)?.[0]
      if (key === undefined) throw this.unexpected('a key or }')
      if (!this.take(':')) throw this.unexpected('a colon')
      entries.push([key, this.value(depth + 1)])
      if (!this.take(',') && this.peek() !== '}') throw this.unexpected('a comma or }')
    }
    return Object.fromEntries(entries)
  }

  private scalar(): unknown {
    const text = this.string()
    if (text !== undefined) return text
    const start = this.position
    const word = this.match(WORD)?.[0]
    if (word === undefined) throw this.unexpected('a value')
    if (KEYWORDS.has(word)) return KEYWORDS.get(word)
    if (/^-?\d/.test(word)) return Number(word.replace(/n$/, ''))
    if (this.named.has(word)) return this.named.get(word)
    if (!this.peek()) throw this.unexpected('a value')
    throw new AbiSyntaxError(`${quoted(word)} is not a value, and code is never run`, this.text, start)
  }

  private string(): string | undefined {
    const opening = this.match(QUOTE)?.[1]
    if (!opening) return undefined
    const closing = CLOSING[opening] ?? opening
    const spansLines = opening.length === 3 || opening === '`'
    const start = this.position
    for (; !this.text.startsWith(closing, this.position); this.position++) {
      const character = this.text.charAt(this.position)
      if (character === '') throw this.error('the text ends early, inside a string')
      if (character === '\n' && !spansLines) throw this.error('a string is not closed on its line')
      if (character === '\\') this.position++
    }
    const raw = this.text.slice(start, this.position)
    this.position += closing.length
    return raw.replace(/\\(?:u([0-9a-f]{4})|([\s\S]))/gi, (_, code?: string, letter = '') =>
      code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
    )
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.text)
    if (found) this.position = pattern.lastIndex
    return found
  }

  private error(cause: string): AbiSyntaxError {
    return new AbiSyntaxError(cause, this.text, Math.min(this.position, this.text.length))
  }
}
