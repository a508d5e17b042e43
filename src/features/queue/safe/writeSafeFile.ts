import type { DecodedCall } from '@/core/abi/codec/decode'
import { emptyAbi } from '@/core/abi/mergeAbis'
import type { AbiValue } from '@/core/abi/model'
import { spellString } from '@/core/abi/rawString'
import { serializeAbi } from '@/core/abi/text/serializeAbi'
import { isInvalidText, isList } from '@/core/abi/types'
import type { KnownAbis } from '@/features/contract/useKnownAbis'
import type { QueuedCall } from '@/store/queue'
import { decodeQueued } from '../queuedCall'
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

/** A Transaction Builder file. Every call has its `data`, which Safe uses as it is; the method is for readers. */
export function writeSafeFile(
  chainId: number,
  calls: readonly QueuedCall[],
  known: KnownAbis,
  createdAt = Date.now(),
): string {
  const transactions = calls.map((call) => {
    const decoded = decodeQueued(call, known)
    const method = decoded ? describe(decoded) : { contractMethod: null, contractInputsValues: null }
    return { to: call.to, value: call.value, data: call.data, ...method }
  })
  const meta = { name: 'Callboard queue', description: '' }
  const batch = { version: '1.0', chainId: String(chainId), createdAt, meta, transactions }
  return `${JSON.stringify({ ...batch, meta: { ...meta, checksum: safeChecksum(batch) } }, null, 2)}\n`
}
