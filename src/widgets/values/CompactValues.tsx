import type { ReactNode } from 'react'
import type { Address, Hex } from 'viem'
import { formatValue, quoteString } from '@/core/abi/codec/formatValue'
import { nameCall } from '@/core/abi/codec/nameCall'
import { integerReading } from '@/core/abi/codec/readings'
import type { AbiType, AbiValue, Param } from '@/core/abi/model'
import { isList, isListType } from '@/core/abi/types'
import { amountUnit, type Unit } from '@/core/abi/units'
import { innerCalls } from '@/core/contract/names/innerCalls'
import { visibleText } from '@/core/lib/visibleText'
import { clipped, counted } from '@/core/lib/words'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { AddressChip } from '@/widgets/address/AddressChip'
import { GuessMark } from './GuessMark'
import { PackedCalls } from './PackedCalls'
import { RoleName } from './RoleName'

const MAX_CHARACTERS = 96
const MAX_ITEMS_SHOWN = 8
const MAX_NESTED_CALLS = 2

export interface ValuesProps {
  params: readonly Param[]
  values: readonly AbiValue[]
  /** The function, event or error; with `token`, it tells which integers are amounts. */
  entryName?: string
  token?: Unit
}

/** Names and values in a line. Integers keep every digit; long text and lists are cut, and say so. */
export function CompactValues({
  params,
  values,
  entryName = '',
  token,
  calls = 0,
}: ValuesProps & { calls?: number }): ReactNode {
  return (
    <span className="inline-flex min-w-0 max-w-full flex-wrap items-center gap-x-3 align-middle">
      {params.map((param, index) => (
        <span key={index} className="min-w-0 max-w-full">
          {param.name && <span className="wrap-anywhere font-sans text-muted text-xs">{visibleText(param.name)} </span>}
          <Argument param={param} value={values[index] ?? ''} {...{ entryName, token, calls }} />{' '}
        </span>
      ))}
    </span>
  )
}

function Argument({
  param,
  value,
  entryName,
  token,
  calls,
}: Pick<BriefProps, 'param' | 'value'> & { entryName: string; token?: Unit; calls: number }): ReactNode {
  const packed = calls <= MAX_NESTED_CALLS && innerCalls(entryName, param, value)
  if (!packed)
    return <BriefValue param={param} calls={calls} value={value} unit={amountUnit(token, entryName, param)} />
  return <PackedCalls calls={packed}>{({ to, data }) => <InnerCall to={to} data={data} calls={calls} />}</PackedCalls>
}

interface BriefProps {
  param: Param
  value: AbiValue
  unit: Unit | undefined
  /** How many calls are around it. */
  calls?: number
}

export function BriefValue({ param, value, unit, calls = 0 }: BriefProps): ReactNode {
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
        {clipped(text, MAX_CHARACTERS)}
      </bdi>
      <RoleName param={param} value={value} />
      {calls < MAX_NESTED_CALLS &&
        bytesIn(type, value)
          .slice(0, MAX_ITEMS_SHOWN)
          .map((data, index) => <InnerCall key={index} data={data} calls={calls} />)}
    </>
  )
}

/** The `bytes` in a value that are long enough to be a call, up to a few. */
function bytesIn(type: AbiType, value: AbiValue | undefined): Hex[] {
  if (type.kind === 'bytes') return !type.size && String(value).length >= 10 ? [value as Hex] : []
  if (!isListType(type) || !isList(value)) return []
  return type.kind === 'array'
    ? value.slice(0, MAX_ITEMS_SHOWN).flatMap((item) => bytesIn(type.item, item))
    : type.fields.flatMap((field, index) => bytesIn(field.type, value[index]))
}

function InnerCall({ data, to, calls }: { data: Hex; to?: Address; calls: number }): ReactNode {
  const call = nameCall(useKnownAbis().forAddress(to), data)
  if (!call) return to && <span className="data">{clipped(data, MAX_CHARACTERS)}</span>
  return (
    <span className="wrap-anywhere block border-line border-l-2 pl-2 font-sans text-muted text-xs">
      {' '}
      calls <span className="data font-semibold text-ink">{visibleText(call.fn.name)}</span>{' '}
      <span className="text-ink">
        <CompactValues params={call.fn.inputs} values={call.values} entryName={call.fn.name} calls={calls + 1} />
      </span>
      {call.fn.isGuessed && <GuessMark />}
    </span>
  )
}
