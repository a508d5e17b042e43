import { useVirtualizer } from '@tanstack/react-virtual'
import { BookOpen, CircleHelp, type LucideIcon, PenLine } from 'lucide-react'
import { type ReactNode, useMemo, useRef } from 'react'
import type { FunctionEntry } from '@/core/abi/model'
import { visibleText } from '@/core/lib/visibleText'
import { useLinkParam } from '@/hooks/useLink'
import { linkWith, navigate } from '@/store/location'
import { type FunctionGroups, matchesSearch } from './functionGroups'

type Row = { title: string } | { fn: FunctionEntry; icon: LucideIcon }

const ROW_HEIGHT = 28

/** Room for the search box and the three titles. */
const SPARE_ROWS = 5

interface FunctionOutlineProps {
  groups: FunctionGroups
  search: string
  /** The search box. */
  children: ReactNode
}

export function FunctionOutline({ groups, search, children }: FunctionOutlineProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null)
  const current = useLinkParam('fn')
  const rows = useMemo((): Row[] => {
    const section = (title: string, icon: LucideIcon, members: FunctionEntry[]): Row[] => {
      const found = members.filter((fn) => matchesSearch(fn, search))
      return found.length > 0 ? [{ title }, ...found.map((fn) => ({ fn, icon }))] : []
    }
    return [
      ...section('Read', BookOpen, [...groups.live, ...groups.read]),
      ...section('Write', PenLine, groups.write),
      ...section('Read or write', CircleHelp, groups.unknown),
    ]
  }, [groups, search])
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 30,
  })

  // Whatever the search finds, so that the box does not move while it is typed in.
  const height = (Object.values(groups).flat().length + SPARE_ROWS) * ROW_HEIGHT

  return (
    <div className="flex max-h-full flex-col border-line border-t" style={{ height }}>
      {children}
      <div ref={scroller} className="min-h-0 flex-1 overflow-y-auto px-2 pb-2">
        <div className="relative" style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const row = rows[index]
            if (!row) return null
            return (
              <div key={index} className="absolute inset-x-0 flex h-7" style={{ top: start }}>
                {'title' in row ? (
                  <p className="eyebrow self-end px-2 pb-0.5">{row.title}</p>
                ) : (
                  <button
                    type="button"
                    title={visibleText(row.fn.signature)}
                    aria-current={row.fn.signature === current}
                    onClick={() => navigate(linkWith({ fn: row.fn.signature, args: undefined, value: undefined }))}
                    className="flex min-w-0 flex-1 items-center gap-2 rounded-md px-2 -outline-offset-2 hover:bg-raised aria-[current=true]:bg-accent-soft"
                  >
                    <row.icon
                      aria-hidden
                      className={
                        row.icon === PenLine ? 'size-3.5 shrink-0 text-warning' : 'size-3.5 shrink-0 text-muted'
                      }
                    />
                    <span className="data truncate text-muted">
                      <span className="text-ink">{visibleText(row.fn.name)}</span>
                      {row.fn.inputs.length > 0 && row.fn.signature.slice(row.fn.name.length)}
                    </span>
                  </button>
                )}
              </div>
            )
          })}
        </div>
      </div>
    </div>
  )
}
