import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useEffect, useMemo } from 'react'
import { type Hex, isHex } from 'viem'
import { type Confirmation, findConfirmations } from '@/core/chain/safe/confirmations'
import { fetchSafe } from '@/core/chain/safe/safeState'
import type { CheckedSafeTransaction } from '@/core/review/review'
import { useTip } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { useSigner } from '@/hooks/useSigner'
import { proposalId, proposals } from '@/store/proposals'
import { withTabStorage } from '@/store/tabStorage'
import { keepProposal } from '@/wallet/send/keepProposal'

/** Signatures that this tab has seen, so that copies merge for someone who is no owner too, with nothing saved. */
function seenInTab(id: string, more: readonly Hex[]): Hex[] {
  const key = `callboard:signatures:${id}`
  const earlier = withTabStorage((storage) => storage.getItem(key)?.split(',')) ?? []
  const all = [...new Set([...more, ...earlier.filter((each) => isHex(each))])]
  if (all.length > earlier.length) withTabStorage((storage) => storage.setItem(key, all.join()))
  return all
}

/** Drops stored signatures that were looked at and prove nothing, as a workspace file can bring them. */
function prune(id: string, examined: readonly Hex[], valid: readonly Confirmation[]): void {
  const isFalse = ({ signature }: Confirmation): boolean =>
    examined.includes(signature) && !valid.some((each) => each.signature === signature)
  if (!proposals.get().get(id)?.confirmations.some(isFalse)) return
  void proposals.update(
    id,
    (stored) => stored && { ...stored, confirmations: stored.confirmations.filter((each) => !isFalse(each)) },
  )
}

/** A checked transaction with the Safe as it is now, and the signatures of every copy that has been opened here. */
export function useLiveProposal(checked: CheckedSafeTransaction): CheckedSafeTransaction {
  const network = useNetwork()
  const account = useSigner()?.account
  const { transaction, hashes } = checked
  const id = proposalId(network.chainId, hashes.digest)
  const stored = useItem(proposals, id)?.confirmations ?? []
  const seen = useMemo(
    () =>
      seenInTab(
        id,
        checked.confirmations.map(({ signature }) => signature),
      ),
    [id, checked],
  )
  const signatures = [...new Set([...stored.map(({ signature }) => signature), ...seen])]

  const { data } = useQuery({
    queryKey: [network.key, 'proposal', hashes.digest, signatures, useTip()],
    async queryFn({ signal }) {
      const state = (await fetchSafe(network.rpc, transaction.safe, signal)) ?? checked.state
      const { confirmations } = await findConfirmations(network, state, hashes, signatures)
      if (!network.ephemeral && transaction.nonce >= state.nonce) prune(id, signatures, confirmations)
      return { state, confirmations }
    },
    placeholderData: keepPreviousData,
    gcTime: 0,
  })
  const live = useMemo(() => ({ ...checked, ...data }), [checked, data])

  // A link saves only what concerns the user: a proposal of their own Safe, or one that is here already.
  useEffect(() => {
    const { state, confirmations } = live
    const isWanted = proposals.get().has(id) || (account && state.owners.includes(account))
    const isOpen = live.transaction.nonce >= state.nonce && !network.ephemeral
    if (isWanted && isOpen && confirmations.length > 0) void keepProposal(live, confirmations)
  }, [live, id, account, network.ephemeral])
  return live
}
