import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Unconfirmed } from '@/core/contract/approvals/confirmApprovals'
import { approvalsCoverage, DELEGATE_NOTE, doubtText } from '@/core/contract/approvals/describeApprovals'
import type { FoundApprovals } from '@/core/contract/approvals/findApprovals'
import { grantKey } from '@/core/contract/approvals/leads'
import { errorMessage } from '@/core/lib/errorMessage'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { Capped } from '@/ui/Capped'
import { Disclosure } from '@/ui/Disclosure'
import { Notice } from '@/ui/Notice'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ApprovalList } from './ApprovalList'
import { BalanceList } from './BalanceList'
import { ScanBar } from './ScanBar'
import { useAccountScan } from './useAccountScan'

function Failure({ what, error }: { what: string; error: unknown }): ReactNode {
  return (
    <Notice tone="danger" role="alert" title={`The ${what} could not be read.`}>
      {visibleText(errorMessage(error))}
    </Notice>
  )
}

/** Only addresses are shown, since nothing that these contracts say has been borne out. */
function UnconfirmedList({ claims }: { claims: readonly Unconfirmed[] }): ReactNode {
  return (
    <Disclosure summary={`${counted(claims.length, 'possible approval')} that no read confirmed`}>
      <ul className="grid gap-1.5 text-xs">
        <Capped items={claims}>
          {(claim) => (
            <li key={grantKey(claim)} className="wrap-anywhere">
              <AddressChip address={claim.token} /> for <AddressChip address={claim.spender} />
              <p className="text-muted">{visibleText(doubtText(claim))}</p>
            </li>
          )}
        </Capped>
      </ul>
    </Disclosure>
  )
}

function Findings({ owner, found }: { owner: Address; found: FoundApprovals }): ReactNode {
  const { approvals, unconfirmed, delegate, isComplete } = found
  const coverage = visibleText(approvalsCoverage(found).join(' '))
  return (
    <>
      {!isComplete && (
        <div className="p-2">
          <Notice tone="warning" role="alert">
            {coverage}
          </Notice>
        </div>
      )}
      {delegate && (
        <div className="px-3 py-2">
          <p>
            This account delegates to <AddressChip address={delegate} full />
          </p>
          <p className="text-muted text-xs">{DELEGATE_NOTE}</p>
        </div>
      )}
      {approvals.length > 0 && <ApprovalList owner={owner} approvals={approvals} />}
      {unconfirmed.length > 0 && (
        <div className="px-3 py-1.5">
          <UnconfirmedList claims={unconfirmed} />
        </div>
      )}
      <p className="px-3 py-2 text-muted text-xs">
        {isComplete && `${coverage} `}A permit that has been signed but not yet used leaves no trace to find.
      </p>
    </>
  )
}

export function ApprovalsPanel({ owner }: { owner: Address }): ReactNode {
  const state = useAccountScan(owner)
  const { approvals, balances } = state
  // An earlier result is hidden during a scan, so that it cannot pass for the present state.
  const isSettled = !approvals.isFetching
  return (
    <div className="grid grid-cols-1 gap-2">
      <div className="card divide-y divide-line">
        <ScanBar {...state} />
        {isSettled && approvals.isSuccess && <Findings owner={owner} found={approvals.data} />}
      </div>
      {isSettled && approvals.isError && <Failure what="approvals" error={approvals.error} />}
      {isSettled && !balances.isFetching && balances.isSuccess && <BalanceList found={balances.data} />}
      {approvals.isSuccess && !balances.isFetching && balances.isError && (
        <Failure what="balances" error={balances.error} />
      )}
    </div>
  )
}
