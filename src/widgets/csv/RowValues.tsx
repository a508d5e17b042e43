import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { inUnits } from '@/core/abi/codec/formatValue'
import type { AbiValue } from '@/core/abi/model'
import { integerRange } from '@/core/abi/types'
import type { Unit } from '@/core/abi/units'
import type { Slot } from '@/core/formats/csv/slot'
import { AddressChip } from '@/widgets/address/AddressChip'
import { CompactValues } from '@/widgets/values/CompactValues'

interface RowValuesProps {
  slots: readonly Slot[]
  /** For each slot, the unit that its values are shown in. */
  units: readonly (Unit | undefined)[]
  values: readonly AbiValue[]
  entryName?: string
}

/** One row's values: an amount in its unit, and an address with every digit, since look-alikes share their ends. */
export function RowValues({ slots, units, values, entryName }: RowValuesProps): ReactNode {
  return slots.map(({ param, label, fallback }, at) => {
    const { type } = param
    const [value = '', unit] = [values[at], units[at]]
    if (value === '0x' && fallback === value) return null
    const isAmount = unit && type.kind === 'integer' && typeof value === 'bigint' && value < integerRange(type).max
    if (!isAmount && type.kind !== 'address') {
      return (
        <CompactValues
          key={at}
          params={[{ ...param, name: param.name && label }]}
          values={[value]}
          entryName={entryName}
          token={unit}
        />
      )
    }
    return (
      <span key={at} className="flex min-w-0 max-w-full items-center gap-1.5">
        <span className="max-w-32 shrink-0 truncate text-muted text-xs">{label} </span>
        {isAmount ? (
          <bdi className="data font-semibold">{inUnits(value, unit)}</bdi>
        ) : (
          <AddressChip address={value as Address} full />
        )}{' '}
      </span>
    )
  })
}
