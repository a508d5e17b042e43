import type { ReactNode } from 'react'
import type { Address, Hex } from 'viem'
import { checksum } from '@/core/abi/checksum'
import { integerReading, likelyText } from '@/core/abi/codec/readings'
import type { AbiValue, Param } from '@/core/abi/model'
import { isInvalidText } from '@/core/abi/types'
import type { Unit } from '@/core/abi/units'
import { visibleText } from '@/core/lib/visibleText'
import { FoldedText } from '@/ui/FoldedText'
import { AddressChip } from '@/widgets/address/AddressChip'
import { RoleName } from './RoleName'
import type { View } from './views'

interface ScalarValueProps {
  param: Param
  value: AbiValue
  /** Given when the value is an amount of it. */
  unit: Unit | undefined
  view: View | undefined
}

export function ScalarValue({ param, value, unit, view }: ScalarValueProps): ReactNode {
  const viewed = view?.show(value, param.type)
  if (viewed !== undefined) return <Data text={viewed} />
  if (typeof value === 'bigint') return <Data text={String(value)} reading={integerReading(param, value, unit)} />
  if (isInvalidText(value)) return <Data text={value.invalidUtf8} reading="not valid UTF-8" />
  const text = String(value)
  switch (param.type.kind) {
    case 'address':
      return <AddressChip address={text as Address} full />
    case 'string':
      return <Data text={`"${visibleText(text)}"`} />
    case 'function':
      return (
        <span>
          <AddressChip address={checksum(text.slice(2, 42))} full /> <Data text={`0x${text.slice(42)}`} />
        </span>
      )
    case 'bytes': {
      const words = likelyText(text as Hex)
      return (
        <>
          <Data text={text} reading={text === '0x' ? 'empty' : words && `as text: "${words}"`} />
          <RoleName param={param} value={value} />
        </>
      )
    }
    default:
      return <Data text={text} />
  }
}

function Data({ text, reading }: { text: string; reading?: string }): ReactNode {
  return (
    <span className="inline-flex max-w-full flex-wrap items-baseline gap-x-2 py-0.75">
      <span dir="ltr" className="data min-w-0 whitespace-pre-wrap text-ink">
        <FoldedText text={text} />
      </span>{' '}
      {reading && <bdi className="wrap-anywhere min-w-0 font-sans text-muted text-xs">{reading}</bdi>}
    </span>
  )
}
