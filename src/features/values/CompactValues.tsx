import type { ReactNode } from 'react'
import type { Address, Hex } from 'viem'
import { decodeCall } from '@/abi/decode'
import { formatValue, quoteString } from '@/abi/format'
import type { AbiValue, Param } from '@/abi/model'
import { isList } from '@/abi/types'
import { isTokenAmount, type Unit } from '@/abi/units'
import { visibleText } from '@/abi/visibleText'
import { counted } from '@/abi/words'
import { AddressChip } from '@/features/address/AddressChip'
import { useKnownAbis } from '@/features/contract/useKnownAbis'
import { useNetwork } from '@/features/network/NetworkContext'
import { integerReading } from './readings'

const MAX_CHARACTERS = 96
const MAX_ITEMS_SHOWN = 8

export interface ValuesProps {
  params: readonly Param[]
  values: readonly AbiValue[]
  /** The function, event or error; with `token`, it tells which integers are amounts. */
  entryName?: string
  token?: Unit
}

/** Names and values in a line. Integers keep every digit; long text and lists are cut, and say so. */
export function CompactValues({ params, values, entryName = '', token }: ValuesProps): ReactNode {
  return (
    <span className="inline-flex min-w-0 max-w-full flex-wrap items-center gap-x-3 align-middle">
      {params.map((param, index) => (
        <span key={index} className="min-w-0 max-w-full">
          {param.name && <span className="wrap-anywhere font-sans text-muted text-xs">{visibleText(param.name)} </span>}
          <BriefValue
            param={param}
            value={values[index] ?? ''}
            unit={token && isTokenAmount(entryName, param) ? token : undefined}
          />{' '}
        </span>
      ))}
    </span>
  )
}

export function BriefValue({
  param,
  value,
  unit,
}: {
  param: Param
  value: AbiValue
  unit: Unit | undefined
}): ReactNode {
  const { addressFormat } = useNetwork()
  const { type } = param
  if (type.kind === 'address') return <AddressChip address={value as Address} compact />
  if (typeof value === 'bigint') {
    const reading = (unit || param.enumNames) && integerReading(param, value, unit)
    return (
      <>
        <span className="data">{String(value)}</span>
        {reading && <bdi className="wrap-anywhere font-sans text-muted text-xs"> ({reading})</bdi>}
      </>
    )
  }
  const isLong = type.kind === 'array' && isList(value) && value.length > MAX_ITEMS_SHOWN
  const text = isLong
    ? `[${counted(value.length, 'item')}]`
    : type.kind === 'string' && typeof value === 'string'
      ? quoteString(value)
      : formatValue(type, value, addressFormat)
  return (
    <>
      <bdi dir="ltr" className="data">
        {text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS - 1)}…` : text}
      </bdi>
      {type.kind === 'bytes' && !type.size && text.length >= 10 && <CallName data={text as Hex} />}
    </>
  )
}

function CallName({ data }: { data: Hex }): ReactNode {
  const call = decodeCall(useKnownAbis().forAddress(undefined), data)
  return (
    call && <span className="wrap-anywhere font-sans text-muted text-xs"> (calls {visibleText(call.fn.name)})</span>
  )
}
