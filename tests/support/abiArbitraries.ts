import fc from 'fast-check'
import { bytesToHex, getAddress } from 'viem'
import { decodeUtf8 } from '../../src/core/abi/codec/decode'
import { integerRange } from '../../src/core/abi/types'

const hex = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((bytes) => bytesToHex(bytes))

const anyType = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    fc.oneof(
      fc.constantFrom(...['address', 'bool', 'string', 'bytes', 'function'].map((kind) => ({ kind }))),
      fc.record({ kind: fc.constant('integer'), signed: fc.boolean(), bits: fc.nat(31).map((n) => 8 * n + 8) }),
      fc.nat(31).map((n) => ({ kind: 'bytes', size: n + 1 })),
    ),
    fc.tuple(tie('type'), fc.nat(3)).map(([item, length]) => ({ kind: 'array', item, ...(length && { length }) })),
    fc
      .array(fc.record({ name: fc.constantFrom('', 'a', 'b', '__proto__'), type: tie('type') }), {
        minLength: 1,
        maxLength: 3,
      })
      .map((fields) => ({ kind: 'tuple', fields })),
  ),
})).type

const awkwardText = fc.string({ unit: fc.constantFrom(...'"\'\\,;[](){}: \t\r\n“”\u202e\u200b\ufeff0a', 'hex"ff"') })

function anyValue(type) {
  switch (type.kind) {
    case 'integer':
      return fc.bigInt(integerRange(type))
    case 'bool':
      return fc.boolean()
    case 'address':
      return hex(20).map((address) => getAddress(address))
    case 'function':
      return hex(24)
    case 'bytes':
      return hex(type.size ?? 0, type.size ?? 70)
    case 'string':
      return fc.oneof(fc.string({ unit: 'binary' }), awkwardText, hex(0, 6).map(decodeUtf8))
    case 'array':
      return fc.array(anyValue(type.item), { minLength: type.length ?? 0, maxLength: type.length ?? 3 })
    default:
      return fc.tuple(...type.fields.map((field) => anyValue(field.type)))
  }
}

export const anyParam = anyType.map((type) => ({ name: 'x', type }))

/** `[param, value]`, for any ABI type. */
export const anyTypedValue = anyParam.chain((param) => fc.tuple(fc.constant(param), anyValue(param.type)))
