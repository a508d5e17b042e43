import { type Hex, stringToHex } from 'viem'
import { formatAmount, inUnits } from '@/core/abi/codec/formatValue'
import { asDate, asDuration, asHex, asText } from '@/core/abi/codec/readings'
import type { AbiType, AbiValue } from '@/core/abi/model'
import { isInvalidText } from '@/core/abi/types'
import type { Unit } from '@/core/abi/units'
import { toWord } from '@/core/abi/word'
import { visibleText } from '@/core/lib/visibleText'

/** A way to see a value other than the usual one for its type. */
export interface View {
  label: string
  /** `undefined` where the view has nothing to say about this value. */
  show(value: AbiValue, type: AbiType): string | undefined
}

const numeric = (label: string, show: (value: bigint) => string | undefined): View => ({
  label,
  show(value, type) {
    if (typeof value === 'bigint') return show(value)
    return type.kind === 'bytes' && /^0x.{2,64}$/.test(String(value)) ? show(BigInt(value as Hex)) : undefined
  },
})

const decimal = numeric('Decimal', String)

const hex: View = {
  label: 'Hex',
  show(value, type) {
    if (typeof value === 'bigint') return asHex(value)
    if (isInvalidText(value)) return value.invalidUtf8
    return type.kind === 'string' ? stringToHex(String(value)) : type.kind === 'bytes' ? String(value) : undefined
  },
}

const text: View = {
  label: 'Text',
  show(value, type) {
    if (type.kind !== 'bytes' && !(typeof value === 'bigint' && value > 0n)) return undefined
    const data = typeof value === 'bigint' ? toWord(value).replace(/^0x(00)+/, '0x') : value
    const found = asText(data as Hex)
    return found === undefined ? `${value} (not UTF-8)` : `"${visibleText(found)}"`
  },
}

function kindsIn(type: AbiType): AbiType['kind'][] {
  if (type.kind === 'array') return kindsIn(type.item)
  return type.kind === 'tuple' ? type.fields.flatMap((field) => kindsIn(field.type)) : [type.kind]
}

/** The views that mean something for a type. */
export function viewsFor(type: AbiType, units: readonly Unit[]): View[] {
  const kinds = kindsIn(type)
  if (!kinds.includes('integer'))
    return kinds.includes('bytes') ? [decimal, text] : kinds.includes('string') ? [hex] : []
  return [
    decimal,
    hex,
    ...units.map((unit) => numeric(`In ${visibleText(unit.symbol)}`, (value) => inUnits(value, unit))),
    ...[6, 8, 18].map((places) =>
      numeric(`${places} decimals`, (value) => `${formatAmount(value, places)} × 10^${places}`),
    ),
    numeric('Date', (value) => asDate(value) ?? `${value} (not a date)`),
    numeric('Duration', asDuration),
    text,
  ]
}
