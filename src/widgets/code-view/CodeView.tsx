import { clsx } from 'clsx'
import { type CSSProperties, memo, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { grouped } from '@/core/lib/words'
import type { SourceFile } from '@/core/source/build'
import { linesOf } from '@/core/source/parsedFile'
import { linesInComments } from '@/core/source/solidity/highlight'
import { ShowMore } from '@/ui/ShowMore'
import { CodeText } from './CodeText'

/** A file is drawn three pages at a time, around the line in question. */
const PAGE = 300
const MAX_INDENT = 16

const MARKS = {
  current: 'border-accent bg-accent-soft',
  failure: 'border-danger bg-danger-soft',
  /** Only the function is known, and this is its first line. */
  function: 'border-control border-dashed',
}

interface LineProps {
  number: number
  text: string
  startsInComment?: boolean
  mark?: keyof typeof MARKS
  search?: string
  gas?: number
}

const Line = memo(function Line({ number, mark, gas, text, ...code }: LineProps): ReactNode {
  // A line that wraps goes on under its own beginning, so that the indentation can still be read.
  const lead = text.slice(0, text.slice(0, MAX_INDENT).search(/[^ \t]|$/))
  const hang = `calc(${Math.min(lead.replaceAll('\t', '    ').length, MAX_INDENT)}ch * var(--indent) + 2ch)`
  return (
    <div
      data-line={number}
      aria-current={mark && mark !== 'function' ? 'location' : undefined}
      className={clsx('flex gap-3 border-l-2 pr-2', mark ? MARKS[mark] : 'border-transparent')}
    >
      <span className="w-(--numbers) shrink-0 select-none text-right text-muted">{number}</span>
      <code
        className="min-w-0 flex-1 whitespace-pre-wrap [direction:ltr] [tab-size:4] [unicode-bidi:bidi-override]"
        style={{ paddingLeft: hang, textIndent: `calc(-1 * ${hang})` }}
      >
        <span className="whitespace-pre leading-none text-[length:calc(1em*var(--indent))]">{lead}</span>
        <CodeText {...code} text={text.slice(lead.length)} />
      </code>
      {gas !== undefined && <span className="shrink-0 select-none text-muted">{grouped(gas)} gas</span>}
    </div>
  )
})

/** Text that stays still is easier to step through, so it moves only for a line that is near an edge or past it. */
function keepInView(scroller: HTMLElement, line: number): void {
  const row = scroller.querySelector<HTMLElement>(`[data-line="${line}"]`)
  if (!row) return
  const top = row.offsetTop - scroller.scrollTop
  const isInView = top >= 0 && top + row.offsetHeight < scroller.clientHeight * 0.85
  if (!isInView) scroller.scrollTop = row.offsetTop - scroller.clientHeight / 4
}

interface CodeViewProps extends Pick<LineProps, 'mark' | 'search'> {
  file: SourceFile
  /** Marked, and scrolled to. */
  line?: number
  gasByLine?: ReadonlyMap<number, number>
  className?: string
}

/** A source file that scrolls inside its box. */
export function CodeView({ file, line, mark = 'current', search, gasByLine, className }: CodeViewProps): ReactNode {
  const box = useRef<HTMLElement>(null)
  const lines = linesOf(file)
  const inComments = useMemo(() => linesInComments(file.content), [file])
  const page = Math.floor(((line ?? 1) - 1) / PAGE)
  const [wider, setWider] = useState({ file, page, before: 0, after: 0 })
  const more = wider.file === file && wider.page === page ? wider : { file, page, before: 0, after: 0 }
  const from = Math.max(0, page - 1 - more.before) * PAGE
  const to = Math.min(lines.length, (page + 2 + more.after) * PAGE)

  useLayoutEffect(() => {
    const scroller = box.current
    if (!scroller || !file) return
    keepInView(scroller, line ?? 1)
    // The box has no size until its dialog opens, and lines wrap anew when its width changes.
    const observer = new ResizeObserver(() => keepInView(scroller, line ?? 1))
    observer.observe(scroller)
    return () => observer.disconnect()
  }, [file, line])

  return (
    <section
      ref={box}
      aria-label="Source"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
      tabIndex={0}
      className={clsx(
        'data relative overflow-y-auto bg-surface py-1 leading-5 -outline-offset-2 [--indent:0.5] sm:[--indent:1]',
        className,
      )}
      style={{ '--numbers': `${String(lines.length).length + 1}ch` } as CSSProperties}
    >
      {from > 0 && (
        <ShowMore className="m-2" onClick={() => setWider({ ...more, before: more.before + 3 })}>
          Show earlier lines ({grouped(from)} left)
        </ShowMore>
      )}
      {lines.slice(from, to).map((text, index) => {
        const number = from + index + 1
        return (
          <Line
            key={number}
            {...{ number, text }}
            startsInComment={inComments[number - 1]}
            mark={number === line ? mark : undefined}
            search={search && text.toLowerCase().includes(search.toLowerCase()) ? search : undefined}
            gas={gasByLine?.get(number)}
          />
        )
      })}
      {to < lines.length && (
        <ShowMore className="m-2" onClick={() => setWider({ ...more, after: more.after + 3 })}>
          Show later lines ({grouped(lines.length - to)} left)
        </ShowMore>
      )}
    </section>
  )
}
