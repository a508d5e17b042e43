import { type Address, getAddress, type Hex, hexToBytes } from 'viem'

const PUSH1 = 0x60
const PUSH20 = 0x73
const PUSH32 = 0x7f
const DELEGATECALL = 0xf4

const operandSize = (opcode: number): number => (opcode >= PUSH1 && opcode <= PUSH32 ? opcode - PUSH1 + 1 : 0)

/** Where the compiler's CBOR trailer begins: its hashes would read as instructions. */
function endOfProgram(bytes: Uint8Array): number {
  const start = bytes.length - 2 - (((bytes.at(-2) ?? 0) << 8) | (bytes.at(-1) ?? 0))
  const first = bytes[start] ?? 0
  return start > 0 && first >= 0xa1 && first <= 0xa4 ? start : bytes.length
}

/** Whether the code may run another contract's. Data within it can give a false yes. */
export function mayDelegate(code: Hex): boolean {
  const bytes = hexToBytes(code)
  const end = endOfProgram(bytes)
  for (let at = 0; at < end; at += 1 + operandSize(bytes[at] ?? 0)) {
    if (bytes[at] === DELEGATECALL) return true
  }
  return false
}

/** Whether a selector or slot is among the code's constants, which compilers write without leading zeros. */
export function mentions(code: Hex, constant: Hex): boolean {
  return code.includes(constant.slice(2).replace(/^(00)+/, ''))
}

/**
 * Whether two runtime codes are one program. Immutables and library addresses differ between deployments, and an
 * artifact holds zeros or placeholders for them, so constants of those sizes are not compared.
 */
export function isSameProgram(code: Hex, other: string): boolean {
  const [mine, theirs] = [code.slice(2), other.replace(/^0x/, '').toLowerCase()]
  if (mine.length !== theirs.length || mine === '') return false
  const end = endOfProgram(hexToBytes(code)) * 2
  let at = 0
  while (at < end) {
    const opcode = Number.parseInt(mine.slice(at, at + 2), 16)
    const next = at + 2 + operandSize(opcode) * 2
    if (!theirs.startsWith(mine.slice(at, opcode === PUSH20 || opcode === PUSH32 ? at + 2 : next), at)) return false
    at = next
  }
  return mine.slice(at) === theirs.slice(at)
}

export const DELEGATION_PREFIX = '0xef0100'

/** The EIP-7702 delegate of an account. */
export function delegateIn(code: Hex): Address | undefined {
  return code.length === 48 && code.startsWith(DELEGATION_PREFIX) ? getAddress(`0x${code.slice(8)}`) : undefined
}

/** The code before and after the target, in ERC-1167, ERC-7511, Solady's, ERC-3448 and old Vyper's clones. */
const CLONES = [
  ['363d3d373d3d3d363d', '5af43d82803e903d9160..57fd5bf3'],
  ['365f5f375f5f365f', '5af43d5f5f3e5f3d9160..57fd5bf3'],
  ['3d3d3d3d363d3d37363d', '5af43d3d93803e60..57fd5bf3'],
  ['363d3d373d3d3d3d60368038038091363936013d', '5af43d3d93803e603457fd5bf3'],
  ['3660006000376110006000366000', '5af4(602c57600080fd5b|155857)6110006000f3'],
] as const

/** A clone's target. A vanity address is pushed without its leading zeros, and data may follow the code. */
export function cloneTarget(code: Hex): Address | undefined {
  for (const [before, after] of CLONES) {
    if (!code.startsWith(before, 2)) continue
    const start = before.length + 4
    const digits = operandSize(Number.parseInt(code.slice(start - 2, start), 16)) * 2
    if (digits > 0 && digits <= 40 && new RegExp(`^${after}`).test(code.slice(start + digits))) {
      return getAddress(`0x${code.slice(start, start + digits).padStart(40, '0')}`)
    }
  }
  return undefined
}
