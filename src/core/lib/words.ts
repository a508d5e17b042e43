import { visibleText } from './visibleText'

const digits = new Intl.NumberFormat('en-US')

/** `1,234`, whatever the browser's language: its own separators could read as a decimal mark. */
export const grouped = (number: number | bigint): string => digits.format(number)

export const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`

export const clipped = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text

/** `3 items`, `1 byte`. */
export function counted(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`
}

/** Untrusted text as a message may quote it: short, on one line, with nothing hidden. */
export function quoted(text: string): string {
  const short = text.length > 48 ? `${text.slice(0, 47)}…` : text
  return `“${visibleText(short.replace(/[\n\t]/g, ' '))}”`
}

export function shorten(text: string): string {
  return `${text.slice(0, 6)}…${text.slice(-4)}`
}
