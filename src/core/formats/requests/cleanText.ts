import { quoted } from '../../lib/words'
import type { Findings } from './findings'

/** A text from which something was taken off, with a note on what. */
export interface Cleaned {
  text: string
  notes: readonly string[]
}

const FENCE = /```(?:[a-z][a-z\d]{0,11}(?=[ \t]*\r?\n))?/gi
const WRAPPING = /[\s\u200b"'`“”‘’;,]/
/** Words around a request that are longer than a greeting or a log's prefix may be the real message. */
const MAX_IDLE_WORDS = 100
/** An address, a piece of JSON, a link to Callboard, or the name of a field. */
const TELLING = /[\da-f]{32}|[{}]|["”]\s?:|#\/\d|\b(?:value|amount|nonce|operation|delegate ?call|chain ?id)\b/i
const MIN_WIDTH = 40

function replaced(from: Cleaned, text: string, note: string): Cleaned {
  return text === from.text ? from : { text, notes: [...from.notes, note] }
}

/** Evens out line ends, and takes off a terminal's colours and a mail's quote marks. None can be part of a JSON string. */
export function withoutMarkup(pasted: string): Cleaned {
  const text = pasted.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')
  // biome-ignore lint/suspicious/noControlCharactersInRegex: A colour code begins with the escape character.
  const uncoloured = text.replace(/\x1b\[[\d;]{0,20}m/g, '')
  const plain = replaced({ text, notes: [] }, uncoloured, 'A terminal’s colour codes were taken out.')
  const lines = plain.text.split('\n')
  // Only the marks of the request's own first line go, since a broken line may begin with a string's own `>`.
  const first = lines.find((line) => /\{|\[["'“]/.test(line)) ?? lines.findLast((line) => line.startsWith('>'))
  const marks = /^(?:> ?){0,20}/.exec(first ?? '')?.[0] ?? ''
  const unquoted = lines.map((line) => (`${line} `.startsWith(marks) ? line.slice(marks.length) : line)).join('\n')
  return replaced(plain, unquoted, 'The marks of a quoted mail were taken off its lines.')
}

/** Joins lines that a terminal broke at its width. A mail breaks at spaces and drops them, which cannot be undone. */
export function unwrapped(from: Cleaned): Cleaned {
  const lines = from.text.split('\n')
  const width = lines.reduce((most, { length }) => Math.max(most, length), 0)
  const full = lines.flatMap(({ length }, at) => (length === width ? [at] : []))
  // Every text has a longest line, so a single one counts only where it ends amid hex.
  const [first = 0, second] = full
  const isAmidHex =
    /^[\da-f]{16}$/i.test(lines[first]?.slice(-16) ?? '') && /^[\da-f]*["']/i.test(lines[first + 1] ?? '')
  if (width < MIN_WIDTH || (second === undefined && !isAmidHex)) return from
  const text = lines.map((line) => (line.length === width ? line : `${line}\n`)).join('')
  return replaced(from, text, `Lines that were broken at ${width} characters were joined.`)
}

/** Undoes one level of a log's escapes, as in `{\"to\":…}`. */
export function unescaped(from: Cleaned): Cleaned {
  if (!/^[^{]*\{(?:\s|\\{1,8}[nrt]){0,99}\\+"/.test(from.text)) return from
  const text = from.text.replace(/\\["\\/nrt]/g, (escaped) => JSON.parse(`"${escaped}"`))
  return replaced(from, text, 'The backslashes that escaped its quotes were taken out.')
}

/** Without code fences, and without the quotes, spaces and separators at its ends. */
export function bareText(text: string): string {
  const unfenced = text.replace(FENCE, ' ')
  let [start, end] = [0, unfenced.length]
  while (start < end && WRAPPING.test(unfenced.charAt(start))) start++
  while (start < end && WRAPPING.test(unfenced.charAt(end - 1))) end--
  return unfenced.slice(start, end)
}

/** Accounts for the parts of a text that are not the request. Those that could be or change a request are a doubt. */
export function leftOut(...parts: readonly string[]): Findings {
  const text = parts.map(bareText).filter(Boolean).join(' … ').replace(/\s+/g, ' ')
  if (text === '')
    return { notes: parts.join('').trim() ? ['The quotes or the code fence around it were taken off.'] : [] }
  const couldMatter = text.length > MAX_IDLE_WORDS || TELLING.test(text)
  return couldMatter
    ? { doubts: [{ kind: 'leftOut', text }] }
    : { notes: [`The words around it were left out: ${quoted(text)}.`] }
}
