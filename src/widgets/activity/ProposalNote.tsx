import { Link } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Hash } from 'viem'
import { checkHref } from '@/core/formats/requests/checkLink'
import { counted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { absoluteUrl } from '@/store/location'
import { proposalId, proposals, proposalText, signerCount } from '@/store/proposals'
import { CopyButton } from '@/ui/CopyButton'

export const ANYONE_CAN_EXECUTE = 'Anyone who has the link or the file with enough signatures can execute it.'

/** How far an open proposal has come, and how to pass it on. */
export function ProposalNote({ hash }: { hash: Hash }): ReactNode {
  const { chainId } = useNetwork()
  const proposal = useItem(proposals, proposalId(chainId, hash))
  if (!proposal) return <p>Its signatures are no longer in this browser. It can still be executed from a copy.</p>
  const { nonce, confirmationsRequired: needed } = proposal
  const count = signerCount(proposal)
  const href = checkHref(chainId, proposalText(proposal))
  return (
    <>
      <p>
        {count} of {counted(needed, 'signature')}, for nonce {nonce}.{' '}
        {count < needed ? 'Pass the link to the other owners.' : 'Open it to execute it.'}
      </p>
      <div className="flex flex-wrap items-center gap-x-2">
        <a href={href} className="link py-0.75">
          Open the proposal
        </a>
        <CopyButton showLabel icon={Link} label="Copy proposal link" text={() => absoluteUrl(href)} />
      </div>
      <p className="text-muted text-xs">{ANYONE_CAN_EXECUTE}</p>
    </>
  )
}
