import type { Address } from 'viem'
import type { DecodedCall } from '@/core/abi/codec/decode'
import { nameCall } from '@/core/abi/codec/nameCall'
import { callTitle, decodeStored } from '@/core/abi/codec/storedFunction'
import type { KnownAbis } from '@/core/abi/knownAbis'
import { emptyAbi } from '@/core/abi/mergeAbis'
import type { Call } from '@/core/chain/call'
import { activity, type Deployment } from '@/store/activity'
import type { QueuedCall } from '@/store/queue'

export function toCall<From extends Address | undefined>(
  { to, data, value }: QueuedCall,
  chainId: number,
  from: From,
): Call & { from: From } {
  return { chainId, from, to, data, value: BigInt(value) }
}

export function decodeQueued({ to, data, abi }: QueuedCall, known: KnownAbis): DecodedCall | undefined {
  if (!to) return undefined
  const abis = known.forAddress(to)
  // The contract's own ABI comes first: a file could give the arguments misleading names.
  const own = decodeStored(undefined, data, abis.slice(0, 1))
  return own ?? decodeStored(abi, data) ?? nameCall([emptyAbi, ...abis.slice(1)], data)
}

/** Worked out from the bytes, so that no file can put a misleading name on a call. */
export function titleOf(call: QueuedCall, known: KnownAbis): string {
  if (!call.to) return 'Deploy a contract'
  const fn = decodeQueued(call, known)?.fn
  return fn ? callTitle(fn) : call.data === '0x' ? 'Plain transfer' : 'Raw calldata'
}

/** The name and ABI that this creation code was last sent with. */
export function deploymentOf({ to, data }: Call): Deployment | undefined {
  return to
    ? undefined
    : [...activity.get().values()].findLast((entry) => entry.kind === 'call' && !entry.to && entry.data === data)
        ?.deployment
}
