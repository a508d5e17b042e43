import { Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { checkHref } from '@/core/formats/requests/checkLink'
import { visibleText } from '@/core/lib/visibleText'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { navigate } from '@/store/location'
import { type Proposal, proposals, proposalText, signerCount } from '@/store/proposals'
import { Capped } from '@/ui/Capped'
import { IconButton } from '@/ui/IconButton'
import { showToast } from '@/ui/toast'
import { proposalEntry } from '@/wallet/send/keepProposal'
import { StateBadge } from '@/widgets/activity/StateBadge'
import { AddressChip } from '@/widgets/address/AddressChip'
import { Part } from './Part'

function remove(id: string, proposal: Proposal): void {
  void proposals.remove(id)
  showToast('Removed from this browser. Copies of it can still be executed.', {
    label: 'Undo',
    run: () => void proposals.put(id, proposal),
  })
}

/** The Safe transactions on this chain that this browser holds signatures for. */
export function ProposalList(): ReactNode {
  const { chainId, key } = useNetwork()
  const entries = useObservable(activity)
  const all = [...useObservable(proposals)].filter(([, proposal]) => proposal.chainId === chainId)
  if (all.length === 0) return null
  all.sort(([, a], [, b]) => a.safe.localeCompare(b.safe) || Number(BigInt(b.nonce) - BigInt(a.nonce)))
  return (
    <Part title="Proposals">
      <ul className="card divide-y divide-line">
        <Capped items={all}>
          {([id, proposal]) => {
            const entry = proposalEntry(key, proposal.safeTxHash, entries)
            return (
              <li key={id} className="flex flex-wrap items-center gap-x-3 py-1 pr-1 pl-3">
                <button
                  type="button"
                  className="link min-h-6 max-w-full truncate"
                  onClick={() => navigate(checkHref(chainId, proposalText(proposal)))}
                >
                  {entry ? visibleText(entry.title) : `Safe transaction ${proposal.nonce}`}
                </button>
                <AddressChip address={proposal.safe} compact />
                <span className="mr-auto text-muted text-xs">
                  Nonce {proposal.nonce} · {signerCount(proposal)} of {proposal.confirmationsRequired} signed
                </span>
                {entry && <StateBadge entry={entry} />}
                <IconButton
                  icon={Trash2}
                  label={`Remove the proposal with nonce ${proposal.nonce}`}
                  onClick={() => remove(id, proposal)}
                />
              </li>
            )
          }}
        </Capped>
      </ul>
    </Part>
  )
}
