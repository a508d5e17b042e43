import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { fetchChainInstance } from '@/core/chain/networks/chainInstance'
import { fetchSafe } from '@/core/chain/safe/safeState'
import { fetchBlockHash } from '@/core/chain/transactions'
import { visibleText } from '@/core/lib/visibleText'
import { activity } from '@/store/activity'
import { type Observable, observable } from '@/store/observable'
import { heldProposals } from '@/store/proposals'
import { WalletError } from '../signers/walletError'

type Where = Pick<Network, 'key' | 'chainId'>

/** The nonces of this Safe's held proposals. */
export function heldNonces(network: Where, safe: Address, instance?: string): bigint[] {
  return heldProposals(network, instance).flatMap((proposal) => (proposal.safe === safe ? BigInt(proposal.nonce) : []))
}

export interface SafeNonces {
  /** The nonce that the Safe executes next. */
  due: bigint
  /** The first from there on that no held proposal has. */
  free: bigint
}

/**
 * A node that is behind still offers a nonce that Activity has seen used, and the same call with it would be confirmed
 * by the earlier execution. So Activity has a say too.
 */
export async function fetchSafeNonces(network: Network, safe: Address): Promise<SafeNonces> {
  const [state, instance] = await Promise.all([fetchSafe(network.rpc, safe), fetchChainInstance(network)])
  if (!state) throw new WalletError('refused', `There is no Safe at ${safe} on ${visibleText(network.name)}.`)
  let due = state.nonce
  for (const { proposal, mined, chainInstance, networkKey, from } of activity.get().values()) {
    const isHere = networkKey === network.key && from === safe && (chainInstance ?? instance) === instance
    if (!proposal || !mined || !isHere || BigInt(proposal.nonce) < due) continue
    // Only another block in its place frees the nonce again.
    const blockHash = (await fetchBlockHash(network.rpc, BigInt(mined.blockNumber))) ?? mined.blockHash
    if (blockHash === mined.blockHash) due = BigInt(proposal.nonce) + 1n
  }
  const held = new Set(heldNonces(network, safe, instance))
  let free = due
  while (held.has(free)) free++
  return { due, free }
}

const chosen = observable<ReadonlyMap<string, string>>(new Map())

/** By `choiceKey`, what the user has typed as the nonce of a Safe's next proposal. It lasts until that is signed. */
export const chosenNonces: Observable<ReadonlyMap<string, string>> = chosen

export const choiceKey = ({ key }: Where, safe: Address): string => `${key} ${safe}`

export function chooseNonce(network: Where, safe: Address, text: string | undefined): void {
  const next = new Map(chosen.get())
  if (text) next.set(choiceKey(network, safe), text)
  else next.delete(choiceKey(network, safe))
  chosen.set(next)
}

/** The nonce that was typed, or the first free one where nothing was. */
export function readNonceChoice(typed: string | undefined, { due, free }: SafeNonces): bigint | { problem: string } {
  const text = typed?.trim()
  if (!text) return free
  if (!/^\d{1,15}$/.test(text)) return { problem: 'The Safe’s nonce must be a whole number of at most 15 digits.' }
  return BigInt(text) < due ? { problem: `Nonce ${text} has been used. The Safe is at nonce ${due}.` } : BigInt(text)
}

/** The nonce that a new proposal takes. */
export async function nonceToPropose(network: Network, safe: Address): Promise<bigint> {
  const nonces = await fetchSafeNonces(network, safe)
  const nonce = readNonceChoice(chosen.get().get(choiceKey(network, safe)), nonces)
  if (typeof nonce !== 'bigint') throw new WalletError('refused', nonce.problem)
  return nonce
}
