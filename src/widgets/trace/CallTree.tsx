import { clsx } from 'clsx'
import { ChevronRight, Ellipsis } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useId, useMemo, useState } from 'react'
import { allFrames, stepsOf } from '@/core/evm/frames'
import type { Frame, Trace } from '@/core/evm/trace'
import { counted, grouped } from '@/core/lib/words'
import { useTraceSelection } from '@/hooks/traceSelection'
import { Badge } from '@/ui/Badge'
import { IconButton } from '@/ui/IconButton'
import { ShowMore } from '@/ui/ShowMore'
import { EventLine } from './EventLine'
import { FrameDetails } from './FrameDetails'
import { FrameSummary } from './FrameSummary'
import { itemAfterKey } from './treeKeys'
import type { TreeModel } from './treeModel'

const PAGE = 40
/** Deeper calls are no longer indented, or nothing would be left of a narrow screen. */
const MAX_INDENT = 9

interface ItemProps {
  frame: Frame
  level: number
  /** A frame above has failed. */
  undone: boolean
  model: TreeModel
  extent: Trace['extent']
}

function Steps({ frame, level, undone, model, extent }: ItemProps): ReactNode {
  const [limit, setLimit] = useState(PAGE)
  const steps = useMemo(() => stepsOf(frame), [frame])
  const isShown = (step: (typeof steps)[number], index: number): boolean =>
    index < limit || ('kind' in step && model.leading.has(step))
  const hidden = steps.filter((step, index) => !isShown(step, index)).length
  return (
    <div className={clsx(level <= MAX_INDENT && 'ml-1.5 border-line border-l @md:ml-3 @md:pl-0.5')}>
      {steps.map((step, index) => {
        if (!isShown(step, index)) {
          const startsGap = isShown(steps[index - 1] ?? step, index - 1)
          return (
            startsGap && (
              <ShowMore key={`gap ${index}`} className="ml-7 block" onClick={() => setLimit(limit + 5 * PAGE)}>
                Show more ({grouped(hidden)} left)
              </ShowMore>
            )
          )
        }
        if (!('kind' in step)) return <EventLine key={index} log={step} within={frame.storageAddress} undone={undone} />
        return (
          // biome-ignore lint/a11y/useSemanticElements: a tree's group has no element of its own.
          <div key={index} role="group">
            <Item frame={step} level={level + 1} undone={undone} model={model} extent={extent} />
          </div>
        )
      })}
    </div>
  )
}

function Item(props: ItemProps): ReactNode {
  const { frame, level, undone, model, extent } = props
  const [open, setOpen] = useState(model.initiallyOpen.has(frame))
  const [detailed, setDetailed] = useState(false)
  const summaryId = useId()
  const { selected, select } = useTraceSelection()
  const canFold = frame.calls.length + frame.logs.length > 0

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, target, currentTarget } = event
    if (target !== currentTarget || !/^(Arrow|Home|End|Enter)/.test(key) || event.altKey || event.metaKey) return
    event.preventDefault()
    if (key === 'Enter') setDetailed(!detailed)
    else if (canFold && key === (open ? 'ArrowLeft' : 'ArrowRight')) setOpen(!open)
    else itemAfterKey(currentTarget, key)?.focus()
  }

  return (
    <div
      role="treeitem"
      aria-level={level}
      aria-expanded={canFold ? open : undefined}
      aria-labelledby={summaryId}
      tabIndex={level === 1 ? 0 : -1}
      aria-selected={selected?.frame === frame}
      onKeyDown={onKeyDown}
      onFocus={({ target, currentTarget }) => target === currentTarget && select({ kind: 'frame', frame })}
      className="outline-none focus-visible:*:first:outline-2 aria-selected:*:first:bg-accent-soft"
    >
      <div className="flex items-start gap-1 rounded py-0.5 outline-accent -outline-offset-1 hover:bg-canvas">
        {canFold ? (
          <IconButton
            icon={ChevronRight}
            label={open ? 'Fold' : 'Unfold'}
            tabIndex={-1}
            className={clsx(open && 'rotate-90')}
            onClick={() => setOpen(!open)}
          />
        ) : (
          <span className="w-6 shrink-0" />
        )}
        <div id={summaryId} className="min-w-0 flex-1">
          <FrameSummary frame={frame} marks={model.marks.get(frame)} extent={extent} />
          {!open && frame.calls.length > 0 && <Badge>{counted(allFrames(frame).length - 1, 'inner call')}</Badge>}
        </div>
        <IconButton
          icon={Ellipsis}
          label="Details"
          aria-pressed={detailed}
          tabIndex={-1}
          onClick={() => setDetailed(!detailed)}
        />
      </div>
      {detailed && <FrameDetails frame={frame} />}
      {open && canFold && <Steps {...props} undone={undone || Boolean(frame.error)} />}
    </div>
  )
}

/** Arrow keys move and fold; Enter shows a call's details. */
export function CallTree({ trace, model }: { trace: Trace; model: TreeModel }): ReactNode {
  return (
    <div role="tree" aria-label="Call tree" className="card @container p-1">
      <Item frame={trace.root} level={1} undone={false} model={model} extent={trace.extent} />
    </div>
  )
}
