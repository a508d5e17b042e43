import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { formatAmount, formatValue, quoteString } from '@/abi/format'
import type { AbiValue, Param } from '@/abi/model'
import type { Unit } from '@/abi/units'
import { visibleText } from '@/abi/visibleText'
import { AddressChip } from '@/features/address/AddressChip'
import { useNetwork } from '@/features/network/NetworkContext'

/** Longer than any integer, so that no digit is ever cut. The rest is in the event's details. */
const MAX_CHARACTERS = 140

export const clipped = (text: string): string =>
  text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text

/** One argument, on as few lines as it can be. `unit` is given when it counts a token. */
export function EventValue({ param, value, unit }: { param: Param; value: AbiValue; unit?: Unit }): ReactNode {
  const { addressFormat } = useNetwork()
  if (param.type.kind === 'address') return <AddressChip address={value as Address} compact />
  if (unit && typeof value === 'bigint') {
    return (
      <span className="data" title={value.toString()}>
        {formatAmount(value, unit.decimals)} <bdi className="font-sans">{clipped(visibleText(unit.symbol))}</bdi>
      </span>
    )
  }
  const isText = param.type.kind === 'string' && typeof value === 'string'
  const member = typeof value === 'bigint' ? param.enumNames?.[Number(value)] : undefined
  const text = isText ? quoteString(value) : formatValue(param.type, value, addressFormat)
  return <bdi className="data">{clipped(member ? `${text} (${visibleText(member)})` : text)}</bdi>
}
