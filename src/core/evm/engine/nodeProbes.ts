import { concat, type Hex, numberToHex, pad, size, slice, zeroHash } from 'viem'
import { EngineError } from '../errors'
import { readNodeCall } from '../state/nodeCall'
import type { ReadState } from '../state/stateKey'

// Each probe of the node's own EVM is sent as creation code, which needs no contract and no override.

/** Whether the chain stores a contract of this size. Many allow more than Ethereum does. */
export async function acceptsCode(read: ReadState, bytes: number): Promise<boolean> {
  const data = concat(['0x63', numberToHex(bytes, { size: 4 }), '0x6000f3'])
  const answer = await readNodeCall(read, { call: { data } })
  return answer !== undefined && !answer.error && size(answer.output) === bytes
}

export async function acceptsCreationCode(read: ReadState, bytes: number): Promise<boolean> {
  const answer = await readNodeCall(read, { call: { data: pad('0x00', { size: bytes }) } })
  return answer !== undefined && !answer.error
}

/** What `blockhash` answers on the node. It comes after a zero word, since code may not start with `0xef`. */
export async function blockHashOnNode(read: ReadState, number: bigint): Promise<Hex> {
  const data = concat(['0x7f', numberToHex(number, { size: 32 }), '0x4060205260406000f3'])
  const answer = await readNodeCall(read, { call: { data } })
  if (!answer) return zeroHash
  if (size(answer.output) !== 64) throw new EngineError(`The node did not tell the hash of block ${number}.`)
  return slice(answer.output, 32)
}
