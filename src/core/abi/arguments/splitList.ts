import { counted, quoted } from '../../lib/words'
import type { AbiType, Param } from '../model'
import { typeName } from '../typeName'
import { type ArrayType, isListType, type ListType, type TupleType } from '../types'
import { trimPadding } from './clean'
import { canBeBlank } from './parseScalar'
import { type Group, type Item, ListError, scanLines, type Word } from './scanList'

/** What is typed for one value: its text, or for an array or tuple shown as rows, a draft for each member. */
export type Draft = string | readonly Draft[]

type Path = readonly number[]

/** Turns the text of an array or tuple into one draft for each value in it. Throws `ListError`. */
export function splitList(type: ListType, text: string): Draft[] {
  const separator = separatorOf(type, text)
  const lines = scanLines(text, separator)
  const filled = lines.filter((line) => line.some((item) => !isBlank(item)))
  const [first] = filled[0] ?? []
  const isOneGroup = filled.length === 1 && filled[0]?.length === 1 && first?.kind === 'group'
  // `(1, 2)` for a list of tuples is one row, without the outer brackets.
  const isOneRow = isOneGroup && type.kind === 'array' && type.item.kind === 'tuple' && first.bracket !== '['
  if (isOneGroup && !isOneRow) return shapeList(type, first, [])

  if (type.kind === 'tuple') {
    const hasHeader = filled.length === 2 && headerOf(type, filled[0] ?? [])
    const [row] = hasHeader ? tableRows(type, filled, separator) : []
    return shapeList(type, row?.kind === 'group' ? row : unbracketed(filled.flat(), separator), [])
  }
  const { item } = type
  if (isListType(item)) return shapeList(type, unbracketed(tableRows(item, filled, separator), separator), [])
  if (separator === '\t' && filled.length > 1 && filled.some((line) => line.length > 1)) {
    throw new ListError('This has several rows and columns, and one list is needed. Copy one column or one row.')
  }
  // A blank cell in a column is kept: dropping it would shift this list against its neighbour.
  const column = lines.slice(lines.indexOf(filled[0] ?? []), lines.lastIndexOf(filled.at(-1) ?? []) + 1)
  if (item.kind === 'string' && separator === ',') refuseLooseCommas(filled)
  const items = column.flatMap((line) => (line.length > 0 ? line : [word('')]))
  return shapeList(type, unbracketed(items, separator), [])
}

