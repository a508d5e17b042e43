import { RefreshCw, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { approvalsSummary, progressText } from '@/core/contract/approvals/describeApprovals'
import { isWholeChain } from '@/core/contract/approvals/scanAccount'
import { Button } from '@/ui/Button'
import { Spinner } from '@/ui/Spinner'
import type { AccountScanState } from './useAccountScan'

/** The verdict once there is one, how far the scan has come, and the way to end or repeat it. */
export function ScanBar({ approvals, balances, progress, cancel, refresh }: AccountScanState): ReactNode {
  const isBusy = approvals.isFetching || balances.isFetching
  const found = approvals.isSuccess && !approvals.isFetching ? approvals.data : undefined
  const scanning = isBusy && progress && progress.scanned < progress.total ? progress : undefined
  const isPartial = [approvals, balances].some(({ data }) => data && !isWholeChain(data.scan))
  const sought = approvals.isFetching ? 'approvals' : 'balances'
  return (
    <div className="relative flex items-center gap-3 px-3 py-2">
      <div className="grid min-w-0 flex-1 gap-0.5">
        <p aria-live="polite" className="font-medium">
          {found ? approvalsSummary(found) : isBusy ? 'Looking for approvals…' : 'The approvals are unknown.'}
        </p>
        {isBusy && (
          <p className="text-xs tabular-nums">
            <Spinner>{progressText(sought, progress)}</Spinner>
          </p>
        )}
      </div>
      <Button size="sm" icon={isBusy ? X : RefreshCw} onClick={isBusy ? cancel : refresh}>
        {isBusy ? 'Cancel' : isPartial ? 'Scan the rest' : 'Refresh'}
      </Button>
      {scanning && (
        <div
          role="progressbar"
          aria-label={`Blocks scanned for ${sought}`}
          aria-valuenow={Math.floor((100 * scanning.scanned) / scanning.total)}
          className="absolute bottom-0 left-0 h-0.5 bg-accent"
          style={{ width: `${(100 * scanning.scanned) / scanning.total}%` }}
        />
      )}
    </div>
  )
}
