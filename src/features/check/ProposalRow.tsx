import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { SafeState } from '@/core/chain/safe/safeState'
import { isRejection, type SafeTransaction } from '@/core/chain/safe/safeTransaction'
import { describeProposal } from '@/core/explain/describeProposal'
import { checkHref } from '@/core/formats/requests/checkLink'
import { visibleText } from '@/core/lib/visibleText'
import { executionQuery } from '@/hooks/queries/safes'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { navigate } from '@/store/location'
import { type Proposal, proposalText, proposalTransaction, signerCount } from '@/store/proposals'
import { Badge } from '@/ui/Badge'
import { proposalEntry } from '@/wallet/send/keepProposal'
import { StateBadge } from '@/widgets/activity/StateBadge'
import { PhraseView } from '@/widgets/trace/PhraseView'

/** What Activity calls a proposal that did not come from a form. */
export const proposalName = (transaction: SafeTransaction): string =>
  `${isRejection(transaction) ? 'Cancellation of nonce' : 'Safe transaction'} ${transaction.nonce}`

function OutcomeBadge({ proposal, state }: { proposal: Proposal; state: SafeState }): ReactNode {
  const { data } = useQuery(executionQuery(useNetwork(), state, BigInt(proposal.nonce), proposal.safeTxHash))
  return data ? <StateBadge entry={{ state: data.outcome }} /> : <Badge>Nonce used</Badge>
}

interface ProposalRowProps {
  proposal: Proposal
  /** The Safe as it is now, once that is known. */
  state?: SafeState | null
  /** Whether it is listed among rivals, from which its name must then tell it apart. */
  hasRivals: boolean
  children?: ReactNode
}

/** A held proposal: what it does, how it stands, and the way to open it. */
export function ProposalRow({ proposal, state, hasRivals, children }: ProposalRowProps): ReactNode {
  const context = useDecodeContext()
  const { chainId, key } = context.network
  const { safeTxHash, confirmationsRequired } = proposal
  const transaction = proposalTransaction(proposal)
  const entry = proposalEntry(key, safeTxHash, useObservable(activity))
  const isUsed = state && transaction.nonce < state.nonce
  return (
    <li className="flex items-start gap-2 py-1.5 pr-1 pl-3">
      <div className="grid min-w-0 flex-1 grid-cols-1">
        <p className="sentence">
          <PhraseView phrase={describeProposal(transaction, context)} />
        </p>
        <div className="flex flex-wrap items-center gap-x-3 text-xs">
          <button
            type="button"
            className="link min-h-6 max-w-full truncate"
            onClick={() => navigate(checkHref(chainId, proposalText(proposal)))}
          >
            {entry ? visibleText(entry.title) : proposalName(transaction)}
            {hasRivals && !isRejection(transaction) && ` (${safeTxHash.slice(0, 10)}…)`}
          </button>
          {!isUsed && !entry?.mined && (
            <span className="text-muted">
              {signerCount(proposal)} of {confirmationsRequired} signed
            </span>
          )}
          {isUsed && !entry?.mined ? (
            <OutcomeBadge proposal={proposal} state={state} />
          ) : (
            entry && <StateBadge entry={entry} />
          )}
        </div>
      </div>
      {children}
    </li>
  )
}
