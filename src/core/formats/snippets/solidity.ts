import { stringToBytes } from 'viem'
import { isReadOnly } from '../../abi/mutability'
import { typeName } from '../../abi/typeName'
import { isListType } from '../../abi/types'
import { argumentsOf, isPortable, type Member, type Snippet } from './snippet'

const hexLiteral = (hex: string): string => `hex"${hex.slice(2)}"`

/** Printable ASCII stays; every other byte is escaped, since the compiler refuses some characters even in `unicode""`. */
function stringLiteral(text: string): string {
  const character = (byte: number): string =>
    byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x5c
      ? String.fromCharCode(byte)
      : `\\x${byte.toString(16).padStart(2, '0')}`
  return `"${Array.from(stringToBytes(text), character).join('')}"`
}

function literal({ type, value }: Member): string {
  if (type.kind === 'bool' || type.kind === 'address') return String(value)
  if (type.kind === 'string') return stringLiteral(String(value))
  return `${typeName(type)}(${type.kind === 'bytes' ? hexLiteral(String(value)) : value})`
}

/** Statements for a function's body. Solidity has no literal for dynamic arrays or unnamed structs, so those go as bytes. */
export function soliditySnippet(snippet: Snippet): string {
  const { call, fn } = snippet
  const args = argumentsOf(snippet)
  const data =
    isPortable(snippet) && !args.some(({ type }) => isListType(type))
      ? `abi.encodeWithSignature(${[`"${fn.signature}"`, ...args.map(literal)].join(', ')})`
      : hexLiteral(call.data)
  const kind = isReadOnly(fn) ? 'staticcall' : call.value > 0n ? `call{value: ${call.value}}` : 'call'
  return [
    `address target = ${call.to};`,
    `(bool ok, bytes memory result) = target.${kind}(\n    ${data}\n);`,
    'if (!ok) assembly { revert(add(result, 32), mload(result)) }\n',
  ].join('\n')
}
