import { useQueries } from '@tanstack/react-query'
import { clsx } from 'clsx'
import { type ReactNode, useMemo } from 'react'
import { describeApproval, describeChange, describeNoChanges } from '@/core/actions/trace/describeChanges'
import { approvals } from '@/core/evm/analysis/approvals'
import { balanceChanges } from '@/core/evm/analysis/balanceChanges'
import { possibleWrappers } from '@/core/evm/analysis/transfers'
import type { Trace } from '@/core/evm/trace'
import { useNetwork } from '@/hooks/useNetwork'
import { tokenQuery } from '@/hooks/useToken'
import { Capped } from '@/ui/Capped'
import { AddressChip } from '@/widgets/address/AddressChip'
import { PhraseView } from './PhraseView'
import { Section } from './Section'

export function GainsAndLosses({ trace: { root, extent } }: { trace: Trace }): ReactNode {
  const network = useNetwork()
  const candidates = useMemo(() => possibleWrappers(root), [root])
  const wrappers = useQueries({
    queries: candidates.map((address) => tokenQuery(network, address)),
    combine: (tokens) => candidates.filter((_, index) => tokens[index]?.data?.decimals !== undefined),
  })
  const holders = useMemo(() => balanceChanges(root, wrappers), [root, wrappers])
  const granted = useMemo(() => approvals(root), [root])

  return (
    <Section title="Gains and losses">
      {holders.length + granted.length === 0 ? (
        <p className="text-muted">{describeNoChanges(extent)}</p>
      ) : (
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
    </Section>
  )
}
