import { clsx } from 'clsx'
import { Check } from 'lucide-react'
import { type ReactNode, useId } from 'react'
import type { Address } from 'viem'
import type { LiveApproval } from '@/core/contract/approvals/confirmApprovals'
import { extentText, permit2Text, riskText } from '@/core/contract/approvals/describeApprovals'
import { grantKey } from '@/core/contract/approvals/leads'
import { revokeCall } from '@/core/contract/approvals/revokeCall'
import { formatLink } from '@/core/formats/links/route'
import { counted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { useQueuedCalls } from '@/hooks/useQueuedCalls'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { Capped } from '@/ui/Capped'
import { Notice } from '@/ui/Notice'
import { unfinished } from '@/wallet/queue/progress'
import { AddressChip } from '@/widgets/address/AddressChip'
import { FoundLabel } from '@/widgets/address/FoundLabel'
import { addToQueue } from '@/widgets/queue/addToQueue'
import { TokenLabel } from './TokenLabel'

interface ApprovalRowProps {
  approval: LiveApproval
  isQueued: boolean
  onRevoke(): void
}

function ApprovalRow({ approval, isQueued, onRevoke }: ApprovalRowProps): ReactNode {
  const { addressFormat } = useNetwork()
  const id = useId()
  const { asset, spender, spenderName, atRisk } = approval
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-1 px-3 py-2">
      <div id={id} className="wrap-anywhere min-w-0 grow basis-full sm:basis-0">
        <div className="flex flex-wrap items-center justify-between gap-x-4">
          <TokenLabel token={asset} />
          <bdi className={clsx('min-w-0 tabular-nums', atRisk === 0n ? 'text-muted' : 'font-medium')}>
            {riskText(approval)}
          </bdi>
        </div>
        <p>
          {spenderName && <FoundLabel name={{ source: 'wellKnown', text: spenderName }} />}
          <AddressChip address={spender} full /> may take <bdi>{extentText(approval)}</bdi>.
        </p>
        <p className="text-muted text-xs empty:hidden">{permit2Text(approval, addressFormat.format)}</p>
      </div>
      <Button
        size="sm"
        className="w-20"
        icon={isQueued ? Check : undefined}
        aria-describedby={id}
        aria-disabled={isQueued || undefined}
        onClick={isQueued ? undefined : onRevoke}
      >
        {isQueued ? 'Queued' : 'Revoke'}
      </Button>
    </li>
  )
}

export function ApprovalList({ owner, approvals }: { owner: Address; approvals: readonly LiveApproval[] }): ReactNode {
  const network = useNetwork()
  const isOwner = useSigner()?.account.toLowerCase() === owner.toLowerCase()
  const waiting = unfinished(useQueuedCalls(network), network)
  const queued = new Set(waiting.map(({ meantFor, to, data }) => [meantFor, to, data].join().toLowerCase()))
  function isQueued(approval: LiveApproval): boolean {
    const { from, to, data } = revokeCall(owner, approval).call
    return queued.has([from, to, data].join().toLowerCase())
  }
  const count = queued.size > 0 ? approvals.filter(isQueued).length : 0

  return (
    <>
      <ul aria-label="Live approvals" className="divide-y divide-line">
        <Capped items={approvals}>
          {(approval) => (
            <ApprovalRow
              key={grantKey(approval)}
              approval={approval}
              isQueued={isQueued(approval)}
              onRevoke={() => addToQueue(network, [revokeCall(owner, approval)])}
            />
          )}
        </Capped>
      </ul>
      {count > 0 && (
        <div className="p-2">
          <Notice tone={isOwner ? 'accent' : 'warning'}>
            The queue holds {counted(count, 'revocation')}. Nothing is revoked until this address sends{' '}
            {count === 1 ? 'it' : 'them'}.{!isOwner && ' Connect its wallet first, or use “Act as a Safe”.'}{' '}
            <a className="link" href={formatLink(`${network.chainId}/queue`)}>
              Open the queue
            </a>
          </Notice>
        </div>
      )}
    </>
  )
}
