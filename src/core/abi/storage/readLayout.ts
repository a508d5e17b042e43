import * as v from 'valibot'
import { quoted } from '../../lib/words'
import { AbiError } from '../abiError'
import type { AbiType } from '../model'
import { elementaryType } from '../types'
import { type Member, SLOT_SIZE, type StorageType, type StructType } from './model'

const MAX_NESTING = 200

const count = v.pipe(v.string(), v.regex(/^\d{1,80}$/))
const variables = v.array(
  v.object({
    label: v.string(),
    slot: count,
    offset: v.pipe(v.number(), v.integer(), v.minValue(0)),
    type: v.string(),
  }),
)
const typeSchema = v.object({
  encoding: v.picklist(['inplace', 'mapping', 'dynamic_array', 'bytes']),
  label: v.string(),
  numberOfBytes: count,
  key: v.optional(v.string()),
  value: v.optional(v.string()),
  base: v.optional(v.string()),
  members: v.optional(variables),
})
const layoutSchema = v.object({ storage: variables, types: v.nullish(v.record(v.string(), typeSchema)) })

function abiTypeOf(id: string, label: string, size: number): AbiType | undefined {
  if (id.startsWith('t_userDefinedValueType')) return undefined
  if (id.startsWith('t_function_external')) return { kind: 'function' }
  if (label === 'address payable' || label.startsWith('contract ')) return { kind: 'address' }
  return elementaryType(label.startsWith('enum ') ? `uint${size * 8}` : label)
}

/** The state variables in solc's `storageLayout`. Throws `AbiError` for anything else, such as Vyper's. */
export function readLayout(layout: unknown): Member[] {
  const parsed = v.safeParse(layoutSchema, layout)
  if (!parsed.success) throw new AbiError('it is not in the form that solc writes')
  const described = new Map(Object.entries(parsed.output.types ?? {}))
  const structs = new Map<string, StructType>()

  function readMembers(list: v.InferOutput<typeof variables>, depth: number): Member[] {
    return list.map(({ label: name, slot, offset, type: id }) => {
      const type = readType(id, depth + 1)
      const fits = offset === 0 || BigInt(offset) + type.size <= SLOT_SIZE
      if (!fits) throw new AbiError(`${quoted(name)} runs past the end of its slot`)
      return { name, slot: BigInt(slot), offset, type }
    })
  }

  function readType(id = '', depth: number): StorageType {
    const known = structs.get(id)
    if (known) return known
    const description = described.get(id)
    if (!description) throw new AbiError(`the type ${quoted(id)} is not described`)
    if (depth > MAX_NESTING) throw new AbiError(`its types nest more than ${MAX_NESTING} deep`)
    const { encoding, label, numberOfBytes, key, value, base, members } = description
    const sized = { label, size: BigInt(numberOfBytes) }
    const impossible = (): AbiError => new AbiError(`the type ${quoted(label)} is not one that Solidity has`)
    if (sized.size === 0n) throw impossible()

    if (encoding === 'bytes') return { ...sized, kind: 'bytes', isText: label === 'string' }
    if (encoding === 'dynamic_array') return { ...sized, kind: 'array', item: readType(base, depth + 1) }
    if (encoding === 'mapping') {
      const keyType = readType(key, depth + 1)
      if (keyType.kind !== 'value' && keyType.kind !== 'bytes') throw impossible()
      return { ...sized, kind: 'mapping', key: keyType, value: readType(value, depth + 1) }
    }
    if (members) {
      // Known before its members are read, since they may lead back to it.
      const struct: StructType = { ...sized, kind: 'struct', members: [] }
      structs.set(id, struct)
      struct.members = readMembers(members, depth)
      return struct
    }
    if (base) {
      const [, length] = /\[(\d{1,80})\]$/.exec(label) ?? []
      if (!length) throw impossible()
      return { ...sized, kind: 'array', item: readType(base, depth + 1), length: BigInt(length) }
    }
    if (sized.size > SLOT_SIZE) throw impossible()
    return { ...sized, kind: 'value', abi: abiTypeOf(id, label, Number(sized.size)) }
  }

  return readMembers(parsed.output.storage, 0)
}
