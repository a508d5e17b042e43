import { type Hex, hexToNumber } from 'viem'
import type { CallOutcome } from '../readCall'
import type { Read } from './manyCalls'

/** packedReader.yul, compiled. That file describes its input and output. */
export const PACKED_READER: Hex =
  '0x60cc803803808260003960005160f01c90816002840182398080019160009381600201905b838210602f575b8585f35b909192948060c802622191c0015a1060c757825160f01c92836002820184018689013983600201019260008060145a9388010360148a018a5160601c621e8480fa3d91620f4240613fff8411915a9003111760bc575b6160008260020184011160b5578190600e1b1760f01b828701528060006002840188013e60020101949291906024565b505094602b565b505060026000906085565b94602b56'

/** EIP-3860's limit on creation code. */
const MAX_DIGITS = 2 * 49_152

const lengthPrefixed = (digits: string): string => (digits.length / 2).toString(16).padStart(4, '0') + digits

function sharedPrefix([first = '0x', ...others]: readonly Hex[]): string {
  let prefix: string = first
  for (const input of others) while (!input.startsWith(prefix)) prefix = prefix.slice(0, -2)
  return prefix
}

/** A program that makes the first `count` of the calls: as many as fit, which may be none. */
export function pack(reads: readonly Read[]): { code: Hex; count: number } {
  const inputs = reads.map(({ to, data }) => `${to.toLowerCase()}${data.slice(2)}` as Hex)
  const prefix = sharedPrefix(inputs)
  let code: Hex = `${PACKED_READER}${lengthPrefixed(prefix.slice(2))}`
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
