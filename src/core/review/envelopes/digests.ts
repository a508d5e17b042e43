import { concat, type Hash, type Hex, keccak256, size } from 'viem'
import type { TypedDataHashes } from '../../abi/typedData/typedData'
import { toWord } from '../../abi/word'

export interface Digest {
  /** The label is the one that ERC-8213 gives hardware wallets. */
  label: string
  value: Hash
}

export const typedDataDigests = (hashes: TypedDataHashes, label = 'EIP-712 Digest'): Digest[] => [
  { label: 'Domain Hash', value: hashes.domainHash },
  { label: 'Message Hash', value: hashes.messageHash },
  { label, value: hashes.digest },
]

/** ERC-8213's digest of calldata. It covers no chain, target or value. */
export function calldataDigests(data: Hex, label = 'Calldata Digest'): Digest[] {
  return data === '0x' ? [] : [{ label, value: keccak256(concat([toWord(size(data)), data])) }]
}
