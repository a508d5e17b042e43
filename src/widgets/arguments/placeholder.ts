import type { Param } from '@/core/abi/model'
import { typeName } from '@/core/abi/typeName'
import { visibleText } from '@/core/lib/visibleText'

/** Describes what to type. It never looks like a value, since blank is never taken as one. */
export function placeholderFor({ type, enumNames }: Param): string {
  switch (type.kind) {
    case 'integer':
      if (enumNames) return visibleText(enumNames.slice(0, 4).join(', ')) + (enumNames.length > 4 ? '…' : '')
      return type.bits >= 32 ? 'A whole number, or a number and a unit' : 'A whole number'
    case 'address':
      return 'An address, or “me”'
    case 'bool':
      return 'true or false'
    case 'string':
      return 'Text, exactly as typed'
    case 'bytes':
      return type.size ? `0x and ${type.size * 2} hex digits` : '0x and hex digits'
    case 'function':
      return 'address.signature(…)'
    case 'array':
      return type.item.kind === 'tuple' ? '[(…), (…)], or rows from a spreadsheet' : '[a, b], or one on each line'
    case 'tuple':
      return visibleText(`(${type.fields.map((field) => field.name || typeName(field.type)).join(', ')})`)
  }
}
