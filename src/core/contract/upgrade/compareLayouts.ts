import type { SourceLayout } from '../../abi/import/solidity/sourceLayout'
import { type Member, SLOT_SIZE, type StorageType } from '../../abi/storage/model'
import type { Collision, Variable } from './harms'

const isGap = ({ name, type }: Member): boolean => /^_+gap/.test(name) && type.kind === 'array'
const startOf = ({ slot, offset }: Member): bigint => slot * SLOT_SIZE + BigInt(offset)
const overlap = (a: Member, b: Member): boolean =>
  startOf(a) < startOf(b) + b.type.size && startOf(b) < startOf(a) + a.type.size

/** Structs can hold themselves, so the pairs that are being compared are taken to fit. */
type Assumed = Map<StorageType, Set<StorageType>>

/** Whether `next` reads what `old` wrote. An array's items lie end to end, so they alone may not grow. */
function fits(old: StorageType, next: StorageType, assumed: Assumed): boolean {
  if (old.kind === 'struct' && next.kind === 'struct') {
    const pairs = assumed.get(old) ?? new Set()
    if (pairs.has(next)) return true
    assumed.set(old, pairs.add(next))
    const isSame = compareMembers(old.members, next.members, assumed).length === 0
    pairs.delete(next)
    return isSame
  }
  if (old.kind === 'mapping' && next.kind === 'mapping')
    return fits(old.key, next.key, assumed) && fits(old.value, next.value, assumed)
  if (old.kind === 'array' && next.kind === 'array') {
    const keepsItems = old.length === undefined ? next.length === undefined : (next.length ?? 0n) >= old.length
    return keepsItems && old.item.size === next.item.size && fits(old.item, next.item, assumed)
  }
  if (old.kind === 'value' && next.kind === 'value') {
    const keepsNames = (old.enumNames ?? []).every((name, at) => next.enumNames?.[at] === name)
    const isEnumAlike = Boolean(old.enumNames) === Boolean(next.enumNames)
    return old.size === next.size && JSON.stringify(old.abi) === JSON.stringify(next.abi) && isEnumAlike && keepsNames
  }
  return old.kind === 'bytes' && next.kind === 'bytes' && old.isText === next.isText
}

const variableOf = ({ name, type, slot, offset }: Member): Variable => ({ name, type: type.label, slot, offset })

function compareMembers(old: readonly Member[], all: readonly Member[], assumed: Assumed): Collision[] {
  const next = all.filter((member) => !isGap(member))
  return old.flatMap((member): Collision | [] => {
    if (isGap(member)) return []
    const found = (change: Collision['change'], other?: Member): Collision => ({
      change,
      before: variableOf(member),
      after: other && variableOf(other),
    })
    const inPlace = next.find((other) => startOf(other) === startOf(member))
    if (inPlace?.name === member.name) return fits(member.type, inPlace.type, assumed) ? [] : found('retyped', inPlace)
    const namesake = next.find(({ name }) => name === member.name)
    if (namesake) return found('moved', namesake)
    const isNew = !old.some(({ name }) => name === inPlace?.name)
    if (inPlace && isNew && fits(member.type, inPlace.type, assumed)) return found('renamed', inPlace)
    const heir = next.find((other) => overlap(member, other))
    return found(heir ? 'replaced' : 'removed', heir)
  })
}

/** Appending, filling padding or a `__gap`, and growing a mapping's struct collide with nothing. */
export function compareLayouts(old: SourceLayout, next: SourceLayout): Collision[] {
  const inNamespaces = [...old.namespaces].flatMap(([namespace, members]): Collision[] => {
    const others = next.namespaces.get(namespace)
    const found = others ? compareMembers(members, others, new Map()) : [{ change: 'removed' as const }]
    return found.map((collision) => ({ ...collision, namespace }))
  })
  return [...compareMembers(old.variables, next.variables, new Map()), ...inNamespaces]
}
