import { type Hex, keccak256, stringToBytes } from 'viem'
import type { ErrorEntry, EventEntry, FunctionEntry, Mutability, Param } from './model'
import { typeName } from './typeName'

function signatureOf(name: string, inputs: readonly Param[]): string {
  return `${name}${typeName({ kind: 'tuple', fields: inputs })}`
}

export const keccakOfText = (text: string): Hex => keccak256(stringToBytes(text))
const selectorOf = (signature: string): Hex => `0x${keccakOfText(signature).slice(2, 10)}`

/** A function whose name is unknown goes by its selector, `0x12345678(uint256)`, and keeps it through a link. */
export const isSelectorName = (name: string): name is Hex => /^0x[0-9a-f]{8}$/.test(name)

export function functionEntry(
  name: string,
  inputs: readonly Param[],
  outputs: readonly Param[],
  mutability: Mutability,
): FunctionEntry {
  const signature = signatureOf(name, inputs)
  const selector = isSelectorName(name) ? name : selectorOf(signature)
  return { name, signature, selector, inputs, outputs, mutability }
}

export function eventEntry(name: string, inputs: readonly Param[], anonymous: boolean): EventEntry {
  const signature = signatureOf(name, inputs)
  return { name, signature, topic: keccakOfText(signature), inputs, anonymous }
}

export function errorEntry(name: string, inputs: readonly Param[]): ErrorEntry {
  const signature = signatureOf(name, inputs)
  return { name, signature, selector: selectorOf(signature), inputs }
}
