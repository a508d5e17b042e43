import { type Hex, hexToString, stringToHex } from 'viem'
import type { RpcCall } from '../../chain/call'
import type { Frame, Log } from '../trace'
import type { ReadState, StateKey } from './stateKey'

/** A call that the page's EVM cannot run. Its answer is kept like any other value of a block's state. */
export interface NodeCall {
  call: RpcCall
  /** The calls to run first. */
  after?: readonly RpcCall[]
  wantsLogs?: boolean
}

export interface NodeCallAnswer {
  how: Exclude<Frame['foreign'], 'unrun' | undefined>
  output: Hex
  error?: string
  /** The gas is counted as for a whole transaction. */
  gasUsed?: number
  logs?: Log[]
}

export const packJson = (value: object): Hex => stringToHex(JSON.stringify(value))
export const unpackJson = <Value>(packed: Hex = '0x'): Value | undefined =>
  packed === '0x' ? undefined : (JSON.parse(hexToString(packed)) as Value)

/** Gives `undefined` where there is no node: in the playground, and while a scout is guessing. */
export async function readNodeCall(read: ReadState, nodeCall: NodeCall): Promise<NodeCallAnswer | undefined> {
  const key: StateKey = `nodeCall:${packJson(nodeCall)}`
  return unpackJson((await read([key]))[0])
}
