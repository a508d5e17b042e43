import { visibleText } from './visibleText'

/** `3 items`, `1 byte`. */
export function counted(count: number | bigint, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${Number(count) === 1 ? '' : 's'}`
}

/** Untrusted text as a message may quote it: short, on one line, with nothing hidden. */
export function quoted(text: string): string {
  const short = text.length > 48 ? `${text.slice(0, 47)}…` : text
  return `“${visibleText(short.replace(/[\n\t]/g, ' '))}”`
}
