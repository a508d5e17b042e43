import type { ReactNode } from 'react'
import type { Assumption } from '@/core/chain/assumptions'
import { Notice } from '@/ui/Notice'
import { AssumptionText } from './AssumptionText'

/** Stands above a preview that rests on assumptions. */
export function AssumedNotice({ assumptions }: { assumptions: readonly Assumption[] }): ReactNode {
  return (
    <Notice tone="warning" title="What if: this result rests on assumptions. Send does not use them.">
      <ul className="list-disc pl-4 text-xs">
        {assumptions.map((assumption, at) => (
          <li key={at}>
            <AssumptionText assumption={assumption} />
          </li>
        ))}
      </ul>
    </Notice>
  )
}
