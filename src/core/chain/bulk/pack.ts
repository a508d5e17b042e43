import { type Address, type Hex, hexToNumber } from 'viem'
import type { CallOutcome } from '../readCall'

/** packedReader.yul, compiled. That file describes its input and output. */
export const PACKED_READER: Hex =
  '0x60cb80380390818160003960005160601c9160145160f01c806016840183398180019260009482601601905b8482106036575b8686f35b90919293958060c802622191c0015a1060c657825160f01c9283600282018601878a01398360020101926000805a9288018a86621e8480fa3d91620f4240613fff8411915a9003111760bb575b6160008260020184011160b4578190600e1b1760f01b828801528060006002840189013e600201019593929190602b565b5050956032565b505060026000906083565b95603256'

/** EIP-3860's limit on creation code. */
const MAX_DIGITS = 2 * 49_152

const lengthPrefixed = (digits: string): string => (digits.length / 2).toString(16).padStart(4, '0') + digits

function sharedPrefix([first = '0x', ...others]: readonly Hex[]): string {
  let prefix: string = first
  for (const input of others) while (!input.startsWith(prefix)) prefix = prefix.slice(0, -2)
  return prefix
}

/** A program that makes the first `count` of the calls: as many as fit, which may be none. */
export function pack(to: Address, inputs: readonly Hex[]): { code: Hex; count: number } {
  const prefix = sharedPrefix(inputs)
  let code: Hex = `${PACKED_READER}${to.slice(2).toLowerCase()}${lengthPrefixed(prefix.slice(2))}`
  let count = 0
  for (const input of inputs) {
    const row = lengthPrefixed(input.slice(prefix.length))
    if (code.length - 2 + row.length > MAX_DIGITS) break
    code = `${code}${row}`
    count++
  }
  return { code, count }
}

/** The outcomes in a program's output, with `undefined` for a call that it is unsure of. Other bytes give none. */
export function unpack(output: Hex): (CallOutcome | undefined)[] {
  const outcomes: (CallOutcome | undefined)[] = []
  let position = 2
  while (position < output.length) {
    const head = hexToNumber(`0x${output.slice(position, position + 4)}`)
    const end = position + 4 + 2 * (head & 0x3fff)
    const data: Hex = `0x${output.slice(position + 4, end)}`
    const status = head >> 14
    // Without data, a failure may be a halt, or a write that only a static call forbids.
    const isRevert = status === 0 && data !== '0x'
    outcomes.push(status === 1 ? { status: 'returned', data } : isRevert ? { status: 'reverted', data } : undefined)
    position = end
  }
  return position === output.length ? outcomes : []
}
