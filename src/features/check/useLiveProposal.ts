import { useQuery } from '@tanstack/react-query'
import { useEffect, useMemo } from 'react'
import { type Hex, isHex } from 'viem'
import type { CheckedSafeTransaction } from '@/core/review/envelopes/safeTransaction'
import { proposalQuery } from '@/hooks/queries/safes'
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

/**
 * A checked transaction with the Safe as it is now, and the signatures of every copy that has been opened here.
 * `given` are its own text's, which are tried again at each block in case the RPC was wrong about one.
 */
export function useLiveProposal(checked: CheckedSafeTransaction, given: readonly Hex[]): CheckedSafeTransaction {
  const network = useNetwork()
  const account = useSigner()?.account
  const { hashes } = checked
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
  const signatures = [...new Set([...stored.map(({ signature }) => signature), ...seen, ...given])]

  const { data } = useQuery(proposalQuery(network, checked, signatures, useTip()))
  const live = useMemo(() => ({ ...checked, ...data }), [checked, data])

  // A link saves only what concerns the user: a proposal of their own Safe, or one that is here already.
  useEffect(() => {
    const { state, confirmations } = live
    const isWanted = proposals.get().has(id) || (account && state.owners.includes(account))
    const isOpen = live.transaction.nonce >= state.nonce && !network.ephemeral
    if (isWanted && isOpen && confirmations.some(({ isBySending }) => !isBySending))
      void keepProposal(live, confirmations)
  }, [live, id, account, network.ephemeral])
  return live
}
