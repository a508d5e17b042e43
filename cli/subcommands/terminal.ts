import { styleText } from 'node:util'
import { HIDDEN_CHARACTERS, visibleText } from '../../src/core/lib/visibleText'

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan'

/** Pieces of text, each plain or with a style. All output is made of these, so that all of it is escaped here. */
export type Line = readonly (string | readonly [Style, string])[]

/** A line break in a contract's text could forge a line of the report, so it is escaped like a control character. */
const escaped = (text: string): string => visibleText(text).replaceAll('\n', '⟨U+000A⟩').replaceAll('\t', '⟨U+0009⟩')

export function lineText(line: Line, hasColour: boolean): string {
  const pieceText = (piece: Line[number]): string => {
    if (typeof piece === 'string') return escaped(piece)
    return hasColour ? styleText(piece[0], escaped(piece[1]), { validateStream: false }) : escaped(piece[1])
  }
  return line.map(pieceText).join('')
}

export function wantsColour(isTerminal: boolean, { FORCE_COLOR, NO_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  return FORCE_COLOR ? FORCE_COLOR !== '0' : isTerminal && !NO_COLOR && TERM !== 'dumb'
}

/** Integers become decimal strings. Hidden characters become escapes, which parse back to the same text. */
export function jsonText(json: object): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  const text = JSON.stringify(
    json,
    (_, value) => (typeof value === 'bigint' || typeof value === 'number' ? String(value) : value),
    2,
  )
  return text.replace(HIDDEN_CHARACTERS, (character) => character.split('').map(escapeUnit).join(''))
}
