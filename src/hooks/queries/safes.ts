import { keepPreviousData, queryOptions } from '@tanstack/react-query'
import type { Address, Hash, Hex } from 'viem'
import type { Network } from '@/core/chain/network'
import { RpcError } from '@/core/chain/rpc/rpcError'
import { findConfirmations, keyOwner } from '@/core/chain/safe/confirmations'
import { findExecution } from '@/core/chain/safe/findExecution'
import { fetchSafe, type SafeState } from '@/core/chain/safe/safeState'
import type { CheckedSafeTransaction } from '@/core/review/envelopes/safeTransaction'
import { proposalId } from '@/store/proposals'
import { doubtSignatures } from '@/wallet/send/keepProposal'
import { fetchSafeNonces } from '@/wallet/send/safeNonces'

/** Each block has a key of its own, and the last answer stays on screen until the next arrives. */
const PER_BLOCK = { placeholderData: keepPreviousData, gcTime: 0 }

export const safeQuery = (network: Network, safe: Address, tip: string | undefined) =>
  queryOptions({
    queryKey: [network.key, 'safe', safe, tip],
    queryFn: async ({ signal }) => (await fetchSafe(network.rpc, safe, signal)) ?? null,
    ...PER_BLOCK,
  })

/** `held` lists the nonces that this browser's proposals have, so that a change to them asks again. */
export const safeNoncesQuery = (network: Network, safe: Address, held: string, tip: string | undefined) =>
  queryOptions({
    queryKey: [network.key, 'safeNonces', safe, held, tip],
    queryFn: () => fetchSafeNonces(network, safe),
    ...PER_BLOCK,
  })

/** What became of a proposal whose nonce has been used. It is `null` where the RPC proves nothing. */
export const executionQuery = ({ key, rpc, chainId }: Network, state: SafeState, nonce: bigint, hash: Hash) =>
  queryOptions({
    queryKey: [key, 'safeExecution', state.address, hash],
    queryFn: async () => (await findExecution(rpc, { chainId, state, nonce, hash })) ?? null,
    staleTime: 60_000,
  })

type LiveParts = Pick<CheckedSafeTransaction, 'state' | 'confirmations'>

/** Without the RPC, what was proven stays so, and a key's signature proves itself. */
async function withKeySignatures(checked: CheckedSafeTransaction, signatures: readonly Hex[]): Promise<LiveParts> {
  const { state, hashes } = checked
  const signers = await Promise.all(signatures.map((each) => keyOwner(state, each, hashes.digest)))
  const confirmations = state.owners.flatMap((owner) => {
    const signature = signatures[signers.indexOf(owner)]
    return signature ? [{ owner, signature }] : checked.confirmations.filter((each) => each.owner === owner)
  })
  return { state, confirmations }
}

/** The Safe as it is now, and which of these signatures it would take. */
export const proposalQuery = (
  network: Network,
  checked: CheckedSafeTransaction,
  signatures: readonly Hex[],
  tip: string | undefined,
) =>
  queryOptions({
    queryKey: [network.key, 'proposal', checked.hashes.digest, signatures, tip],
    async queryFn({ signal }): Promise<LiveParts> {
      const { transaction, hashes } = checked
      const executor = checked.confirmations.find(({ isBySending }) => isBySending)?.owner
      try {
        const state = (await fetchSafe(network.rpc, transaction.safe, signal)) ?? checked.state
        const { confirmations } = await findConfirmations(network, state, hashes, signatures, executor)
        if (!network.ephemeral && transaction.nonce >= state.nonce)
          doubtSignatures(proposalId(network.chainId, hashes.digest), signatures, confirmations)
        return { state, confirmations }
      } catch (error) {
        if (!(error instanceof RpcError)) throw error
        return withKeySignatures(checked, signatures)
      }
    },
    ...PER_BLOCK,
  })
