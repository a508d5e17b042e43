import { ChartLine } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { FunctionEntry } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import type { Call } from '@/core/chain/call'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { Boundary } from '@/ui/Boundary'
import { IconButton } from '@/ui/IconButton'
import { lazyNamed } from '@/ui/lazyNamed'
import { resultFields } from '../bulk/resultFields'

const PlotDialog = lazyNamed(async () => (await import('./PlotDialog')).PlotDialog)

const LABEL = 'Plot over past blocks'

/** Nothing for a function that returns no integer. */
export function PlotButton({ call, fn, token }: { call?: Call; fn: FunctionEntry; token?: Unit }): ReactNode {
  const { unavailable } = useNetwork()
  const { assumed, problem } = useScope()
  const [isOpen, setOpen] = useState(false)
  if (!resultFields(fn.outputs).fields.some(({ param }) => param.type.kind === 'integer')) return null
  const blocker =
    unavailable.pastBlocks ??
    problem ??
    (assumed && 'A plot shows what was, so remove the assumptions first') ??
    (call ? undefined : 'Fill the form in to plot it')
  return (
    <>
      <IconButton
        icon={ChartLine}
        label={LABEL}
        title={blocker ?? LABEL}
        disabled={Boolean(blocker)}
        onClick={() => setOpen(true)}
      />
      {isOpen && call && (
        <Boundary name="The plot" fallback={null}>
          <PlotDialog call={call} fn={fn} token={token} onClose={() => setOpen(false)} />
        </Boundary>
      )}
    </>
  )
}
