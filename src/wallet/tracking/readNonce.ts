import { type Hash, hexToNumber, isAddressEqual } from 'viem'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { fetchTransaction, type RpcTransaction } from '@/core/chain/transactions'
import { within } from '@/core/lib/within'
import type { ActivityEntry } from '@/store/activity'
import type { WalletProvider } from '../signers/signer'
import { holdsRequest } from './matching'

const LOOKUP_MS = 2000

/** The nonce of a transaction that the wallet named, if that is the entry's: a wallet can name the wrong one. */
export function nonceIn(entry: ActivityEntry, tx: RpcTransaction | null): number | undefined {
  // Safe's providers make up a transaction for a proposal, with nonce 0 and a gas limit of 0.
  if (!tx?.gas || !isAddressEqual(tx.from, entry.from)) return undefined
  const nonce = hexToNumber(tx.nonce)
  const wasMinedEarlier = tx.blockNumber && nonce < (entry.expectedNonce ?? 0)
  return holdsRequest(entry, tx) && !wasMinedEarlier ? nonce : undefined
}

/** A cancellation can only be recognised by the nonce, which can only be read while the original is still known. */
export function readNonce(
  rpc: Rpc,
  entry: ActivityEntry,
  hash: Hash,
  wallet?: WalletProvider,
): Promise<number | undefined> {
  const fromWallet = wallet?.request({ method: 'eth_getTransactionByHash', params: [hash] })
  const nonces = [fetchTransaction(rpc, hash), fromWallet].map(
    async (lookup) =>
      nonceIn(entry, (await lookup) as RpcTransaction | null) ?? Promise.reject(new Error('Not known.')),
  )
  return within(LOOKUP_MS, Promise.any(nonces))
}
