import { type Address, type Hex, numberToHex } from 'viem'

/** What every form produces, and what read, preview, send, queue and share consume. */
export interface Call {
  chainId: number
  /** Absent when nobody is connected or chosen; nodes then use the zero address. */
  from?: Address
  /** Absent for a deployment. */
  to?: Address
  data: Hex
  value: bigint
}

export type BlockRef = bigint | 'latest'

export interface RpcCall {
  from?: Address
  to?: Address
  data: Hex
  value?: Hex
}

export function toRpcCall({ from, to, data, value }: Call): RpcCall {
  return { ...(from && { from }), ...(to && { to }), data, ...(value > 0n && { value: numberToHex(value) }) }
}

export function toRpcBlock(block: BlockRef): Hex | 'latest' {
  return block === 'latest' ? block : numberToHex(block)
}

/** Equal keys mean the same bytes from the same sender on the same chain. */
export function callKey({ chainId, from, to, data, value }: Call): string {
  return [chainId, from, to, data, value].join(':').toLowerCase()
}
