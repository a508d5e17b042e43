import { CallboardError } from '../../lib/callboardError'
import { counted, quoted } from '../../lib/words'
import { MAX_DEPTH, MAX_ITEMS } from '../limits'
import { CLOSING_QUOTES, isPadding } from './clean'

/** List text whose brackets, quotes or counts are wrong. */
export class ListError extends CallboardError {
  override name = 'ListError'
  readonly path: readonly number[]

  constructor(message: string, path: readonly number[] = []) {
    super(message)
    this.path = path
  }
}

interface Placed {
  /** In `{ key: value }`. */
  key?: string
  /** It follows a comma with no space after it, as a group of digits would. */
  tight?: boolean
}
export type Word = Placed & { kind: 'word'; text: string; quoted: boolean }
export type Group = Placed & { kind: 'group'; bracket: string; items: Item[] }
export type Item = Word | Group

export const TOO_MANY_ITEMS = `A list can hold ${counted(MAX_ITEMS, 'item')} at most.`

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}' }
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }
/** None of these can end a word, so a run of them is passed in one step. */
const WORD_CHARACTERS = /\w*/y
const isCloser = (character: string): boolean => character === ']' || character === ')' || character === '}'

/** Cuts text into lines of items, knowing nothing of types. A blank line is a line with no items. */
export function scanLines(text: string, separator: string): Item[][] {
  return new Scanner(text.replace(/\r\n?/g, '\n'), separator).lines()
}

class Scanner {
  private readonly text: string
  /** What divides a line outside any bracket. */
  private readonly separator: string
  private position = 0

  constructor(text: string, separator: string) {
    this.text = text
    this.separator = separator
  }

  lines(): Item[][] {
    const lines: Item[][] = []
    for (; this.position < this.text.length; this.position++) {
      if (lines.length > MAX_ITEMS) throw new ListError(TOO_MANY_ITEMS)
      lines.push(this.items(0, '\n'))
    }
    return lines
  }

  private get next(): string {
    return this.text.charAt(this.position)
  }

  /** Reads up to `closer`, and stops on it. */
  private items(depth: number, closer: string): Item[] {
    const separator = depth === 0 ? this.separator : ','
    const items: Item[] = []
    for (let tight = false; ; ) {
      if (this.skipSpace(depth)) tight = false
      const endsInBlankCell = separator === '\t' && items.length > 0 && this.text[this.position - 1] === '\t'
      if (this.isAtEnd(closer) && !endsInBlankCell) return items
      if (items.length === MAX_ITEMS) throw new ListError(TOO_MANY_ITEMS)
      const key = closer === '}' ? this.key() : undefined
      items.push(Object.assign(this.item(depth, separator), { key, tight }))
      const crossedLine = this.skipSpace(depth).includes('\n')
      if (this.isAtEnd(closer)) return items
      tight = this.next === ','
      if (this.next === separator) this.position++
      else if (!crossedLine) throw new ListError(`Expected a comma before ${this.upcoming()}.`)
    }
  }

  private isAtEnd(closer: string): boolean {
    if (this.next === closer || (this.next === '' && closer === '\n')) return true
    if (this.next === '') throw new ListError(`A bracket is not closed: ${closer} is missing.`)
    if (isCloser(this.next)) throw new ListError(`The bracket ${this.next} has no opening bracket of its kind.`)
    return false
  }

  private skipSpace(depth: number): string {
    const start = this.position
    while (isPadding(this.next) && (depth > 0 || (this.next !== '\n' && this.next !== this.separator))) this.position++
    return this.text.slice(start, this.position)
  }

  private key(): string {
    const key = CLOSING_QUOTES.has(this.next) ? this.quotedText(true) : this.bareText(':')
    this.skipSpace(1)
    if (this.next !== ':') throw new ListError(`Expected a colon after the name ${quoted(key)}.`)
    this.position++
    this.skipSpace(1)
    return key
  }

  private item(depth: number, separator: string): Item {
    const bracket = this.next
    const closer = CLOSERS[bracket]
    if (closer) {
      if (depth >= MAX_DEPTH) throw new ListError(`Brackets may nest ${MAX_DEPTH} deep at most.`)
      this.position++
      const items = this.items(depth + 1, closer)
      this.position++
      return { kind: 'group', bracket, items }
    }
    // A spreadsheet cell has no backslash escapes.
    if (CLOSING_QUOTES.has(this.next)) return { kind: 'word', text: this.quotedText(separator !== '\t'), quoted: true }
    return { kind: 'word', text: this.bareText(separator), quoted: false }
  }

  /** Brackets inside a word belong to it: `type(uint8).max`, `1000000 [1e6]`. */
  private bareText(separator: string): string {
    const start = this.position
    for (let open = 0; this.next !== '' && this.next !== '\n' && !(this.next === '\t' && separator === '\t'); ) {
      if (open === 0 && (this.next === separator || (isCloser(this.next) && separator !== '\t'))) break
      if (CLOSERS[this.next]) open++
      else if (isCloser(this.next)) open--
      WORD_CHARACTERS.lastIndex = this.position + 1
      WORD_CHARACTERS.test(this.text)
      this.position = WORD_CHARACTERS.lastIndex
    }
    return this.text.slice(start, this.position).trim()
  }

  private quotedText(hasEscapes: boolean): string {
    const closer = CLOSING_QUOTES.get(this.next)
    let text = ''
    let start = ++this.position
    for (;;) {
      const character = this.next
      if (character === '') throw new ListError(`A quote is not closed: ${closer} is missing.`)
      this.position++
      if (character !== closer && !(hasEscapes && character === '\\')) continue
      text += this.text.slice(start, this.position - 1)
      if (character === '\\') text += this.escaped()
      else if (this.next === '"' && closer === '"') text += this.text.charAt(this.position++)
      else return text
      start = this.position
    }
  }

  private escaped(): string {
    const letter = this.text.charAt(this.position++)
    const digits = this.text.slice(this.position, this.position + 4)
    if (letter === 'u' && /^[0-9a-f]{4}$/i.test(digits)) {
      this.position += 4
      return String.fromCharCode(Number.parseInt(digits, 16))
    }
    const character = ESCAPES[letter] ?? (/["'“”‘’\\/]/.test(letter) ? letter : undefined)
    if (character === undefined)
      throw new ListError(`${quoted(`\\${letter}`)} is not an escape. Write a backslash as \\\\.`)
    return character
  }

  private upcoming(): string {
    return quoted(this.text.slice(this.position, this.position + 16))
  }
}
