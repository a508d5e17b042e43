import { placeName } from '../../abi/arguments/problem'
import { MAX_ITEMS } from '../../abi/limits'
import type { AbiType, AbiValue, Param } from '../../abi/model'
import { isListType, type ListType } from '../../abi/types'
import { isObject, type JsonObject, parseJson } from '../../lib/json'
import { FileError } from '../../lib/readFile'
import { counted, quoted } from '../../lib/words'
import { notEncodable, readScalar, type Syntax, shown } from './readScalar'

function syntaxOf(type: AbiType): Syntax {
  if (type.kind === 'array') return type.item.kind === 'string' ? 'json' : syntaxOf(type.item)
  return type.kind === 'tuple' ? 'json' : 'plain'
}

function unquoted(item: string): string {
  const text = item.replace(/^(["'])(.*)\1$/, '$2')
  if (!/["']/.test(text)) return text
  throw new FileError(`Safe drops quote marks and cuts a list at every comma, so ${quoted(item)} is an item to it.`)
}

/** `[1, "2", [3]]` as nested lists of texts. */
function splitPlainList(text: string): unknown {
  const [spaced] = /(?<![^\s[\],])[^\s[\],]+\s+[^\s[\],]+/.exec(text) ?? []
  if (spaced) {
    const joined = quoted(spaced.replace(/\s/g, ''))
    throw new FileError(`Safe drops white space in a list, and reads ${quoted(spaced)} as ${joined}.`)
  }
  const [grouped] = /(?<!\w)\d{1,3},0\d\d(?!\w)/.exec(text) ?? []
  if (grouped) throw new FileError(`Safe reads ${quoted(grouped)} as two items. Write numbers without separators.`)
  if (/[[,]\s+\]\s*$/.test(text)) throw notEncodable('a list that ends with a blank item', 'Remove the space before ].')
  const json = text.replace(/\s/g, '').replace(/[^[\],]+/g, (item) => JSON.stringify(unquoted(item)))
  const list = parseJson(json.replaceAll(',]', ']'))
  if (list !== undefined) return list
  throw new FileError(`${quoted(text)} has an empty item or a stray bracket. Write a list as [1,2].`)
}

function parseJsonList(text: string): unknown {
  const json = parseJson(text.trim())
  if (json !== undefined) return json
  throw notEncodable(quoted(text), 'Tuples and lists of strings are JSON: ["0x12", "5", true].')
}

function fieldsByName(fields: readonly Param[], object: JsonObject): unknown[] {
  const names = fields.map(({ name }) => name)
  if (names.includes('') || new Set(names).size < names.length) {
    throw notEncodable('an object for fields that have no names of their own', 'Write it as a list.')
  }
  const missing = names.find((name) => !Object.hasOwn(object, name))
  if (missing) throw new FileError(`${quoted(missing)} is missing.`)
  const extra = Object.keys(object).find((key) => !names.includes(key))
  if (extra !== undefined) throw new FileError(`Safe ignores ${quoted(extra)}, which is no field of this tuple.`)
  return names.map((name) => object[name])
}

function itemsOf(type: ListType, value: unknown): readonly unknown[] {
  if (type.kind === 'tuple' && isObject(value)) return fieldsByName(type.fields, value)
  if (!Array.isArray(value)) throw notEncodable(`${shown(value)} as a list`, 'Put it in square brackets.')
  if (value.length > MAX_ITEMS) throw new FileError(`A list holds at most ${counted(MAX_ITEMS, 'item')}.`)
  const needed = type.kind === 'tuple' ? type.fields.length : (type.length ?? value.length)
  if (value.length === needed) return value
  throw notEncodable(`a list of ${counted(value.length, 'item')} here`, `It needs ${counted(needed, 'item')}.`)
}

/** An entry of `contractInputsValues`, by the rules of Safe's app and not those of a form. Throws `FileError`. */
export function readInput({ name, type }: Param, text: string): AbiValue {
  const syntax = syntaxOf(type)
  const path: number[] = []

  function read(own: AbiType, value: unknown): AbiValue {
    if (!isListType(own)) {
      if (typeof value === 'object' && value !== null) throw new FileError('One value is needed here, not a list.')
      return readScalar(own, value, syntax)
    }
    return itemsOf(own, value).map((item, at) => {
      path.push(at)
      const member = read(own.kind === 'array' ? own.item : (own.fields[at] as Param).type, item)
      path.pop()
      return member
    })
  }

  try {
    if (!isListType(type)) return read(type, text)
    return read(type, syntax === 'json' ? parseJsonList(text) : splitPlainList(text))
  } catch (cause) {
    if (!(cause instanceof FileError)) throw cause
    const place = placeName(type, path).replace(/^Item/, 'item')
    throw new FileError(`${quoted(name)}${place && `, ${place}`}: ${cause.message}`, { cause })
  }
}
