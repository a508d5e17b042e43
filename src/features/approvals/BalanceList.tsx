import type { ReactNode } from 'react'
import { balancesCoverage, balanceText } from '@/core/contract/approvals/describeApprovals'
import type { FoundBalances } from '@/core/contract/approvals/findBalances'
import { visibleText } from '@/core/lib/visibleText'
import { Capped } from '@/ui/Capped'
import { TokenLabel } from './TokenLabel'

export function BalanceList({ found }: { found: FoundBalances }): ReactNode {
  const { balances, isComplete, ignored } = found
  const holdsNone = isComplete && balances.length === 0 && ignored === 0
  const notes = holdsNone ? ['No tokens were found.'] : balancesCoverage(found)
  return (
    <div className="card divide-y divide-line">
      <h3 className="px-3 py-2 font-medium">Token balances</h3>
      {balances.length > 0 && (
        <ul aria-label="Token balances" className="divide-y divide-line">
          <Capped items={balances}>
            {(balance) => (
              <li
                key={`${balance.asset.address}${balance.id}`}
                className="flex flex-wrap items-center justify-between gap-x-4 px-3 py-1.5"
              >
                <TokenLabel token={balance.asset} />
                <bdi className="wrap-anywhere min-w-0 tabular-nums">{balanceText(balance)}</bdi>
              </li>
            )}
          </Capped>
        </ul>
      )}
      {notes.length > 0 && <p className="wrap-anywhere px-3 py-2 text-muted text-xs">{visibleText(notes.join(' '))}</p>}
    </div>
  )
}
