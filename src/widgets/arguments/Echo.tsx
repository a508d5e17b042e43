import type { ReactNode } from 'react'
import { type Address, type Hex, size, stringToBytes, zeroAddress } from 'viem'
import { formatAmount, quoteString } from '@/core/abi/codec/formatValue'
import { asDate, integerReading, likelyText } from '@/core/abi/codec/readings'
import type { AbiValue, Param } from '@/core/abi/model'
import { isInvalidText } from '@/core/abi/types'
import { amountUnit } from '@/core/abi/units'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { useAddressLabel } from '@/hooks/useAddressLabel'
import { useNetwork } from '@/hooks/useNetwork'
import { savedFoundName } from '@/store/labels'
import { AddressChip } from '@/widgets/address/AddressChip'
import { RoleName } from '@/widgets/values/RoleName'
import { NestedCall } from '@/widgets/values/ValueTree'
import type { FormScope } from './fieldProps'

interface EchoProps {
  param: Param
  text: string
  value: AbiValue
  scope: FormScope
}

/** Says what the text was taken to mean, wherever that is not plain from the text itself. */
export function Echo({ param, text, value, scope }: EchoProps): ReactNode {
  if (typeof value === 'bigint') return integerEcho(param, text.trim(), value, scope)
  if (isInvalidText(value)) return `${counted(size(value.invalidUtf8), 'raw byte')}, not valid UTF-8`
  switch (param.type.kind) {
    case 'address':
      return <AddressEcho text={text} address={value as Address} scope={scope} />
    case 'string':
      return stringEcho(String(value))
    case 'bytes':
      return text === '' ? null : (
        <>
          {bytesEcho(text, value as Hex, param.type.size)}
          <RoleName param={param} value={value} />
        </>
      )
    default:
      return text.trim() === String(value) ? null : <Exact text={String(value)} />
  }
}

function Exact({ text, reading }: { text: string; reading?: string }): ReactNode {
  return (
    <>
      = <span className="data text-ink">{text}</span>
      {reading && <bdi> · {reading}</bdi>}
    </>
  )
}

function integerEcho(param: Param, text: string, value: bigint, { token, entryName }: FormScope): ReactNode {
  const unit = amountUnit(token, entryName, param)
  const isDate = /^\d{4}-\d\d-/.test(text)
  const isPlain = text === String(value)
  const hasUnit = /^(?!0x).*\d ?[a-z][a-z.-]+$/i.test(text)
  const reading = isDate
    ? asDate(value)
    : (integerReading(param, value, unit) ?? (hasUnit ? undefined : magnitude(value)))
  if (isPlain) return reading && <bdi className={unit && 'font-medium text-ink'}>{reading}</bdi>
  return <Exact text={String(value)} reading={reading} />
}

/** Helps to count the zeros of a number whose unit is not known. */
function magnitude(value: bigint): string | undefined {
  const digits = String(value).length
  if (digits > 30 || digits < 6) return undefined
  return digits > 15 ? `${formatAmount(value, 18)} × 10^18` : formatAmount(value, 0)
}

function AddressEcho({ text, address, scope }: { text: string; address: Address; scope: FormScope }): ReactNode {
  const label = useAddressLabel(address)
  const { chainId } = useNetwork()
  const { addressFormat, me } = scope.parsed.context
  if (address === zeroAddress) return 'The zero address. Nothing sent there can be recovered.'
  const isPlain = text.trim().toLowerCase() === addressFormat.format(address).toLowerCase()
  if (!isPlain) return <AddressChip address={address} full />
  return label || savedFoundName(chainId, address) || address === me ? <AddressChip address={address} compact /> : null
}

function stringEcho(text: string): ReactNode {
  const hidden = visibleText(text) !== text
  if (!hidden && !/^[\s"']|\s$/.test(text)) return null
  const remark = hidden ? 'hidden characters' : /^\s|\s$/.test(text) ? 'white space at an end' : 'the quotes'
  const shown = text.length > 200 ? `${quoteString(text.slice(0, 200))}…` : quoteString(text)
  return <Exact text={shown} reading={`${counted(stringToBytes(text).length, 'byte')}, including ${remark}`} />
}

function bytesEcho(text: string, data: Hex, fixedSize: number | undefined): ReactNode {
  const words = likelyText(data)
  const reading = counted(size(data), 'byte') + (words ? ` · as text: "${words}"` : '')
  return (
    <>
      {text.includes('keccak256') ? <Exact text={data} /> : reading}
      {!fixedSize && <NestedCall data={data} />}
    </>
  )
}
