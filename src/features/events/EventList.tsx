import { useVirtualizer } from '@tanstack/react-virtual'
import { ArrowUp } from 'lucide-react'
import { type ReactNode, useCallback, useRef, useState } from 'react'
import { type ChainLog, countWhile, newestFirst } from '@/core/chain/logs/chainLog'
import { counted } from '@/core/lib/words'
import { Button } from '@/ui/Button'
import { EventDetails } from './EventDetails'
import { EventRow } from './EventRow'
import type { LogView } from './LogView'
import { useBlockTimes } from './useBlockTimes'

const ROW_HEIGHT = 64
/** A short log is drawn whole, so that the browser can search it. In a long one, each spare row slows a jump. */
const MAX_DRAWN_WHOLE = 40

/** Numbers are far cheaper keys than hashes when there are 100,000 of them. */
const serials = new WeakMap<ChainLog, number>()
let lastSerial = 0

function serialOf(log: ChainLog): number {
  const serial = serials.get(log) ?? ++lastSerial
  if (serial === lastSerial) serials.set(log, serial)
  return serial
}

/** Shows new rows at once while at the top; otherwise keeps the rows in view still, and counts what came above. */
export function EventList({ rows, view }: { rows: readonly ChainLog[]; view: LogView }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null)
  /** The newest row at the moment the user scrolled away from the top. */
  const [lastSeen, setLastSeen] = useState<ChainLog>()
  const [opened, setOpened] = useState<ChainLog>()

  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    getItemKey: useCallback((index: number) => serialOf(rows[index] as ChainLog), [rows]),
    anchorTo: lastSeen ? 'end' : 'start',
    // Rows are then made in one task and drawn in the next.
    useFlushSync: false,
    overscan: rows.length <= MAX_DRAWN_WHOLE ? MAX_DRAWN_WHOLE : 3,
  })
  const items = virtualizer.getVirtualItems()
  useBlockTimes(
    view.times,
    items.flatMap(({ index }) => rows[index] ?? []),
  )
  const unseen = lastSeen ? countWhile(rows, (log) => newestFirst(log, lastSeen) < 0) : 0

  function showNewest(): void {
    virtualizer.scrollToOffset(0)
    scroller.current?.focus()
  }

  return (
    <div className="relative flex min-h-28 flex-1 flex-col">
      {unseen > 0 && (
        <Button
          variant="primary"
          size="sm"
          icon={ArrowUp}
          className="absolute top-2 z-10 self-center shadow-popup"
          onClick={showNewest}
        >
          {counted(unseen, 'new event')}
        </Button>
      )}
      {/* biome-ignore lint/a11y/useSemanticElements: the rows of a virtual list cannot be laid out as an HTML table. */}
      <div
        ref={scroller}
        role="table"
        aria-label="Event log"
        aria-rowcount={rows.length}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard has to reach it.
        tabIndex={0}
        className="@container absolute inset-0 overflow-y-auto -outline-offset-2 [overflow-anchor:none]"
        onScroll={({ currentTarget }) => setLastSeen(currentTarget.scrollTop > 1 ? (lastSeen ?? rows[0]) : undefined)}
      >
        <div className="relative" style={{ height: virtualizer.getTotalSize() }}>
          {items.map(({ index, key, start }) => {
            const log = rows[index] as ChainLog
            return (
              // biome-ignore lint/a11y/useSemanticElements lint/a11y/useFocusableInteractive: as above; a table's row takes no focus.
              <div
                key={key}
                ref={virtualizer.measureElement}
                role="row"
                aria-rowindex={index + 1}
                data-index={index}
                className="absolute inset-x-0 top-0 flex flex-wrap items-start gap-x-2.5 border-line border-b px-3 py-1 hover:bg-canvas"
                style={{ transform: `translateY(${start}px)` }}
              >
                <EventRow log={log} time={view.times.of(log)} view={view} onOpen={setOpened} />
              </div>
            )
          })}
        </div>
      </div>
      {opened && <EventDetails log={opened} view={view} onClose={() => setOpened(undefined)} />}
    </div>
  )
}
