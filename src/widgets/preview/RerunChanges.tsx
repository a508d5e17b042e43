import { type ReactNode, useMemo } from 'react'
import type { Hash } from 'viem'
import { transactionHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { counted, grouped } from '@/core/lib/words'
import { changesOf, type Rerun } from '@/core/what-if/rerun'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'

/** How a run in a mined transaction's place differs from that transaction. */
export function RerunChanges({ hash, rerun }: { hash: Hash; rerun: Rerun }): ReactNode {
  const network = useNetwork()
  const known = useKnownAbis()
  const changes = useMemo(() => changesOf(rerun, network, known), [rerun, network, known])
  return (
    <div className="grid grid-cols-1 gap-1.5 text-xs">
      <p className="text-muted">
        Run in this page, in the place of{' '}
        <a className="link underline" href={transactionHref(network.chainId, hash)}>
          the mined transaction
        </a>{' '}
        in block {grouped(rerun.block)}
        {rerun.skipped > 0 && `, without ${counted(rerun.skipped, 'earlier transaction')} of that block`}.
        {changes.length === 0 && ' Its input, outcome and gas are the same.'}
      </p>
      {changes.length > 0 && (
        <table aria-label="What changed" className="card w-full table-fixed border-separate border-spacing-0 text-left">
          <thead className="text-muted">
            <tr className="grid-cols-2 *:px-3 *:py-1 *:font-normal max-sm:grid">
              <th className="w-1/4 max-sm:sr-only">Changed</th>
              <th>As mined</th>
              <th>Now</th>
            </tr>
          </thead>
          <tbody>
            {changes.map(({ label, before, after }) => (
              <tr
                key={label}
                className="wrap-anywhere grid-cols-2 align-top *:border-line *:px-3 *:py-1 max-sm:grid sm:*:border-t"
              >
                <th scope="row" className="col-span-2 border-t font-medium max-sm:pb-0">
                  {visibleText(label)}
                </th>
                <td className="text-muted">{visibleText(before)}</td>
                <td>{visibleText(after)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  )
}
