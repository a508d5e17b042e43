import { stringToHex } from 'viem'
import type { InvalidText } from '../model'
import { decodeUtf8 } from './decode'

/**
 * `hex"ff"` spells a string that has no text: bytes that are not UTF-8. So that no string is lost to this, it also
 * spells a text that would itself be read this way. Any other `hex"…"` is plain text.
 */
export function readRawString(text: string): string | InvalidText | undefined {
  const [, digits] = /^hex"([0-9a-f]+)"$/.exec(text) ?? []
  if (!digits || digits.length % 2) return undefined
  const value = decodeUtf8(`0x${digits}`)
  return typeof value !== 'string' || readRawString(value) !== undefined ? value : undefined
}

/** The text that gives this string when typed into its own field. */
export function spellString(value: string | InvalidText): string {
  if (typeof value !== 'string') return `hex"${value.invalidUtf8.slice(2)}"`
  return readRawString(value) === undefined ? value : `hex"${stringToHex(value).slice(2)}"`
}
