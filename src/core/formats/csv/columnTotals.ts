import { isBareNumber } from '../../abi/arguments/columnHeader'
import type { ParseContext } from '../../abi/arguments/context'
import { formatAmount, inUnits } from '../../abi/codec/formatValue'
import type { AbiValue } from '../../abi/model'
import { isList, UINT256 } from '../../abi/types'
import { isDust, isTokenAmount } from '../../abi/units'
import { quoted } from '../../lib/words'
import { cellText } from './cell'
import { shownUnit, unitInHeader } from './columnUnit'
import type { CsvPlan } from './parseRows'

type Rows = readonly (readonly AbiValue[])[]

const sumOf = (value: AbiValue | undefined): bigint =>
  isList(value) ? value.reduce((sum: bigint, item) => sum + sumOf(item), 0n) : typeof value === 'bigint' ? value : 0n

/** The sum of each argument that is an amount, for calls whose payer or token is not known. */
export function columnTotals({ slots, matches }: CsvPlan, rows: Rows, context: ParseContext): string[] {
  return slots.flatMap((slot, at) => {
    const unit = shownUnit(slot, matches[at]?.unit, context)
    if (slot.isCoin || !(unit || isTokenAmount('', slot.param))) return []
    const sum = sumOf(rows.map((row) => row[at] ?? 0n))
    return `${quoted(slot.label)} comes to ${unit ? inUnits(sum, unit) : `${formatAmount(sum, 0)} raw units`} in all.`
  })
}

/** For a column whose bare numbers are so small in raw units that whole tokens were probably meant. */
export function dustWarnings({ layout, slots, matches }: CsvPlan, rows: Rows, context: ParseContext): string[] {
  return slots.flatMap((slot, at) => {
    const { source, unit: word } = matches[at] ?? {}
    const { unit, unitWords } = slot
    if (!unit || !unitWords || word !== '' || typeof source !== 'number') return []
    if (unitInHeader(slot, layout.header?.cells[source] ?? '', context)) return []
    const bare = layout.body.flatMap(({ number, cells }, index) => {
      const value = sumOf(rows[index]?.[at])
      return value > 0n && isBareNumber(cellText(UINT256, cells[source] ?? '')) ? { number, value } : []
    })
    const [first] = bare
    if (!first || !bare.every(({ value }) => isDust(value, unit))) return []
    return `A bare number is in raw units, so row ${first.number} has only ${inUnits(first.value, unit)}. If ${first.value} ${unitWords[0]} is meant, choose that unit above.`
  })
}
