import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { WalletError } from '../signers/walletError'
import type { BatchRequest, CallRequest, SafeRequest } from './request'
import { batchTitle } from './request'
import { nonceToPropose } from './safeNonces'

/** Calls as a transaction of the Safe. */
export async function asSafeRequest(
  network: Network,
  safe: Address,
  origin: CallRequest | BatchRequest,
): Promise<SafeRequest> {
  const calls = (origin.kind === 'call' ? [origin.call] : origin.calls).map(({ to, value, data }) => {
    if (to) return { to, value, data }
    throw new WalletError(
      'refused',
      'A Safe cannot deploy a contract directly. Stop acting as the Safe, or call a factory.',
    )
  })
  const nonce = await nonceToPropose(network, safe)
  const title = origin.kind === 'call' ? origin.title : batchTitle(calls)
  return {
    kind: 'safe',
    title,
    origin,
    draft: { kind: 'safe', chainId: network.chainId, safe, nonce, action: { calls }, signatures: [] },
  }
}
