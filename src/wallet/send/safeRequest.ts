import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { fetchSafe } from '@/core/chain/safe/safeState'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { type ActivityEntry, activity, isOpen } from '@/store/activity'
import { WalletError } from '../signers/walletError'
import type { BatchRequest, CallRequest, SafeRequest } from './request'

/** The Safe's proposals that Activity is still following. */
export function openProposals(network: Network, safe: Address): ActivityEntry[] {
  const entries = [...activity.get().values()]
  return entries.filter(
    (entry) => entry.proposal && entry.networkKey === network.key && entry.from === safe && isOpen(entry),
  )
}

/** Calls as a transaction of the Safe, with the first nonce that no open proposal holds. */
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
  const state = await fetchSafe(network.rpc, safe)
  if (!state) throw new WalletError('refused', `There is no Safe at ${safe} on ${visibleText(network.name)}.`)
  const held = new Set(openProposals(network, safe).map(({ proposal }) => proposal?.nonce))
  let { nonce } = state
  while (held.has(String(nonce))) nonce++
  const title = origin.kind === 'call' ? origin.title : `${counted(calls.length, 'call')} together`
  return {
    kind: 'safe',
    title,
    origin,
    draft: { kind: 'safe', chainId: network.chainId, safe, nonce, action: { calls }, signatures: [] },
  }
}
