import { useQuery } from '@tanstack/react-query'
import { Landmark, RefreshCw, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { listingSummary, whyIncomplete } from '@/core/contract/governance/describeWaiting'
import { counted, grouped } from '@/core/lib/words'
import type { OpenContract } from '@/hooks/openContract'
import { governanceQuery } from '@/hooks/queries/governance'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Capped } from '@/ui/Capped'
import { SectionHeading } from '@/ui/SectionHeading'
import { Spinner } from '@/ui/Spinner'
import { ReadFailure } from './ReadFailure'
import { useListing } from './useListing'
import { WaitingRow } from './WaitingRow'

function WaitingList({ contract: { address, abi } }: { contract: OpenContract }): ReactNode {
  const { query, isScanning, progress, cancel, scanRest } = useListing(address)
  const { data: listing, error } = query
  const [unfolded, setUnfolded] = useState<string>()
  const isPartial = listing !== undefined && listing.unread.length > 0
  const gap = listing && whyIncomplete(listing, abi)
  const summary = error
    ? 'The list could not be read.'
    : listing
      ? listingSummary(listing, abi)
      : 'Looking in the logs…'
  const asOf = listing?.items.length ? ` What follows is as of block ${grouped(listing.governance.head.number)}.` : ''
  return (
    <div className="card divide-y divide-line">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1.5 px-3 py-2">
        <div className="wrap-anywhere grid min-w-56 flex-1 gap-0.5">
          <p aria-live="polite" className={error || gap ? 'font-medium text-warning' : 'font-medium'}>
            {summary}
          </p>
          <p className="text-muted text-xs tabular-nums empty:hidden">
            {isScanning ? (
              <Spinner>
                {progress
                  ? `Scanned ${grouped(progress.scanned)} of ${counted(progress.total, 'block')}.`
                  : 'Starting…'}
              </Spinner>
            ) : error ? (
              `${error.message}${asOf}`
            ) : (
              gap
            )}
          </p>
        </div>
        {(isScanning || isPartial || error) && (
          <Button size="sm" icon={isScanning ? X : RefreshCw} onClick={isScanning ? cancel : scanRest}>
            {isScanning ? 'Cancel' : error ? 'Try again' : 'Scan the rest'}
          </Button>
        )}
      </div>
      {listing && listing.items.length > 0 && (
        <ul className="divide-y divide-line">
          <Capped items={listing.items}>
            {(item) => {
              const id = String(item.id)
              const toggle = (): void => setUnfolded(unfolded === id ? undefined : id)
              const { governance } = listing
              return (
                <WaitingRow key={id} {...{ item, governance, abi }} isUnfolded={unfolded === id} onToggle={toggle} />
              )
            }}
          </Capped>
        </ul>
      )}
    </div>
  )
}

/** What waits in a governor or a timelock. It shows nothing unless the contract's own answers confirm that it is one. */
export function GovernancePanel({ contract }: { contract: OpenContract }): ReactNode {
  const { data: governance, error, refetch } = useQuery(governanceQuery(useNetwork(), contract.address))
  if (error)
    return (
      <ReadFailure
        title="Whether this contract has open proposals could not be read."
        error={error}
        onRetry={refetch}
      />
    )
  if (!governance) return null
  const title = governance.kind === 'governor' ? 'Proposals' : 'Scheduled calls'
  return (
    <section aria-label={title}>
      <SectionHeading title={title} icon={Landmark} />
      <WaitingList contract={contract} />
    </section>
  )
}
