import { useQueries } from '@tanstack/react-query'
import { clsx } from 'clsx'
import { type ReactNode, useMemo } from 'react'
import { type Approval, approvals } from '@/core/evm/analysis/approvals'
import { balanceChanges, type HolderChanges } from '@/core/evm/analysis/balanceChanges'
import { possibleWrappers } from '@/core/evm/analysis/transfers'
import type { Trace } from '@/core/evm/trace'
import { grouped } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { tokenQuery } from '@/hooks/useToken'
import { Capped } from '@/ui/Capped'
import { AddressChip } from '@/widgets/address/AddressChip'
import { NativeAmount } from '@/widgets/values/NativeAmount'
import { Section } from './Section'
import { TokenAmount } from './TokenAmount'

function Change({ asset, amount }: HolderChanges['changes'][number]): ReactNode {
  const size = amount < 0n ? -amount : amount
  return (
    <li className={clsx('min-h-6 leading-6', amount < 0n ? 'text-danger' : 'text-success')}>
      <span className="data">{amount < 0n ? '−' : '+'}</span>
      {asset.kind === 'native' ? (
        <NativeAmount value={size} />
      ) : asset.kind === 'erc20' ? (
        <TokenAmount token={asset.token} amount={size} />
      ) : (
        <>
          <span className="data">{`${grouped(size)} × #${asset.id}`}</span>{' '}
          <AddressChip address={asset.token} compact />
        </>
      )}
    </li>
  )
}

function ApprovalLine({ token, owner, spender, allowance }: Approval): ReactNode {
  const what = { unlimited: 'any amount of', collection: 'every item of', revoked: 'none of' }
  return (
    <li className="px-2.5 py-1 leading-6">
      <AddressChip address={spender} compact /> may now take{' '}
      {allowance.kind === 'amount' ? (
        <TokenAmount token={token} amount={allowance.amount} />
      ) : (
        <>
          {allowance.kind === 'item' ? (
            <span className="data">#{allowance.id.toString()} of</span>
          ) : (
            what[allowance.kind]
          )}{' '}
          <AddressChip address={token} compact />
        </>
      )}{' '}
      from <AddressChip address={owner} compact />
    </li>
  )
}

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
        <p className="text-muted">
          {extent === 'calls'
            ? 'No currency or token changes hands, apart from the fee.'
            : 'The receipt shows no transfer.'}
        </p>
      ) : (
        <ul className="card divide-y divide-line">
          <Capped items={holders}>
            {({ holder, changes }) => (
              <li key={holder} className="flex flex-wrap items-start gap-x-3 px-2.5 py-1">
                <AddressChip address={holder} />
                <ul className="ml-auto min-w-0 text-right">
                  <Capped items={changes}>{(change, index) => <Change key={index} {...change} />}</Capped>
                </ul>
              </li>
            )}
          </Capped>
          <Capped items={granted}>{(approval, index) => <ApprovalLine key={index} {...approval} />}</Capped>
        </ul>
      )}
    </Section>
  )
}
