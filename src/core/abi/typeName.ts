import type { AbiType } from './model'

/** The canonical spelling, as selectors hash it: `(address,uint256)[]`. */
export function typeName(type: AbiType): string {
  switch (type.kind) {
    case 'integer':
      return type.alias ?? `${type.signed ? 'int' : 'uint'}${type.bits}`
    case 'bytes':
      return `bytes${type.size ?? ''}`
    case 'array':
      return `${typeName(type.item)}[${type.length ?? ''}]`
    case 'tuple':
      return `(${type.fields.map((field) => typeName(field.type)).join(',')})`
    default:
      return type.kind
  }
}
