import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useEffect } from 'react'
import type { CheckedSafeTransaction } from '@/core/actions/signing/review'
import { findConfirmations } from '@/core/chain/safe/confirmations'
import { fetchSafe } from '@/core/chain/safe/safeState'
import { useTip } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { proposalId, proposals } from '@/store/proposals'
import { keepProposal } from '@/wallet/send/keepProposal'

/** A checked transaction with the Safe as it is now, and the signatures of every copy that this browser has seen. */
export function useStanding(checked: CheckedSafeTransaction): CheckedSafeTransaction {
  const network = useNetwork()
  const { transaction, hashes } = checked
  const stored = useItem(proposals, proposalId(network.chainId, hashes.digest))?.confirmations ?? []
  const signatures = [...new Set([...checked.confirmations, ...stored].map(({ signature }) => signature))]

  // Only signatures that were proven to be owners' are kept, and only while they can still be of use.
  useEffect(() => {
    const isOpen = checked.transaction.nonce >= checked.state.nonce
    if (isOpen && checked.confirmations.length > 0 && !network.ephemeral)
      void keepProposal(checked, checked.confirmations)
  }, [checked, network.ephemeral])

  const { data } = useQuery({
    queryKey: [network.key, 'standing', hashes.digest, signatures, useTip()],
    async queryFn({ signal }) {
      const state = (await fetchSafe(network.rpc, transaction.safe, signal)) ?? checked.state
      return { state, confirmations: (await findConfirmations(network, state, hashes, signatures)).confirmations }
    },
    placeholderData: keepPreviousData,
    gcTime: 0,
  })
  return { ...checked, ...data }
}
