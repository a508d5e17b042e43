import type { Address } from 'viem'
import type { DecodedCall } from '@/abi/decode'
import { decodeStored } from '@/abi/storedFunction'
import type { Call } from '@/chain/call'
import type { KnownAbis } from '@/features/contract/useKnownAbis'
import type { QueuedCall } from '@/store/queue'

export function toCall<From extends Address | undefined>(
  { to, data, value }: QueuedCall,
  chainId: number,
  from: From,
): Call & { from: From } {
  return { chainId, from, to, data, value: BigInt(value) }
}

/** Equal for calls that do the same. */
export function bytesOf({ to, data, value }: QueuedCall): string {
  return [to, data, value].join(':').toLowerCase()
}

export function decodeQueued({ to, data, abi }: QueuedCall, known: KnownAbis): DecodedCall | undefined {
  return to && decodeStored(abi, data, known.forAddress(to))
}

/** Worked out from the bytes, so that no file can put a misleading name on a call. */
export function titleOf(call: QueuedCall, known: KnownAbis): string {
  if (!call.to) return 'Deploy a contract'
  return decodeQueued(call, known)?.fn.signature ?? (call.data === '0x' ? 'Plain transfer' : 'Raw calldata')
}
