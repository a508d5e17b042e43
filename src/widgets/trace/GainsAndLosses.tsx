import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import type { BalanceChangesDescription } from '@/core/explain/describeBalanceChanges'
import { Capped } from '@/ui/Capped'
import { Notice } from '@/ui/Notice'
import { AddressChip } from '@/widgets/address/AddressChip'
import { PhraseView } from './PhraseView'
import { Section } from './Section'

export function GainsAndLosses({ balances }: { balances: BalanceChangesDescription }): ReactNode {
  const { holders, approvals, discrepancies, basis } = balances
  return (
    <Section title="Gains and losses">
      {holders.length + approvals.length > 0 && (
        <ul className="card divide-y divide-line">
          <Capped items={holders}>
            {({ holder, changes }) => (
              <li key={holder} className="flex flex-wrap items-start gap-x-3 px-2.5 py-1">
                <AddressChip address={holder} />
                <ul className="ml-auto min-w-0 text-right">
                  <Capped items={changes}>
                    {(change, index) => (
                      <li
                        key={index}
                        className={clsx('min-h-6 leading-6', change.amount < 0n ? 'text-danger' : 'text-success')}
                      >
                        <PhraseView phrase={change.phrase} />
                      </li>
                    )}
                  </Capped>
                </ul>
              </li>
            )}
          </Capped>
          <Capped items={approvals}>
            {(approval, index) => (
              <li key={index} className="px-2.5 py-1 leading-6">
                <PhraseView phrase={approval.phrase} />
              </li>
            )}
          </Capped>
        </ul>
      )}
      {discrepancies.length > 0 && (
        <Notice tone="warning">
          <ul className="grid gap-1 leading-6">
            <Capped items={discrepancies}>
              {(discrepancy, index) => (
                <li key={index}>
                  <PhraseView phrase={discrepancy} />
                </li>
              )}
            </Capped>
          </ul>
        </Notice>
      )}
      {basis.map((note, index) => (
        <p key={index} className="text-muted">
          <PhraseView phrase={note} />
        </p>
      ))}
    </Section>
  )
}
