import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { fetchChainInstance } from '@/core/chain/networks/chainInstance'
import { fetchSafe } from '@/core/chain/safe/safeState'
import { fetchBlockHash } from '@/core/chain/transactions'
import { visibleText } from '@/core/lib/visibleText'
import { activity, isUnsettled } from '@/store/activity'
import { WalletError } from '../signers/walletError'
import type { BatchRequest, CallRequest, SafeRequest } from './request'
import { batchTitle } from './request'

/**
 * The first nonce that no open proposal holds. A node that is behind still offers a nonce that Activity has seen used,
 * and the same call with it would be confirmed by the earlier execution.
 */
export async function nextNonce(network: Network, safe: Address): Promise<bigint> {
  const [state, instance] = await Promise.all([fetchSafe(network.rpc, safe), fetchChainInstance(network)])
  if (!state) throw new WalletError('refused', `There is no Safe at ${safe} on ${visibleText(network.name)}.`)
  const held = new Set<string>()
  let { nonce } = state
  for (const entry of activity.get().values()) {
    const { proposal, mined, chainInstance } = entry
    const isHere = entry.networkKey === network.key && entry.from === safe && (chainInstance ?? instance) === instance
    if (!proposal || !isHere || BigInt(proposal.nonce) < nonce) continue
    if (isUnsettled(entry)) held.add(proposal.nonce)
    if (!mined) continue
    // Only another block in its place frees the nonce again.
    const blockHash = (await fetchBlockHash(network.rpc, BigInt(mined.blockNumber))) ?? mined.blockHash
    if (blockHash === mined.blockHash) nonce = BigInt(proposal.nonce) + 1n
  }
  while (held.has(String(nonce))) nonce++
  return nonce
}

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
  const nonce = await nextNonce(network, safe)
  const title = origin.kind === 'call' ? origin.title : batchTitle(calls)
  return {
    kind: 'safe',
    title,
    origin,
    draft: { kind: 'safe', chainId: network.chainId, safe, nonce, action: { calls }, signatures: [] },
  }
}
