import { type ReactNode, useState } from 'react'
import type { FormDraft } from '@/core/abi/arguments/draft'
import type { FunctionEntry } from '@/core/abi/model'
import type { OpenContract } from '@/hooks/openContract'
import { useScope } from '@/hooks/useScope'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import { Notice } from '@/ui/Notice'
import type { BulkRequest } from './bulkRequest'

const BulkOutcome = lazyNamed(async () => (await import('./BulkOutcome')).BulkOutcome)

export interface BulkReading {
  start(rows: BulkRequest['rows'], value: bigint): void
  clear(): void
  outcome: ReactNode
}

/** A form's bulk read. Like a single read's result, its table goes when the form, the sender or the block changes. */
export function useBulkRequest({ address, token }: OpenContract, fn: FunctionEntry, draft: FormDraft): BulkReading {
  const { from, block, assumed, problem } = useScope()
  const [run, setRun] = useState<{ request: BulkRequest; draft: FormDraft; problem?: string; count: number }>()
  const isCurrent =
    run?.draft === draft &&
    run.request.from === from &&
    run.request.block === block &&
    run.request.assumed === assumed &&
    run.problem === problem
  if (run && !isCurrent) setRun(undefined)

  return {
    start(rows, value) {
      setRun({
        request: { from, to: address, value, block, assumed, fn, rows },
        draft,
        problem,
        count: (run?.count ?? 0) + 1,
      })
    },
    clear: () => setRun(undefined),
    outcome:
      isCurrent &&
      (problem ? (
        <Notice tone="warning" role="alert">
          {problem}
        </Notice>
      ) : (
        <Boundary name="The table">
          <BulkOutcome key={run.count} request={run.request} token={token} />
        </Boundary>
      )),
  }
}
