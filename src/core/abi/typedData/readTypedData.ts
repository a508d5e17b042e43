import { type JsonObject, valueAt } from '../../lib/json'
import { counted, grouped, quoted } from '../../lib/words'
import type { AbiType } from '../model'
import { typeName } from '../typeName'
import { elementaryType } from '../types'
import { type Field, type Group, type Leaf, leaf } from './field'
import {
  fieldError,
  isAbsent,
  jsonAddress,
  jsonBool,
  jsonBytes,
  jsonInteger,
  jsonList,
  jsonObject,
  jsonString,
  RequestError,
} from './jsonValues'
import { baseType, DOMAIN_TYPE, type StructTypes, structsUsed, type TypedData } from './typedData'

export interface TypedDataReading {
  typedData: TypedData
  /** Paths of values that the text holds and the types leave out. */
  unsigned: string[]
  /** Paths of integers that a wallet would round, were it given this text. */
  roundable: string[]
  /** Every struct of the text, used or not. */
  declared: StructTypes
}

const MAX_TYPES = 200
const MAX_VALUES = 20_000
const STRUCT_NAME = /^[A-Za-z_$][\w$:.]*$/
const ARRAY_SUFFIXES = /^(\[(|[1-9]\d{0,8})\]){0,32}$/

/** EIP-712's order, which is also the order of ERC-5267's bits. */
export const DOMAIN_MEMBERS = [
  { name: 'name', type: 'string' },
  { name: 'version', type: 'string' },
  { name: 'chainId', type: 'uint256' },
  { name: 'verifyingContract', type: 'address' },
  { name: 'salt', type: 'bytes32' },
] as const

/** An alias such as `uint` is refused: some libraries hash it as written, and others as `uint256`. */
function atomicType(word: string): AbiType | undefined {
  const type = elementaryType(word)
  return type && typeName(type) === word && word !== 'function' ? type : undefined
}

function readTypes(json: JsonObject): Map<string, { name: string; type: string }[]> {
  const entries = Object.entries(json)
  if (entries.length > MAX_TYPES) throw fieldError('types', `may hold ${MAX_TYPES} structs at most.`)

  function readMember(member: unknown, path: string): { name: string; type: string } {
    const name = jsonString(valueAt(member, 'name'), `${path}.name`)
    const type = jsonString(valueAt(member, 'type'), `${path}.type`)
    if (!/^[^,()]+$/.test(name)) throw fieldError(`${path}.name`, 'must be a name without commas or parentheses.')
    const base = baseType(type)
    if ((atomicType(base) || Object.hasOwn(json, base)) && ARRAY_SUFFIXES.test(type.slice(base.length))) {
      return { name, type }
    }
    throw fieldError(`${path}.type`, `is ${quoted(type)}, which is neither an EIP-712 type nor a struct in “types”.`)
  }

  return new Map(
    entries.map(([name, list]) => {
      const path = `types.${name}`
      if (!STRUCT_NAME.test(name) || elementaryType(name))
        throw fieldError(path, 'is not a name that a struct can have.')
      const members = jsonList(list, path).map((member, at) => readMember(member, `${path}[${at}]`))
      const names = new Set(members.map((member) => member.name))
      if (names.size < members.length) throw fieldError(path, 'has two members of one name.')
      return [name, members]
    }),
  )
}

/** ethers leaves the primary type out: it is the one struct that no other refers to. */
function readPrimaryType(json: unknown, types: StructTypes): string {
  const referred = new Set([...types.values()].flat().map(({ type }) => baseType(type)))
  const roots = [...types.keys()].filter((name) => name !== DOMAIN_TYPE && !referred.has(name))
  const name = jsonString(isAbsent(json) && roots.length === 1 ? roots[0] : json, 'primaryType')
  if (name === DOMAIN_TYPE)
    throw fieldError('primaryType', 'is the domain’s own type, so there is no message to check.')
  if (!types.has(name)) throw fieldError('primaryType', `is ${quoted(name)}, which “types” does not define.`)
  return name
}

function readAtom(type: AbiType, json: unknown, path: string): Leaf['value'] {
  if (type.kind === 'integer') return jsonInteger(json, path, type)
  if (type.kind === 'bytes') return jsonBytes(json, path, type.size)
  if (type.kind === 'address') return jsonAddress(json, path)
  return type.kind === 'bool' ? jsonBool(json, path) : jsonString(json, path)
}

/** Reads typed data from what `parseExactJson` gives. Throws `RequestError`. */
export function readTypedData(json: JsonObject): TypedDataReading {
  const types = readTypes(jsonObject(json.types, 'types'))
  const primaryType = readPrimaryType(json.primaryType, types)
  const domainJson = jsonObject(json.domain, 'domain')
  // Libraries work the domain's type out from its values before they ask a wallet.
  if (!types.has(DOMAIN_TYPE)) {
    types.set(
      DOMAIN_TYPE,
      DOMAIN_MEMBERS.filter(({ name }) => !isAbsent(domainJson[name])),
    )
  }
  const unsigned: string[] = []
  const roundable: string[] = []
  let count = 0

  function readStruct(name: string, type: string, value: unknown, path: string): Group {
    const object = jsonObject(value, path)
    const declared = types.get(type) ?? []
    const names = new Set(declared.map((member) => member.name))
    for (const key of Object.keys(object)) if (!names.has(key) && object[key] !== null) unsigned.push(`${path}.${key}`)
    const members = declared.map((each) =>
      read(each.name, each.type, valueAt(object, each.name), `${path}.${each.name}`),
    )
    return { kind: 'struct', name, type, members }
  }

  function read(name: string, type: string, value: unknown, path: string): Field {
    if (++count > MAX_VALUES) throw new RequestError(`Typed data may hold ${grouped(MAX_VALUES)} values at most.`)
    const [, itemType, length] = /^(.+)\[(\d*)\]$/.exec(type) ?? []
    if (itemType) {
      const items = jsonList(value, path)
      if (length && items.length !== Number(length)) {
        throw fieldError(path, `has ${counted(items.length, 'item')}, not ${length}.`)
      }
      const members = items.map((item, at) => read(`[${at}]`, itemType, item, `${path}[${at}]`))
      return { kind: 'array', name, type, members }
    }
    const atom = atomicType(type)
    if (!atom) return readStruct(name, type, value, path)
    if (typeof value === 'bigint' && !Number.isSafeInteger(Number(value))) roundable.push(path)
    return leaf(name, atom, readAtom(atom, value, path))
  }

  const domain = readStruct('Domain', DOMAIN_TYPE, domainJson, 'domain')
  const message = readStruct(primaryType, primaryType, json.message ?? json.value, 'message')
  const used = new Set([...structsUsed(types, DOMAIN_TYPE), ...structsUsed(types, primaryType)])
  const typedData = { types: new Map([...types].filter(([name]) => used.has(name))), domain, message }
  return { typedData, unsigned, roundable, declared: types }
}

/** Typed data of one flat struct, from its encoded type: `Permit(address owner,uint256 value)`. */
export function flatTypedData(encodedType: string, domain: JsonObject, message: JsonObject): TypedData {
  const [name = '', list = ''] = encodedType.split(/[()]/)
  const members = list.split(',').map((member) => ({ type: member.split(' ')[0], name: member.split(' ')[1] }))
  return readTypedData({ types: { [name]: members }, domain, message }).typedData
}
