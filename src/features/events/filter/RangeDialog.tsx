import { type ReactNode, type SubmitEvent, useEffect, useState } from 'react'
import type { BlockRange } from '@/core/chain/logs/blockRanges'
import { blocksBetween } from '@/core/chain/logs/blockSearch'
import { errorMessage } from '@/core/lib/errorMessage'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { type FilterLink, setBlockRange } from './filterLink'
import { parseRange } from './parseRange'

type Kind = 'block' | 'date'

const KINDS = [
  { value: 'block', label: 'Blocks' },
  { value: 'date', label: 'Dates' },
] as const
const ENDS = [
  { end: 'from', label: 'From', blank: 'the start' },
  { end: 'to', label: 'To', blank: 'latest, and live' },
] as const

/** Seconds, at the start of a day in the user's time zone, or of a later day. */
function midnight(day: string, daysLater = 0): number | undefined {
  const date = new Date(`${day}T00:00`)
  return day ? date.setDate(date.getDate() + daysLater) / 1000 : undefined
}

export function RangeDialog({ link, onClose }: { link: FilterLink; onClose(): void }): ReactNode {
  const { rpc } = useNetwork()
  const [kind, setKind] = useState<Kind>('block')
  const [texts, setTexts] = useState({
    block: { from: link.fromBlock ?? '', to: link.toBlock ?? '' },
    date: { from: '', to: '' },
  })
  const [problem, setProblem] = useState<string>()
  const [search, setSearch] = useState<AbortController>()
  useEffect(() => () => search?.abort(), [search])

  async function chosenRange(signal: AbortSignal): Promise<Partial<BlockRange> | string> {
    const { from, to } = texts[kind]
    if (kind === 'block') return parseRange(from, to)
    if (from && to && from > to) return 'The range ends before it begins.'
    try {
      return (
        (await blocksBetween(rpc, midnight(from), midnight(to, 1), signal)) ?? 'The chain has no block in those days.'
      )
    } catch (error) {
      return `The blocks of those days could not be found. ${errorMessage(error)}`
    }
  }

  async function apply(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    const controller = new AbortController()
    setSearch(controller)
    const range = await chosenRange(controller.signal)
    if (controller.signal.aborted) return
    setSearch(undefined)
    if (typeof range === 'string') return setProblem(range)
    setBlockRange(range)
    onClose()
  }

  return (
    <Dialog title="Range of events" onClose={onClose}>
      <form className="grid gap-3" onSubmit={apply} onChange={() => setProblem(undefined)}>
        <Segmented<Kind> label="Choose by" options={KINDS} value={kind} onChange={setKind} />
        <div className="grid grid-cols-2 gap-3">
          {ENDS.map(({ end, label, blank }) => (
            <Field key={end} label={`${label} ${kind}`} hint={`Blank for ${blank}.`}>
              {(control) => (
                <Input
                  {...control}
                  {...(kind === 'date' ? { type: 'date', max: '9999-12-31' } : { mono: true, inputMode: 'numeric' })}
                  value={texts[kind][end]}
                  onChange={({ target }) => setTexts({ ...texts, [kind]: { ...texts[kind], [end]: target.value } })}
                />
              )}
            </Field>
          ))}
        </div>
        {kind === 'date' && <p className="text-muted text-xs">Whole days, in your own time zone.</p>}
        {problem && (
          <Notice tone="danger" role="alert">
            {problem}
          </Notice>
        )}
        <Button type="submit" variant="primary" className="justify-self-end" busy={search !== undefined}>
          Show this range
        </Button>
      </form>
    </Dialog>
  )
}
