import type { ContractAbi, FunctionEntry } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'

const TOKEN_CONSTANTS: readonly string[] = ['name()', 'symbol()', 'decimals()']
const MAY_SET_THEM = /name|symbol|decimals|metadata/i

/** A pure function; or a token's name, symbol or decimals, unless the contract seems to have a setter for them. */
export function isConstantGetter(fn: FunctionEntry, { functions }: ContractAbi): boolean {
  if (fn.mutability === 'pure') return true
  return (
    TOKEN_CONSTANTS.includes(fn.signature) &&
    !functions.some((other) => !isReadOnly(other) && MAY_SET_THEM.test(other.name))
  )
}
