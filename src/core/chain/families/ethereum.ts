import type { Family, Hardfork, Header } from './family'

/** EIP-7708 reports native transfers as `Transfer` logs from this address. It is no token. */
export const NATIVE_TRANSFER_EMITTER = '0xffffFFFfFFffffffffffffffFfFFFfffFFFfFFfE'

/** EIP-7825, from Osaka. Under Amsterdam it bounds execution only, and new state is paid for beyond it. */
export const TRANSACTION_GAS_CAP = 2n ** 24n

/** Newest first. Mainnet's forks before London left no mark in the header. */
const EARLY_FORKS: readonly (readonly [firstBlock: number, Hardfork])[] = [
  [12_244_000, 'berlin'],
  [9_069_000, 'istanbul'],
  [7_280_000, 'petersburg'],
  [4_370_000, 'byzantium'],
  [2_675_000, 'spuriousDragon'],
  [2_463_000, 'tangerineWhistle'],
  [1_150_000, 'homestead'],
]

/** `isExact` is false where the chain may be further on: Osaka added no field, and many chains add none at all. */
export function hardforkByHeader(chainId: number, header: Header): { hardfork: Hardfork; isExact: boolean } {
  if (header.slotNumber || header.blockAccessListHash) return { hardfork: 'amsterdam', isExact: true }
  if (header.requestsHash) return { hardfork: 'prague', isExact: false }
  const isExact = chainId === 1
  if (header.excessBlobGas) return { hardfork: 'cancun', isExact }
  if (header.withdrawalsRoot) return { hardfork: 'shanghai', isExact }
  if (header.baseFeePerGas) return { hardfork: 'london', isExact }
  if (!isExact) return { hardfork: 'berlin', isExact }
  return { hardfork: EARLY_FORKS.find(([first]) => Number(header.number) >= first)?.[1] ?? 'chainstart', isExact }
}

export const ethereum: Family = {
  isOwnLog: ({ address }) => address.toLowerCase() === NATIVE_TRANSFER_EMITTER.toLowerCase(),
  // A rollup's receipt can have `blobGasUsed` with another meaning, and then has no price for it.
  extraFees: ({ blobGasUsed, blobGasPrice }) => [
    { label: 'blobs', amount: BigInt(blobGasUsed ?? 0) * BigInt(blobGasPrice ?? 0) },
  ],
}
