import { useQueries } from '@tanstack/react-query'
import { clsx } from 'clsx'
import { type ReactNode, useMemo } from 'react'
import { approvals } from '@/core/evm/effects/approvals'
import { gainsAndLosses } from '@/core/evm/effects/gainsAndLosses'
import { possibleWrappers } from '@/core/evm/effects/transfers'
import type { Trace } from '@/core/evm/trace'
import {
  describeApproval,
  describeBasis,
  describeChange,
  describeDiscrepancy,
} from '@/core/explain/describeBalanceChanges'
import { useNetwork } from '@/hooks/useNetwork'
import { tokenQuery } from '@/hooks/useToken'
import { Capped } from '@/ui/Capped'
import { Notice } from '@/ui/Notice'
import { AddressChip } from '@/widgets/address/AddressChip'
import { PhraseView } from './PhraseView'
import { Section } from './Section'

export function GainsAndLosses({ trace }: { trace: Trace }): ReactNode {
  const { root } = trace
  const network = useNetwork()
  const candidates = useMemo(() => possibleWrappers(root), [root])
  const wrappers = useQueries({
    queries: candidates.map((address) => tokenQuery(network, address)),
    combine: (tokens) => candidates.filter((_, index) => tokens[index]?.data?.decimals !== undefined),
  })
  const gains = useMemo(() => gainsAndLosses(trace, wrappers), [trace, wrappers])
  const { holders, discrepancies } = gains
  const granted = useMemo(() => approvals(root), [root])

  return (
    <Section title="Gains and losses">
      {holders.length + granted.length > 0 && (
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
                        <PhraseView phrase={describeChange(change)} />
                      </li>
                    )}
                  </Capped>
                </ul>
              </li>
            )}
          </Capped>
          <Capped items={granted}>
            {(approval, index) => (
              <li key={index} className="px-2.5 py-1 leading-6">
                <PhraseView phrase={describeApproval(approval)} />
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
                  <PhraseView phrase={describeDiscrepancy(discrepancy)} />
                </li>
              )}
            </Capped>
          </ul>
        </Notice>
      )}
      {describeBasis(trace, gains).map((note, index) => (
        <p key={index} className="text-muted">
          <PhraseView phrase={note} />
        </p>
      ))}
    </Section>
  )
}
