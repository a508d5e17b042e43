import { concatHex, type Hex, size, toHex } from 'viem'

/** A field's number, and its integer or its bytes. */
type Field = readonly [number, number | Hex]

function varint(value: number): Hex {
  const bytes: number[] = []
  let rest = BigInt(value)
  for (; rest > 0x7fn; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80)
  return toHex(Uint8Array.of(...bytes, Number(rest)))
}

/** A protobuf message as TRON writes it, with zero and empty fields left out. No integer may be negative. */
export function encodeMessage(...fields: readonly Field[]): Hex {
  return concatHex(
    fields.flatMap(([number, value]) => {
      if (value === 0 || value === '0x') return []
      if (typeof value === 'number') return [varint(number << 3), varint(value)]
      return [varint((number << 3) | 2), varint(size(value)), value]
    }),
  )
}
