import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { describeExecution } from '@/core/explain/describeProposal'
import { transactionHref } from '@/core/formats/links/route'
import type { CheckedSafeTransaction } from '@/core/review/envelopes/safeTransaction'
import { executionQuery } from '@/hooks/queries/safes'
import { useNetwork } from '@/hooks/useNetwork'
import { Spinner } from '@/ui/Spinner'
import { StateBadge } from '@/widgets/activity/StateBadge'

/** What became of a proposal whose nonce has been used, where Activity did not follow it. */
export function ProposalOutcome({ checked }: { checked: CheckedSafeTransaction }): ReactNode {
  const network = useNetwork()
  const { transaction, state, hashes } = checked
  const { data, isPending } = useQuery(executionQuery(network, state, transaction.nonce, hashes.digest))
  if (isPending) return <Spinner>Finding out which transaction used its nonce…</Spinner>
  return (
    <>
      <StateBadge entry={{ state: data?.outcome ?? 'unverified' }} />
      <p>{describeExecution(transaction, data ?? undefined)}</p>
      {data && (
        <a href={transactionHref(network.chainId, data.mined.tx.hash)} className="link py-0.75 text-xs">
          Open that transaction
        </a>
      )}
    </>
  )
}
