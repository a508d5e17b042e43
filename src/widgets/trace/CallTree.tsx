import { clsx } from 'clsx'
import { ChevronRight, Ellipsis } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react'
import { stepsOf } from '@/core/evm/frames'
import type { Frame, FrameLog, Trace } from '@/core/evm/trace'
import type { TraceDescription } from '@/core/explain/describeTrace'
import { proxyChain } from '@/core/explain/proxyChain'
import type { TraceItem } from '@/core/explain/traceItem'
import { grouped } from '@/core/lib/words'
import { useTraceSelection } from '@/hooks/traceSelection'
import { IconButton } from '@/ui/IconButton'
import { ShowMore } from '@/ui/ShowMore'
import { EventLine } from './EventLine'
import { FrameDetails } from './FrameDetails'
import { FrameSummary } from './FrameSummary'
import { InspectButton } from './InspectButton'
import { rowStyle, toolsStyle } from './rowStyle'
import { itemAfterKey } from './treeKeys'
import { pathTo } from './treeModel'
import { useKeptInView } from './useKeptInView'
import type { Tree } from './useTree'

const PAGE = 40
/** Deeper calls are no longer indented, or nothing would be left of a narrow screen. */
const MAX_INDENT = 9

type Step = Frame | FrameLog

interface View {
  description: TraceDescription
  tree: Tree
  extent: Trace['extent']
  matched: ReadonlySet<Step>
  /** The selected row and those above it: a long list never hides them. */
  selectedPath: ReadonlySet<Step>
}

interface ItemProps {
  frame: Frame
  level: number
  /** A frame above has failed. */
  undone: boolean
  view: View
}

function Steps({ frame, level, undone, view }: ItemProps): ReactNode {
  const [limit, setLimit] = useState(PAGE)
  const steps = useMemo(() => stepsOf(frame), [frame])
  const isShown = (step: Step, index: number): boolean =>
    index < limit || view.selectedPath.has(step) || ('kind' in step && view.tree.leading.has(step))
  const hidden = steps.filter((step, index) => !isShown(step, index)).length
  return (
    // biome-ignore lint/a11y/useSemanticElements: a tree's group has no element of its own.
    <div
      role="group"
      aria-label="Steps"
      className={clsx(level <= MAX_INDENT && 'ml-1.5 border-line border-l @md:ml-3 @md:pl-0.5')}
    >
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
        if (!('kind' in step))
          return (
            <EventLine
              key={index}
              log={step}
              frame={frame}
              description={view.description.event(step, frame)}
              undone={undone}
              isMatch={view.matched.has(step)}
            />
          )
        return <Item key={index} frame={step} level={level + 1} undone={undone} view={view} />
      })}
    </div>
  )
}

function Item({ frame, level, undone, view }: ItemProps): ReactNode {
  const { tree, extent, matched } = view
  const { hasPlumbing } = tree
  const chain = useMemo((): [Frame, ...Frame[]] => (hasPlumbing ? [frame] : proxyChain(frame)), [frame, hasPlumbing])
  /** The frame whose code does the work. */
  const body = chain.at(-1) ?? frame
  const [detailed, setDetailed] = useState(false)
  const { selected, select } = useTraceSelection()
  const isSelected = selected?.kind !== 'event' && chain.some((each) => each === selected?.frame)
  const ref = useKeptInView(isSelected && selected?.kind !== 'write' ? selected : undefined)
  const item = (): TraceItem => ({ kind: 'frame', frame: body })
  const open = tree.isOpen(body)
  const canFold = body.calls.length + body.logs.length > 0
  const toggle = (): void => tree.setOpen([body], !open)

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, target, currentTarget } = event
    if (target !== currentTarget || !/^(Arrow|Home|End|Enter)/.test(key) || event.altKey || event.metaKey) return
    event.preventDefault()
    if (key === 'Enter') setDetailed(!detailed)
    else if (canFold && key === (open ? 'ArrowLeft' : 'ArrowRight')) toggle()
    else itemAfterKey(currentTarget, key)?.focus()
  }

  return (
    <div
      role="treeitem"
      aria-level={level}
      aria-expanded={canFold ? open : undefined}
      tabIndex={level === 1 ? 0 : -1}
      aria-selected={isSelected}
      onKeyDown={onKeyDown}
      onFocus={({ target, currentTarget }) => target === currentTarget && select(item())}
      className="outline-none focus-visible:*:first:outline-2"
    >
      <div ref={ref} className={rowStyle(isSelected, matched.has(body))}>
        <div className="min-w-0 flex-1">
          <FrameSummary
            {...{ chain, hasPlumbing, isSelected }}
            description={view.description.call(frame)}
            marks={tree.marks}
            isFolded={canFold && !open}
          />
        </div>
        {/* After the summary, so that the item's name begins with the call. */}
        {canFold ? (
          <IconButton
            icon={ChevronRight}
            label={open ? 'Fold' : 'Unfold'}
            tabIndex={-1}
            className={clsx('order-first', open && 'rotate-90')}
            onClick={toggle}
          />
        ) : (
          <span className="order-first w-6 shrink-0" />
        )}
        <div className={toolsStyle(isSelected)}>
          <IconButton
            icon={Ellipsis}
            label="Details"
            aria-pressed={detailed}
            tabIndex={-1}
            onClick={() => setDetailed(!detailed)}
          />
          {extent === 'calls' && <InspectButton item={item} tabIndex={isSelected ? 0 : -1} />}
        </div>
      </div>
      {/* An item is named by its content, to which a labelled group adds only its label. */}
      {detailed && (
        // biome-ignore lint/a11y/useSemanticElements: a fieldset is for controls.
        <div role="group" aria-label="Values">
          <FrameDetails frame={body} />
        </div>
      )}
      {open && canFold && <Steps frame={body} level={level} undone={undone || Boolean(frame.error)} view={view} />}
    </div>
  )
}

interface CallTreeProps {
  trace: Trace
  description: TraceDescription
  tree: Tree
  matched: ReadonlySet<Step>
}

/** Arrow keys move and fold; Enter shows a call's details. */
export function CallTree({ trace: { root, extent }, description, tree, matched }: CallTreeProps): ReactNode {
  const { selected } = useTraceSelection()
  const selectedPath = new Set<Step>(pathTo(selected?.frame, tree))
  if (selected?.kind === 'event') selectedPath.add(selected.log)
  return (
    <div role="tree" aria-label="Call tree" className="card @container p-1">
      <Item frame={root} level={1} undone={false} view={{ description, tree, extent, matched, selectedPath }} />
    </div>
  )
}
