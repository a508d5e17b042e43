import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { decodeCall } from '@/core/abi/codec/decode'
import { emptyAbi } from '@/core/abi/mergeAbis'
import type { FunctionEntry } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import type { Call } from '@/core/chain/call'
import { parseBlock } from '@/core/chain/parseBlock'
import { visibleText } from '@/core/lib/visibleText'
import { historyQuery } from '@/hooks/queries/history'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { CompactValues } from '@/widgets/values/CompactValues'
import { type Span, spanKey } from '../../../core/chain/bulk/blockSpan'
import { History } from './History'

/** Within the 128 states that a node keeps by default. */
const RECENT_BLOCKS = 120
const DAY = 86_400

const PRESETS = [
  ['Recent', { length: RECENT_BLOCKS }],
  ['Day', { seconds: DAY }],
  ['30 days', { seconds: 30 * DAY }],
] as const

interface PlotDialogProps {
  call: Call
  fn: FunctionEntry
  token?: Unit
  onClose(): void
}

export function PlotDialog({ call, fn, token, onClose }: PlotDialogProps): ReactNode {
  const network = useNetwork()
  const { block } = useScope()
  const [span, setSpan] = useState<Span>({ last: block, length: RECENT_BLOCKS })
  const [typed, setTyped] = useState<{ first?: string; last?: string }>({})
  const [problem, setProblem] = useState<string>()
  const { data, error, isFetching, refetch } = useQuery(historyQuery(network, call, fn.outputs, span))
  const texts = { first: String(data?.[0]?.block ?? ''), last: String(data?.at(-1)?.block ?? ''), ...typed }

  function show(next: Span): void {
    setProblem(undefined)
    if (spanKey(next) === spanKey(span)) void refetch()
    setSpan(next)
  }

  function showTyped(): void {
    const [first, last] = [parseBlock(texts.first, network), parseBlock(texts.last, network)]
    if ('problem' in last) setProblem(last.problem)
    else if ('problem' in first || first.block === 'latest') setProblem('The first block must be a whole number.')
    else show({ last: last.block, first: first.block })
  }

  const values = decodeCall([{ ...emptyAbi, functions: [fn] }], call.data)?.values ?? []
  return (
    <Dialog title={`${visibleText(fn.name)} over past blocks`} onClose={onClose} wide>
      {values.length > 0 && <CompactValues params={fn.inputs} values={values} entryName={fn.name} token={token} />}
      <form
        noValidate
        className="flex flex-wrap items-end gap-2"
        onSubmit={(event) => {
          event.preventDefault()
          showTyped()
        }}
      >
        {(['first', 'last'] as const).map((end) => (
          <Field key={end} label={end === 'first' ? 'From block' : 'To block'} className="w-28">
            {(control) => (
              <Input
                {...control}
                mono
                inputMode="numeric"
                value={texts[end]}
                onChange={(event) => setTyped({ ...texts, [end]: event.target.value })}
              />
            )}
          </Field>
        ))}
        <Button type="submit">Plot</Button>
        <div className="flex sm:ml-auto">
          {PRESETS.map(([label, start]) => (
            <Button
              key={label}
              variant="ghost"
              aria-pressed={spanKey(span) === spanKey({ last: block, ...start })}
              onClick={() => {
                setTyped({})
                show({ last: block, ...start })
              }}
            >
              {label}
            </Button>
          ))}
        </div>
      </form>
      {(problem || error) && (
        <Notice tone="danger" role="alert">
          {problem ?? error?.message}
        </Notice>
      )}
      {isFetching && (
        <div role="status" className="grid h-72 place-items-center">
          <Spinner>Reading past blocks…</Spinner>
        </div>
      )}
      {data && !isFetching && !error && <History samples={data} fn={fn} to={call.to} token={token} />}
    </Dialog>
  )
}
