import type { Address } from 'viem'
import type { Network } from '../../../chain/network'
import { fetchSafe, type SafeState } from '../../../chain/safe/safeState'
import { errorMessage } from '../../../lib/errorMessage'

/** What the chain says of an address that should be a Safe. Nothing is known of one on another chain. */
export interface FoundSafe {
  state?: SafeState
  /** The address answered, and not as a Safe does. */
  isNoSafe?: boolean
  /** Why the chain could not be asked. */
  failure?: string
}

export async function findSafe(
  safe: Address,
  { network, chainId, signal }: { network: Network; chainId: number; signal?: AbortSignal },
): Promise<FoundSafe> {
  if (chainId !== network.chainId) return {}
  try {
    const state = await fetchSafe(network.rpc, safe, signal)
    return state ? { state } : { isNoSafe: true }
  } catch (error) {
    signal?.throwIfAborted()
    return { failure: errorMessage(error) }
  }
}
