import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { formatAmount } from '@/core/abi/codec/formatValue'
import { amountText, type Total } from '@/core/formats/payout/totals'
import { smaller } from '@/core/lib/bigint'
import { counted } from '@/core/lib/words'
import { AddressChip } from '@/widgets/address/AddressChip'

const keyOf = ({ asset, owner }: Total): string => `${asset.address}:${owner}`

/** A collection's items share a line: an airdrop can hold a thousand. */
function byAsset(totals: readonly Total[]): [Total, ...Total[]][] {
  const keys = [...new Set(totals.map(keyOf))]
  return keys.map((key) => totals.filter((total) => keyOf(total) === key) as [Total, ...Total[]])
}

function heldText(group: readonly [Total, ...Total[]]): string {
  const [{ asset, id, held }] = group
  if (group.some((total) => total.held === undefined)) return 'Not checked'
  if (id === undefined) return formatAmount(held ?? 0n, asset.decimals)
  const covered = group.reduce((sum, { amount, held = 0n }) => sum + smaller(held, amount), 0n)
  return `${formatAmount(covered, 0)} of them`
}

/** What a file sends of each token, beside what the sender has. On a phone a balance has a line to itself. */
export function PayoutTotals({ totals }: { totals: readonly Total[] }): ReactNode {
  const heading = totals.some(({ owner }) => owner) ? 'Payer has' : 'Sender has'
  return (
    <div className="well">
      <table
        aria-label="Totals"
        className="w-full table-fixed text-left [&_:is(td,th)]:px-3 [&_:is(td,th)]:py-1 max-sm:[&_tr]:grid max-sm:[&_tr]:grid-cols-[auto_auto]"
      >
        <thead className="text-muted text-xs [&_th]:font-normal">
          <tr>
            <th>Token</th>
            <th className="text-right">Total</th>
            <th className="text-right max-sm:sr-only">{heading}</th>
          </tr>
        </thead>
        <tbody>
          {byAsset(totals).map((group) => {
            const [first] = group
            const sum = group.reduce((total, { amount }) => total + amount, 0n)
            const isShort = group.some(({ held, amount }) => held !== undefined && held < amount)
            return (
              <tr key={keyOf(first)} className="border-line border-t">
                <td>
                  {first.asset.address ? <AddressChip address={first.asset.address} compact /> : 'Native coin'}
                  {first.owner && (
                    <div className="text-muted text-xs">
                      from <AddressChip address={first.owner} compact />
                    </div>
                  )}
                </td>
                <td className="data text-right">
                  <bdi>{group.length > 1 ? counted(sum, 'item') : amountText(first)}</bdi>
                </td>
                <td
                  className={clsx(
                    'data col-span-2 flex-wrap justify-between gap-x-2 text-right max-sm:flex',
                    isShort && 'font-semibold text-danger',
                  )}
                >
                  <span aria-hidden className="font-normal font-sans text-muted sm:hidden">
                    {heading}
                  </span>
                  {heldText(group)}
                </td>
              </tr>
            )
          })}
        </tbody>
      </table>
    </div>
  )
}
