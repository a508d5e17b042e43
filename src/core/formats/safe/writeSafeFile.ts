import type { Address, Hex } from 'viem'
import type { DecodedCall } from '../../abi/codec/decode'
import { emptyAbi } from '../../abi/mergeAbis'
import type { AbiValue } from '../../abi/model'
import { serializeAbi } from '../../abi/serialization/serializeAbi'
import { isList } from '../../abi/types'
import type { BatchLabel } from '../callFile'
import { safeChecksum } from './checksum'
import { encodesTo, inputKeys } from './encodeMethod'

/** Numbers are quoted, since JSON would round them. */
function toJson(value: AbiValue): unknown {
  if (isList(value)) return value.map(toJson)
  return typeof value === 'bigint' ? value.toString() : value
}

const UNDESCRIBED = { contractMethod: null, contractInputsValues: null }

/** Left out where Safe would make other bytes of it, as for a string that is not UTF-8, or two inputs of one name. */
function describe({ fn, values }: DecodedCall, data: Hex): object {
  if (fn.name === 'receive' || fn.name === 'fallback') return UNDESCRIBED
  const [{ inputs }] = JSON.parse(serializeAbi({ ...emptyAbi, functions: [fn] })) as [{ inputs: unknown }]
  const texts = values.map((value) => (isList(value) ? JSON.stringify(toJson(value)) : String(toJson(value))))
  const contractMethod = { name: fn.name, payable: fn.mutability === 'payable', inputs }
  const contractInputsValues = Object.fromEntries(inputKeys(fn).map((key, at) => [key, texts[at]]))
  return encodesTo(contractMethod, fn, contractInputsValues, data)
    ? { contractMethod, contractInputsValues }
    : UNDESCRIBED
}

interface DescribedCall {
  to?: Address
  data: Hex
  /** Wei, in decimal. */
  value: string
  decoded?: DecodedCall
  batch?: BatchLabel
}

/** What the calls' own file said, where they are from one file. Calls of several files keep the Safe, if they share it. */
function metaOf(calls: readonly DescribedCall[]): object {
  const labels = calls.flatMap(({ batch }) => batch ?? [])
  function shared(field: keyof BatchLabel): string | undefined {
    const values = new Set(labels.map((label) => label[field]))
    return values.size === 1 ? [...values][0] : undefined
  }
  const safe = shared('safe')
  return {
    name: shared('name') ?? 'Callboard queue',
    description: shared('description') ?? '',
    ...(safe && { createdFromSafeAddress: safe }),
  }
}

/** A Transaction Builder file. Every call has its `data`, which Safe uses as it is; the method is for readers. */
export function writeSafeFile(chainId: number, calls: readonly DescribedCall[], createdAt = Date.now()): string {
  const transactions = calls.map(({ to, value, data, decoded }) => {
    const method = decoded ? describe(decoded, data) : UNDESCRIBED
    return { to, value, data, ...method }
  })
  const meta = metaOf(calls)
  const batch = { version: '1.0', chainId: String(chainId), createdAt, meta, transactions }
  return `${JSON.stringify({ ...batch, meta: { ...meta, checksum: safeChecksum(batch) } }, null, 2)}\n`
}
