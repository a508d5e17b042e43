import type { Hex } from 'viem'
import { keccakOfText } from '../../abi/entries'
import { isObject, type JsonObject } from '../../lib/json'

/** Safe's own serialisation, which is not canonical JSON: the sorted keys first, then each value with a comma. */
function serialise(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(serialise).join(',')}]`
  if (!isObject(value)) return JSON.stringify(value ?? null)
  const keys = Object.keys(value).sort()
  return `{${JSON.stringify(keys)}${keys.map((key) => `${serialise(value[key])},`).join('')}}`
}

/** It leaves out the batch's name and its own checksum. */
export function safeChecksum(batch: JsonObject): Hex {
  const { checksum: _, ...meta } = isObject(batch.meta) ? batch.meta : { checksum: undefined }
  return keccakOfText(serialise({ ...batch, meta: { ...meta, name: null } }))
}
