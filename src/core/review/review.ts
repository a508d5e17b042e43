import { type Address, concat, type Hash, type Hex, keccak256, size } from 'viem'
import type { Group } from '../abi/typedData/field'
import type { TypedDataHashes } from '../abi/typedData/typedData'
import { toWord } from '../abi/word'
import type { Network } from '../chain/network'
import type { Confirmation } from '../chain/safe/confirmations'
import type { SafeStep } from '../chain/safe/libraries'
import type { SafeState } from '../chain/safe/safeState'
import type { SafeTransaction } from '../chain/safe/safeTransaction'
import type { PreviewedCall } from '../evm/preview/previewCalls'
import type { Phrase } from '../explain/phrase'
import type { SigningWarning } from '../formats/requests/request'
import { errorMessage } from '../lib/errorMessage'
import { visibleText } from '../lib/visibleText'

export interface ReviewOptions {
  /** Who would sign or send, where the text does not say. */
  account?: Address
  /** For a Safe transaction whose text lacks them. */
  safe?: Address
  nonce?: bigint
  /** Addresses that the user has dealt with, to catch imitations of them. */
  knownAddresses?: readonly Address[]
  /** Where a MultiSendCallOnly may be on a chain that lacks Safe's own deployments. */
  multiSends?: readonly Address[]
  /** Whether Sourcify may be asked for the ABIs of the contracts that are called. */
  lookups?: boolean
  etherscanKey?: string
  signal?: AbortSignal
}

export interface Digest {
  /** As ERC-8213 has hardware wallets name it. */
  label: string
  value: Hash
}

/** A Safe transaction whose hash the Safe itself has confirmed. */
export interface CheckedSafeTransaction {
  transaction: SafeTransaction
  state: SafeState
  hashes: TypedDataHashes
  steps: readonly SafeStep[]
  confirmations: readonly Confirmation[]
}

/** All that is known of something to sign, in the order in which it is shown. */
export interface Review {
  /** What kind of thing it is: "Permit". */
  title: string
  /** What it does. */
  summary: Phrase
  /** The calls or grants that the summary introduces. */
  items: Phrase[]
  warnings: SigningWarning[]
  notes: string[]
  preview?: { previewed: PreviewedCall; block: bigint }
  fields: Group[]
  digests: Digest[]
  /** The chain that it is for, when that is not the one that it was checked on. */
  otherChainId?: number
  /** The account that it has to be signed by, if it says. */
  signer?: Address
  safe?: CheckedSafeTransaction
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

export function otherChainWarning(chainId: bigint | number, network: Network): SigningWarning {
  const here = `${visibleText(network.name)} (${network.chainId})`
  return {
    kind: 'chain',
    text: `Another chain: this is for chain ${chainId}, not ${here}, so nothing was checked against its contracts.`,
  }
}

/** A check that could not be made must never pass for one that found nothing. */
export function uncheckedWarning(what: string, error: unknown, signal?: AbortSignal): SigningWarning {
  signal?.throwIfAborted()
  return { kind: 'unchecked', text: `Not checked: ${what}. ${errorMessage(error)}` }
}