function separatorOf(type: ListType, text: string): string {
  if (/^[[({]/.test(trimPadding(text))) return ','
  if (/[^\s,] ?\t/.test(text)) return '\t'
  return text.includes(';') && !typeName(type).includes('string') ? ';' : ','
}

const word = (text: string): Word => ({ kind: 'word', text, quoted: false })
const isBare = (item: Item | undefined): item is Word => item?.kind === 'word' && !item.quoted
const isBlank = (item: Item): boolean => isBare(item) && item.text === ''
/** Such a group has its separator where another has its bracket. */
const unbracketed = (items: Item[], separator: string): Group => ({ kind: 'group', bracket: separator, items })

/** Each line is one row, unless it holds bracketed rows of its own. A first line of field names gives their order. */
function tableRows(rowType: ListType, lines: Item[][], separator: string): Item[] {
  const header = rowType.kind === 'tuple' && lines.length > 1 ? headerOf(rowType, lines[0] ?? []) : undefined
  const holdsLists = rowType.kind === 'tuple' && rowType.fields.every((field) => isListType(field.type))
  return lines.slice(header ? 1 : 0).flatMap((line): Item[] => {
    if (!header && !holdsLists && line.every((item) => item.kind === 'group')) return line
    if (holdsLists && (line.length === 1 || line.every((item) => item.kind === 'group' && item.bracket !== '[')))
      return line
    const keyed = header?.length === line.length ? line.map((item, index) => ({ ...item, key: header[index] })) : line
    return [unbracketed(keyed, separator)]
  })
}

function headerOf({ fields }: TupleType, line: readonly Item[]): string[] | undefined {
  const plain = (name: string): string => name.replace(/[\s_]/g, '').toLowerCase()
  const names = line.flatMap((item) => {
    const field = item.kind === 'word' && fields.find(({ name }) => name && plain(name) === plain(item.text))
    return field ? [field.name] : []
  })
  return line.length === fields.length && new Set(names).size === fields.length ? names : undefined
}

function refuseLooseCommas(lines: readonly Item[][]): void {
  if (lines.length < 2 || !lines.some((line) => line.length > 1 && line.some(isBare))) return
  throw new ListError('A comma here could divide two items or be part of the text. Put each item in quotes.')
}

function shape(type: AbiType, item: Item, path: Path, isCell: boolean): Draft {
  if (item.kind === 'group') {
    if (isListType(type)) return shapeList(type, item, path)
    const hint = type.kind === 'string' ? ' Put text that starts with a bracket in quotes.' : ''
    throw new ListError(`Expected one ${typeName(type)}, not a list.${hint}`, path)
  }
  // Quotes mark a list that is nested as text, as Safe's files have it. A bare value is a lost bracket.
  if (isListType(type) && isBare(item) && item.text !== '' && !isCell) {
    throw new ListError(`Expected ${typeName(type)} in brackets, not ${quoted(item.text)}.`, path)
  }
  if (isBlank(item) && canBeBlank(type) && !isCell) throw new ListError('It is empty. Write "" if that is meant.', path)
  return item.text
}

function shapeList(type: ListType, group: Group, path: Path): Draft[] {
  const isCell = group.bracket === '\t'
  if (type.kind === 'tuple') {
    const items = fieldItems(type, group, path)
    return items.map((item, index) => shape((type.fields[index] as Param).type, item, [...path, index], isCell))
  }
  if (group.bracket === '{') throw new ListError('Expected a list in [ ], not named fields in { }.', path)
  return arrayItems(type, group, path).map((item, index) => shape(type.item, item, [...path, index], isCell))
}

function arrayItems(type: ArrayType, group: Group, path: Path): Item[] {
  if (type.item.kind === 'integer') refuseGroupedDigits(group, path)
  if (type.item.kind !== 'address') return group.items
  return group.items.flatMap((item) =>
    isBare(item) && item.text.includes(' ') ? item.text.split(/ +/).map(word) : item,
  )
}

/** `[100,200]` is two items, as Remix writes them. With less to go on, the comma may be inside a number. */
function refuseGroupedDigits({ bracket, items }: Group, path: Path): void {
  const [only] = items
  if (items.length === 1 && isBare(only) && /^-?\d{1,3}( \d{3})+$/.test(only.text)) {
    throw new ListError(
      `${quoted(only.text)} could be one grouped number or several items. Use commas, or no spaces.`,
      path,
    )
  }
  const isLoose = bracket === ',' || items.some((item, index) => index > 0 && !item.tight)
  items.forEach((item, index) => {
    const previous = items[index - 1]
    if (!item.tight || !isBare(item) || !isBare(previous) || !/^-?\d+$/.test(previous.text)) return
    const couldBeGroup = /^-?\d{1,3}$/.test(previous.text) && /^\d{3}(\D|$)/.test(item.text)
    const couldBeFraction = /^\d+ ?(?!n$|e\d|x)[a-z]/i.test(item.text)
    if (!couldBeFraction && !(couldBeGroup && (isLoose || /^0|\./.test(item.text)))) return
    throw new ListError(
      `${quoted(`${previous.text},${item.text}`)} is ambiguous: it could be one grouped number or separate items. Put a space after each comma between items, and none inside a number.`,
      path,
    )
  })
}

function fieldItems({ fields }: TupleType, group: Group, path: Path): Item[] {
  if (group.bracket === '{' || group.items[0]?.key !== undefined) return namedItems(fields, group.items, path)
  const [only] = group.items
  // Airdrop lists are often written `address amount` or `address=amount`.
  const isPair = fields.length === 2 && fields[0]?.type.kind === 'address' && group.items.length === 1 && isBare(only)
  const [, address, rest] = (isPair && /^([^\s=]+)[\s=]+(\S.*)$/.exec(only.text)) || []
  const items = address && rest ? [word(address), word(rest)] : group.items
  if (items.length === fields.length) return items
  const wanted = fields.map((field) => field.name || typeName(field.type)).join(', ')
  throw new ListError(
    `This has ${counted(items.length, 'value')}, and ${fields.length} are needed: ${quoted(wanted)}.`,
    path,
  )
}

function namedItems(fields: readonly Param[], items: readonly Item[], path: Path): Item[] {
  const names = new Set(fields.map((field) => field.name))
  if (names.has('') || names.size < fields.length) {
    throw new ListError('These fields do not each have a name of their own. Give them in order, in ( ).', path)
  }
  const byName = new Map<string, Item>()
  for (const item of items) {
    const key = item.key ?? ''
    if (!names.has(key)) throw new ListError(`${quoted(key)} is not a field.`, path)
    if (byName.has(key)) throw new ListError(`${quoted(key)} is given twice.`, path)
    byName.set(key, item)
  }
  return fields.map(({ name }) => {
    const item = byName.get(name)
    if (!item) throw new ListError(`${quoted(name)} is missing.`, path)
    return item
  })
}
