import { type Hex, stringToHex } from 'viem'
import { counted, quoted } from '../../lib/words'
import { AbiError } from '../abiError'
import { keccakOfText } from '../entries'
import { parseFunction } from '../serialization/signature'
import { cleanScalar } from './clean'
import type { ParseContext } from './context'
import { parseAddress } from './parseAddress'
import { type Fix, ValueProblem } from './problem'

export function padBytes(data: Hex, size: number, side: 'left' | 'right'): Hex {
  const digits = data.slice(2)
  return `0x${side === 'left' ? digits.padStart(size * 2, '0') : digits.padEnd(size * 2, '0')}`
}

const QUOTED = /^(?:"([^"\\]*)"|'([^'\\]*)'|“([^”\\]*)”)$/

/** The text in `keccak256("…")`, also where Solidity's source first turns it into bytes. */
function hashedText(text: string): string | undefined {
  const [, argument = ''] = /^keccak256\s*\((.*)\);?$/s.exec(text) ?? []
  const [, literal = argument] = /^(?:bytes|abi\.encodePacked)\((.*)\)$/s.exec(argument.trim()) ?? []
  const [, double, single, curly] = QUOTED.exec(literal.trim()) ?? []
  return double ?? single ?? curly
}

export function parseBytes(size: number | undefined, text: string): Hex | ValueProblem {
  if (text === '') return '0x'
  const preimage = hashedText(text)
  // Offering to hash this as text would hash the formula itself.
  if (preimage === undefined && /^keccak256\s*\(/.test(text)) {
    return new ValueProblem(
      'Only one quoted text can be hashed here: keccak256("MINTER_ROLE"). For anything else, use Build.',
    )
  }
  const compact = preimage === undefined ? text.replace(/\s+/g, '').toLowerCase() : keccakOfText(preimage)
  const hasPrefix = compact.startsWith('0x')
  const digits = hasPrefix ? compact.slice(2) : compact
  const [stray] = /[^0-9a-f]/u.exec(digits) ?? []
  if (stray && hasPrefix) return new ValueProblem(`This is not hex: ${quoted(stray)} is not a hex digit.`)
  if (stray)
    return new ValueProblem(`${quoted(text)} is not hex. Choose how to turn it into bytes.`, textFixes(size, text))

  const data: Hex = `0x${digits}`
  // Without 0x, `1234` or `cafe` may as well be a number or a word. A whole hash cannot.
  if (!hasPrefix && (size === undefined || size < 16 || digits.length !== size * 2)) {
    const fixes = [{ label: 'Take as hex', text: data }, ...textFixes(size, text)]
    return new ValueProblem('Without 0x in front, this could be hex or text.', fixes)
  }
  if (digits.length % 2)
    return new ValueProblem(`This has an odd number of hex digits (${digits.length}); a byte takes two.`)
  const length = digits.length / 2
  if (size === undefined || length === size) return data
  return new ValueProblem(
    `This is ${counted(length, 'byte')}, and ${size} are needed.`,
    length < size ? padFixes(data, size) : [],
  )
}

function padFixes(data: Hex, size: number): Fix[] {
  if (data === '0x') return [{ label: 'Fill with zeros', text: padBytes(data, size, 'left') }]
  return [
    { label: 'Pad left, as a number', text: padBytes(data, size, 'left') },
    { label: 'Pad right, as text', text: padBytes(data, size, 'right') },
  ]
}

function textFixes(size: number | undefined, text: string): Fix[] {
  const utf8 = stringToHex(text)
  if (size === undefined) return [{ label: 'Encode as UTF-8', text: utf8 }]
  const selector = size === 4 ? selectorOf(text) : undefined
  const fixes: Fix[] = []
  if (selector) fixes.push({ label: 'Use its selector', text: selector })
  if (size === 32) fixes.push({ label: 'Hash with keccak256', text: keccakOfText(text) })
  if (utf8.length - 2 <= size * 2) fixes.push({ label: 'UTF-8, padded right', text: padBytes(utf8, size, 'right') })
  return fixes
}

function selectorOf(text: string): Hex | undefined {
  try {
    return parseFunction(text).selector
  } catch (error) {
    if (error instanceof AbiError) return undefined
    throw error
  }
}

/** The `function` type: 24 bytes, or an address followed by a selector or a signature. */
export function parseFunctionPointer(text: string, context: ParseContext): Hex | ValueProblem {
  if (/^0x[0-9a-f]{48}$/i.test(text)) return `0x${text.slice(2).toLowerCase()}`
  const [, target, member = ''] = /^(\w+)[.: ](.+)$/.exec(text) ?? []
  const selector = /^0x[0-9a-f]{8}$/i.test(cleanScalar(member)) ? cleanScalar(member) : selectorOf(member)
  if (!target || !selector) {
    return new ValueProblem(
      'A function is 24 bytes of hex, or an address and a signature: 0x….transfer(address,uint256).',
    )
  }
  const address = parseAddress(target, context)
  return address instanceof ValueProblem ? address : `0x${(address.slice(2) + selector.slice(2)).toLowerCase()}`
}
