import { type Address, concat, type Hex } from 'viem'
import { tryReading } from '../../abi/abiError'
import { encodeParams } from '../../abi/codec/encode'
import type { AbiType, AbiValue } from '../../abi/model'
import { parseParams } from '../../abi/serialization/signature'
import type { RecoveredFunction } from '../../chain/inspect/dispatcher'

export interface Samples {
  /** The first address among the arguments, and every further one. */
  addresses: readonly [first: Address, rest: Address]
  bytes: Hex
}

const MAX_VALUES = 200

/** Calldata with plain values for a function's arguments, or nothing if its types cannot be filled in. */
export function sampleCall({ selector, types }: RecoveredFunction, { addresses, bytes }: Samples): Hex | undefined {
  let addressCount = 0
  function sample(type: AbiType): AbiValue {
    switch (type.kind) {
      case 'integer':
        return 1n
      case 'address':
        return addresses[addressCount++ === 0 ? 0 : 1]
      case 'bool':
        return true
      case 'string':
        return 'a'
      case 'bytes':
        return type.size ? `0x${'00'.repeat(type.size)}` : bytes
      case 'function':
        return `0x${'00'.repeat(24)}`
      case 'array':
        return Array.from({ length: type.length ?? 1 }, () => sample(type.item))
      case 'tuple':
        return type.fields.map((field) => sample(field.type))
    }
  }
  const params = tryReading(() => parseParams(types)).value
  if (!params || params.reduce((count, { type }) => count + valuesIn(type), 0) > MAX_VALUES) return undefined
  const values = params.map(({ type }) => sample(type))
  return concat([selector, encodeParams(params, values)])
}

function valuesIn(type: AbiType): number {
  if (type.kind === 'array') return (type.length ?? 1) * valuesIn(type.item)
  return type.kind === 'tuple' ? type.fields.reduce((count, field) => count + valuesIn(field.type), 0) : 1
}
