import type { ReactNode } from 'react'
import type { Trace } from '@/core/evm/trace'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'

const StackTrace = lazyNamed(async () => (await import('./StackTrace')).StackTrace)

/** The stack trace of a trace that failed in code. It loads after the rest has been drawn. */
export function FailureStack({ trace }: { trace: Trace }): ReactNode {
  const { root, extent } = trace
  if (!root.error || extent !== 'calls' || root.runs !== 'code' || root.gasUsed === 0n) return null
  const waiting = <p className="text-muted text-xs">Looking for source…</p>
  return (
    <Boundary name="The stack trace" fallback={waiting}>
      <StackTrace trace={trace} fallback={waiting} />
    </Boundary>
  )
}
