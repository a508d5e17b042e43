import { type Address, toFunctionSelector } from 'viem'
import { isBareCall } from '../../abi/codec/bareCalls'
import type { AbiType, AbiValue, FunctionEntry } from '../../abi/model'
import { isList, isListType } from '../../abi/types'
import type { BlockRef, Call } from '../../chain/call'

/** A call to write out as code. Names from the ABI, other than the function's own, never enter the code. */
export interface Snippet {
  call: Call & { to: Address }
  block: BlockRef
  fn: FunctionEntry
  values: readonly AbiValue[]
}

export interface Member {
  type: AbiType
  value: AbiValue
}

/** The items of an array or the fields of a tuple, each with its type. */
export function membersOf({ type, value }: Member): Member[] {
  if (!isListType(type) || !isList(value)) return []
  return value.map((item, index) => ({
    type: type.kind === 'array' ? type.item : (type.fields[index]?.type as AbiType),
    value: item,
  }))
}

export function argumentsOf({ fn, values }: Snippet): Member[] {
  return membersOf({ type: { kind: 'tuple', fields: fn.inputs }, value: values })
}

/** Whether `test` holds for every value that is not itself a list. */
export function everyScalar(members: readonly Member[], test: (scalar: Member) => boolean): boolean {
  return members.every((member) => (isListType(member.type) ? everyScalar(membersOf(member), test) : test(member)))
}

function isStandard(type: AbiType): boolean {
  if (type.kind === 'array') return isStandard(type.item)
  if (type.kind === 'tuple') return type.fields.every((field) => isStandard(field.type))
  return type.kind !== 'function' && !(type.kind === 'integer' && type.alias)
}

/** Whether other tools would make the same bytes from the signature. If not, a snippet carries the calldata itself. */
export function isPortable(snippet: Snippet): boolean {
  const { fn } = snippet
  return (
    !isBareCall(fn) &&
    /^[A-Za-z_$][\w$]*$/.test(fn.name) &&
    toFunctionSelector(fn.signature) === fn.selector &&
    [...fn.inputs, ...fn.outputs].every(({ type }) => isStandard(type)) &&
    everyScalar(argumentsOf(snippet), ({ value }) => typeof value !== 'object')
  )
}
