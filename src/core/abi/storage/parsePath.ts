import { quoted } from '../../lib/words'
import { type ParseContext, parseArgument } from '../arguments/parseArgument'
import { encodePacked } from '../codec/encode'
import type { AbiType, AbiValue } from '../model'
import { UINT256 } from '../types'
import { entryPlace, itemPlace, keyType, memberPlace } from './locate'
import type { Member, Place, ValueType } from './model'
import { parseSlot } from './parseSlot'

export type ParsedPlace = { place: Place<ValueType> } | { problem: string }

const WORD: ValueType = { kind: 'value', label: 'uint256', size: 32n, abi: UINT256 }
const STEP = /\s*(?:\.\s*([\w$]+)|\[([^\]]*)\])/y

function stepInto(place: Place, step: RegExpExecArray, context: ParseContext): Place | string {
  const [written, name, keyText = ''] = step
  const { type } = place
  if (name !== undefined) {
    const member = type.kind === 'struct' && type.members.find((each) => each.name === name)
    return member ? memberPlace(place, member) : `${type.label} has no member ${quoted(name)}.`
  }
  if (type.kind !== 'mapping' && type.kind !== 'array') return `${type.label} takes no ${quoted(written.trim())}.`
  const key = parseArgument({ name: 'key', type: type.kind === 'array' ? UINT256 : keyType(type) }, keyText, context)
  if (!key.ok) return `In ${quoted(written.trim())}: ${key.problems[0]?.message}`
  if (type.kind === 'mapping') return entryPlace({ ...place, type }, key.value)
  const index = key.value as bigint
  return type.length === undefined || index < type.length
    ? itemPlace({ ...place, type }, index)
    : `${type.label} has no item ${index}.`
}

/** A value's place as Solidity would name it, such as `accounts[me].limit`, or else a whole slot. */
export function parsePath(typed: string, variables: readonly Member[], context: ParseContext): ParsedPlace {
  const text = typed.trim()
  const [name = ''] = /^[A-Za-z_$][\w$]*/.exec(text) ?? []
  // A variable can hide an inherited private one of the same name.
  let place: Place | undefined = variables.findLast((each) => each.name === name)
  if (!place) {
    const parsed = parseSlot(text)
    if ('slot' in parsed) return { place: { slot: parsed.slot, offset: 0, type: WORD } }
    return name && variables.length > 0 ? { problem: `The contract has no variable ${quoted(name)}.` } : parsed
  }
  for (let at = name.length; at < text.length; ) {
    STEP.lastIndex = at
    const step = STEP.exec(text)
    if (!step) return { problem: `${quoted(text.slice(at))} is neither .member nor [key].` }
    at = STEP.lastIndex
    const next: Place | string = stepInto(place, step, context)
    if (typeof next === 'string') return { problem: next }
    place = next
  }
  const { type } = place
  return type.kind === 'value'
    ? { place: { ...place, type } }
    : { problem: `This is a ${type.label}. Name a value in it that fits in one slot.` }
}

/** What a value is typed as. Where the layout does not say, it is an integer of its size. */
export function valueType({ abi, size }: ValueType): AbiType {
  return abi ?? { ...UINT256, bits: Number(size) * 8 }
}

/** A slot's word with one value written into it, and its neighbours kept. */
export function withValue(word: bigint, { offset, type }: Place<ValueType>, value: AbiValue): bigint {
  const shift = BigInt(offset * 8)
  const mask = (1n << (type.size * 8n)) - 1n
  const bits = BigInt(encodePacked([{ name: '', type: valueType(type) }], [value]))
  return (word & ~(mask << shift)) | (bits << shift)
}
