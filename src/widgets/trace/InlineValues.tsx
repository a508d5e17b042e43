import { Fragment, type ReactNode } from 'react'
import type { Address, Hex } from 'viem'
import { decodeCall } from '@/core/abi/codec/decode'
import { formatValue, inUnits, quoteString } from '@/core/abi/codec/formatValue'
import type { AbiType, AbiValue, Param } from '@/core/abi/model'
import { isList } from '@/core/abi/types'
import { isTokenAmount } from '@/core/abi/units'
import { visibleText } from '@/core/lib/visibleText'
import { clipped } from '@/core/lib/words'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useTokenUnit } from '@/hooks/useToken'
import { AddressChip } from '@/widgets/address/AddressChip'

const MAX_ITEMS = 12
const MAX_CHARACTERS = 140
const MAX_NESTED_CALLS = 3

interface Props {
  params: readonly Param[]
  values: readonly AbiValue[]
  /** The function or event that they belong to, and its contract: amounts of that token also show in its units. */
  entry?: { name: string; address: Address }
  /** Every digit of addresses. */
  full?: boolean
  nesting?: number
}

function NestedCall({ data, full, nesting }: { data: Hex; full?: boolean; nesting: number }): ReactNode {
  const known = useKnownAbis()
  const call = nesting < MAX_NESTED_CALLS ? decodeCall(known.forAddress(undefined), data) : undefined
  if (!call) return clipped(data, 74)
  return (
    <span className="rounded bg-raised box-decoration-clone px-1" title="These bytes read as this call">
      <span className="font-semibold">{call.fn.name}</span>(
      <InlineValues params={call.fn.inputs} values={call.values} full={full} nesting={nesting + 1} />)
    </span>
  )
}

function InlineValue({
  type,
  value,
  full,
  nesting,
}: {
  type: AbiType
  value: AbiValue
  full?: boolean
  nesting: number
}): ReactNode {
  if (isList(value)) {
    const params =
      type.kind === 'tuple'
        ? type.fields
        : type.kind === 'array'
          ? value.slice(0, MAX_ITEMS).map(() => ({ name: '', type: type.item }))
          : []
    return (
      <>
        {type.kind === 'tuple' ? '(' : '['}
        <InlineValues params={params} values={value} full={full} nesting={nesting} />
        {value.length > params.length && `, … ${value.length - params.length} more`}
        {type.kind === 'tuple' ? ')' : ']'}
      </>
    )
  }
  if (typeof value !== 'string') return clipped(formatValue(type, value), MAX_CHARACTERS)
  if (type.kind === 'address') return <AddressChip address={value as Address} full={full} compact={!full} />
  if (type.kind === 'bytes' && type.size === undefined)
    return <NestedCall data={value as Hex} full={full} nesting={nesting} />
  return type.kind === 'string' ? <bdi>{clipped(quoteString(value), MAX_CHARACTERS)}</bdi> : value
}

function InUnits({ token, amount }: { token: Address; amount: bigint }): ReactNode {
  const unit = useTokenUnit(token)
  if (!unit || unit.decimals === 0 || amount === 0n || amount >= 2n ** 128n) return null
  return <bdi className="text-muted"> ({inUnits(amount, unit)})</bdi>
}

/** Decoded values on a running line. Long ones are cut with an ellipsis; a frame's details have them whole. */
export function InlineValues({ params, values, entry, full, nesting = 0 }: Props): ReactNode {
  return params.map((param, index) => {
    const value = values[index] ?? ''
    return (
      <Fragment key={index}>
        {index > 0 && ', '}
        {param.name && <span className="text-muted">{visibleText(param.name)}: </span>}
        <InlineValue type={param.type} value={value} full={full} nesting={nesting} />
        {entry && typeof value === 'bigint' && isTokenAmount(entry.name, param) && (
          <InUnits token={entry.address} amount={value} />
        )}
      </Fragment>
    )
  })
}
