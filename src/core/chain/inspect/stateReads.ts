import { type Address, getAddress, type Hex, isHex, size } from 'viem'
import { callFailure } from '../readCall'
import { requestAll } from '../rpc/requestAll'
import type { Rpc, RpcRequest } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'

export const callTo = (to: Address, data: Hex): RpcRequest => ({ method: 'eth_call', params: [{ to, data }, 'latest'] })
export const codeOf = (address: Address): RpcRequest => ({ method: 'eth_getCode', params: [address, 'latest'] })
export const slotOf = (address: Address, slot: Hex): RpcRequest => ({
  method: 'eth_getStorageAt',
  params: [address, slot, 'latest'],
})

/** Asks in one round trip. A call that fails answers `0x`, as one that returns nothing does; a failing RPC throws. */
export async function askAll<Name extends string>(
  rpc: Rpc,
  requests: Readonly<Record<Name, RpcRequest>>,
  signal?: AbortSignal,
): Promise<Record<Name, Hex>> {
  const answers = await requestAll(rpc, Object.values(requests), signal, (error) => Boolean(callFailure(error)))
  const named = Object.keys(requests).map((name, index) => {
    const answer = answers[index]
    if (answer instanceof RpcError) return [name, '0x']
    if (isHex(answer)) return [name, answer.toLowerCase()]
    throw new RpcError('other', 'The RPC answered with something other than hex.')
  })
  return Object.fromEntries(named)
}

/** The first word of an answer. Old Vyper contracts and their proxies pad what they return. */
export function wordIn(answer: Hex): bigint | undefined {
  return size(answer) >= 32 ? BigInt(answer.slice(0, 66)) : undefined
}

/** The address in a slot's low 20 bytes, unless it is zero. Nodes differ in whether they pad a slot. */
export function addressIn(word: Hex): Address | undefined {
  const digits = word.slice(2, 66).padStart(40, '0').slice(-40)
  return /[^0]/.test(digits) ? getAddress(`0x${digits}`) : undefined
}

/** A function that no contract has, with room for arguments. Whatever answers it would answer anything. */
export const NONSENSE_CALL: Hex = `0xca11b0a2${'0'.repeat(256)}`
