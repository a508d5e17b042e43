import type { Address, Hex } from 'viem'
import type { DecodedCall } from '../../abi/codec/decode'
import { spellString } from '../../abi/codec/rawString'
import { emptyAbi } from '../../abi/mergeAbis'
import type { AbiValue } from '../../abi/model'
import { serializeAbi } from '../../abi/text/serializeAbi'
import { isInvalidText, isList } from '../../abi/types'
import { safeChecksum } from './checksum'

/** Numbers are quoted, since JSON would round them. */
function toJson(value: AbiValue): unknown {
  if (isList(value)) return value.map(toJson)
  if (isInvalidText(value)) return spellString(value)
  return typeof value === 'bigint' ? value.toString() : value
}

function describe({ fn, values }: DecodedCall): object {
  const [{ inputs }] = JSON.parse(serializeAbi({ ...emptyAbi, functions: [fn] })) as [{ inputs: unknown }]
  const texts = values.map((value) => (isList(value) ? JSON.stringify(toJson(value)) : String(toJson(value))))
  return {
    contractMethod: { name: fn.name, payable: fn.mutability === 'payable', inputs },
    contractInputsValues: Object.fromEntries(texts.map((text, at) => [fn.inputs[at]?.name || at, text])),
  }
}

interface DescribedCall {
  to?: Address
  data: Hex
  /** Wei, in decimal. */
  value: string
  decoded?: DecodedCall
}

/** A Transaction Builder file. Every call has its `data`, which Safe uses as it is; the method is for readers. */
export function writeSafeFile(chainId: number, calls: readonly DescribedCall[], createdAt = Date.now()): string {
  const transactions = calls.map(({ to, value, data, decoded }) => {
    const method = decoded ? describe(decoded) : { contractMethod: null, contractInputsValues: null }
    return { to, value, data, ...method }
  })
  const meta = { name: 'Callboard queue', description: '' }
  const batch = { version: '1.0', chainId: String(chainId), createdAt, meta, transactions }
  return `${JSON.stringify({ ...batch, meta: { ...meta, checksum: safeChecksum(batch) } }, null, 2)}\n`
}
