import { clsx } from 'clsx'
import { type PointerEvent, type ReactNode, useState } from 'react'
import type { RangeSet } from '@/core/chain/logs/blockRanges'
import { blocksText } from '@/core/chain/logs/blockRanges'
import type { BlockTimes } from '@/core/chain/logs/blockTimes'
import type { ChainLog } from '@/core/chain/logs/chainLog'
import { counted } from '@/core/lib/words'
import { setBlockRange } from './filter/filterLink'
import { type Bar, histogram } from './histogram'
import { useBlockTimes } from './useBlockTimes'
import { shortTime } from './wording'

/** A chart of fewer blocks, or of one bar, says nothing that the rows do not. */
const MIN_BARS = 8

interface EventChartProps {
  rows: readonly ChainLog[]
  covered: RangeSet
  times: BlockTimes
  /** The time of the newest covered block, if known. */
  endTime: number | undefined
  wide: boolean
}

/** The bars are frozen during a drag, so that new blocks do not slide them under the pointer. */
interface Drag {
  bars: readonly Bar[]
  start: number
}

/** Events over time. Dragging narrows the range; the keyboard does the same with "Choose a range". */
export function EventChart({ rows, covered, times, endTime, wide }: EventChartProps): ReactNode {
  const [drag, setDrag] = useState<Drag>()
  const [pointed, setPointed] = useState<number>()
  const bars = drag?.bars ?? histogram(rows, covered, wide ? 160 : 64)
  const oldest = rows.at(-1)
  useBlockTimes(times, oldest ? [oldest] : [])

  const ends = pointed === undefined ? [] : [drag?.start ?? pointed, pointed]
  const chosen = bars.slice(Math.min(...ends), Math.max(...ends) + 1)
  const range = chosen[0] && { from: chosen[0].from, to: chosen.at(-1)?.to ?? chosen[0].to }
  const total = chosen.reduce((sum, { count }) => sum + count, 0)
  const tallest = Math.max(1, ...bars.map(({ count }) => count))

  function point({ clientX, currentTarget }: PointerEvent): number {
    const { left, width } = currentTarget.getBoundingClientRect()
    const index = Math.max(0, Math.min(bars.length - 1, Math.floor(((clientX - left) / width) * bars.length)))
    setPointed(index)
    return index
  }

  function end(): void {
    setDrag(undefined)
    setPointed(undefined)
  }

  if (bars.length < MIN_BARS || tallest === rows.length) return null

  return (
    <div className="shrink-0 select-none border-line border-b px-3 pt-2 pb-0.5 [@media(max-height:40rem)]:hidden">
      <div
        role="img"
        aria-label="Events over time"
        className={clsx('flex cursor-crosshair touch-pan-y border-line border-b', wide ? 'h-16' : 'h-7')}
        onPointerDown={(event) => {
          if (event.button !== 0) return
          event.currentTarget.setPointerCapture(event.pointerId)
          setDrag({ bars, start: point(event) })
        }}
        onPointerMove={point}
        onPointerUp={() => {
          if (drag && range) setBlockRange(range)
          end()
        }}
        onPointerLeave={end}
        onPointerCancel={end}
      >
        {bars.map((bar, index) => (
          <div
            key={index}
            className={clsx(
              'flex flex-1 items-end justify-center pr-px',
              chosen.includes(bar) ? 'bg-accent/20' : !bar.isCovered && 'bg-warning/20',
            )}
          >
            {bar.count > 0 && (
              <div
                className="min-h-0.5 w-full max-w-4 rounded-t-xs bg-accent/80"
                style={{ height: `${(100 * bar.count) / tallest}%` }}
              />
            )}
          </div>
        ))}
      </div>
      <div className="flex h-5 items-center justify-between gap-2 whitespace-nowrap text-muted text-xs tabular-nums">
        {range ? (
          <span className="mx-auto truncate">
            {counted(total, 'event')} in {blocksText([range])}
            {chosen.some(({ isCovered }) => !isCovered) && ', not all scanned'}
          </span>
        ) : (
          <>
            <span>{oldest && shortTime(times.of(oldest))}</span>
            <span>Drag to narrow</span>
            <span>{shortTime(endTime) ?? blocksText(covered.slice(-1).map(({ to }) => ({ from: to, to })))}</span>
          </>
        )}
      </div>
    </div>
  )
}
