import { type Address, isHex } from 'viem'
import { fetchCode } from '../account'
import { eachInParallel } from '../bulk/inParallel'
import { delegateIn } from '../bytecode'
import type { Network } from '../network'
import { RpcError } from '../rpc/rpcError'

/** `delegated` is an account that runs a contract's code by EIP-7702. `unknown` is a network that did not answer. */
export type Presence = 'contract' | 'delegated' | 'none' | 'unknown'

/** Asks each network for the address's code, a few at a time, and tells of each answer as it comes. */
export function findElsewhere(
  networks: readonly Network[],
  address: Address,
  onAnswer: (network: Network, presence: Presence) => void,
  signal?: AbortSignal,
): Promise<void> {
  async function presenceOn({ rpc }: Network): Promise<Presence> {
    try {
      const code = await fetchCode(rpc, address, 'latest', { signal })
      if (!isHex(code)) return 'unknown'
      return code === '0x' ? 'none' : delegateIn(code) ? 'delegated' : 'contract'
    } catch (error) {
      if (error instanceof RpcError) return 'unknown'
      throw error
    }
  }
  return eachInParallel(networks, async (network) => onAnswer(network, await presenceOn(network)))
}
