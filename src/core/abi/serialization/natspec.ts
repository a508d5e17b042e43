import { isObject, textAt, valueAt } from '../../lib/json'
import type { AbiType, ContractAbi, Param } from '../model'

interface Documented {
  name: string
  signature: string
  inputs: readonly Param[]
  outputs?: readonly Param[]
  doc?: string
}

/** Adds what solc's `userdoc` and `devdoc` say. */
export function withNatSpec(abi: ContractAbi, userdoc: unknown, devdoc: unknown): ContractAbi {
  if (!isObject(userdoc) && !isObject(devdoc)) return abi

  function document<Entry extends Documented>(section: string, entry: Entry): Entry {
    // An error has a list, with one item for each declaration.
    const [user, dev = valueAt(devdoc, 'stateVariables', entry.name)] = [userdoc, devdoc].map(
      (docs) => [valueAt(docs, section, entry.signature)].flat()[0],
    )
    const doc = tidy(textAt(user, 'notice') ?? textAt(dev, 'details')) ?? entry.doc
    const describe = (params: readonly Param[], key: string): Param[] =>
      params.map((param, index) => withDoc(param, tidy(textAt(dev, key, param.name || `_${index}`))))
    const outputs = entry.outputs && { outputs: describe(entry.outputs, 'returns') }
    return withDoc({ ...entry, inputs: describe(entry.inputs, 'params'), ...outputs }, doc)
  }

  return {
    ...abi,
    functions: abi.functions.map((fn) => document('methods', fn)),
    events: abi.events.map((event) => document('events', event)),
    errors: abi.errors.map((error) => document('errors', error)),
  }
}

export function withDoc<Item extends { doc?: string }>(item: Item, doc: string | undefined): Item {
  return doc ? { ...item, doc } : item
}

export function tidy(text: string | undefined): string | undefined {
  return text?.replace(/\s+/g, ' ').trim()
}

/** The members of each enum in solc's syntax trees, by the `internalType` that an ABI gives it. */
export function enumsIn(trees: unknown): Map<string, string[]> {
  const enums = new Map<string, string[]>()
  const clashing = new Set<string>()
  const pending = [trees]
  // Enums are declared in a file or a contract, so function bodies need no visit.
  for (const node of pending) {
    const members = valueAt(node, 'members')
    const children = Array.isArray(node) ? node : valueAt(node, 'nodes')
    if (Array.isArray(children)) for (const child of children) pending.push(child)
    if (valueAt(node, 'nodeType') !== 'EnumDefinition' || !Array.isArray(members)) continue
    const key = `enum ${textAt(node, 'canonicalName')}`
    const names = members.map((member) => textAt(member, 'name') ?? '')
    if (enums.has(key) && String(enums.get(key)) !== String(names)) clashing.add(key)
    enums.set(key, names)
  }
  for (const key of clashing) enums.delete(key)
  return enums
}

export function withEnumNames(abi: ContractAbi, enums: ReadonlyMap<string, readonly string[]>): ContractAbi {
  if (enums.size === 0) return abi
  const nameType = (type: AbiType): AbiType => {
    if (type.kind === 'array') return { ...type, item: nameType(type.item) }
    return type.kind === 'tuple' ? { ...type, fields: type.fields.map(nameParam) } : type
  }
  const nameParam = (param: Param): Param => {
    const enumNames = enums.get(param.internalType?.split('[')[0] ?? '')
    return { ...param, type: nameType(param.type), ...(enumNames && { enumNames }) }
  }
  const nameInputs = <Entry extends { inputs: readonly Param[] }>(entry: Entry): Entry => ({
    ...entry,
    inputs: entry.inputs.map(nameParam),
  })
  return {
    ...abi,
    functions: abi.functions.map((fn) => ({ ...nameInputs(fn), outputs: fn.outputs.map(nameParam) })),
    events: abi.events.map(nameInputs),
    errors: abi.errors.map(nameInputs),
    ...(abi.creation && { creation: nameInputs(abi.creation) }),
  }
}
