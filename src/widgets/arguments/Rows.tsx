import { ChevronLeft, ChevronRight, Plus, X } from 'lucide-react'
import { type ComponentType, type ReactNode, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { type Draft, memberParam } from '@/core/abi/arguments/draft'
import type { ListType } from '@/core/abi/types'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { Button } from '@/ui/Button'
import { IconButton } from '@/ui/IconButton'
import { blankDraft } from './drafts'
import { isWaiting } from './FieldProblems'
import type { FieldProps } from './fieldProps'
import { FieldHeading } from './TextField'

/** By depth: nested pages multiply. */
const PAGE_SIZES = [10, 5, 5, 3]

interface RowsProps extends FieldProps {
  type: ListType
  rows: readonly Draft[]
  Member: ComponentType<FieldProps>
}

/** A field for each member. An array shows one page at a time, so its length costs nothing. */
export function Rows({
  param,
  type,
  label,
  name,
  path,
  rows,
  onChange,
  scope,
  echo,
  actions,
  Member,
}: RowsProps): ReactNode {
  const group = useRef<HTMLFieldSetElement>(null)
  const [wantedPage, setPage] = useState(0)
  const isArray = type.kind === 'array'
  const count = isArray ? rows.length : type.fields.length
  const pageSize = isArray ? (PAGE_SIZES[path.length - 1] ?? 1) : count
  const pages = Math.max(1, Math.ceil(count / pageSize))
  const page = Math.min(wantedPage, pages - 1)
  const shown = Array.from({ length: Math.min(pageSize, count - page * pageSize) }, (_, at) => page * pageSize + at)

  const inside = scope.parsed.problems.filter(
    (problem) =>
      path.every((step, depth) => problem.path[depth] === step) &&
      !isWaiting(problem, scope) &&
      (scope.showAllProblems || !problem.blank),
  )
  const own = inside.find((problem) => problem.path.length === path.length)
  const elsewhere = inside.find((problem) => problem !== own && !shown.includes(problem.path[path.length] ?? 0))

  function add(item: Draft): void {
    flushSync(() => {
      onChange([...rows, item])
      setPage(Math.floor(count / pageSize))
    })
    group.current?.querySelector<HTMLElement>(`:scope > div > [data-row="${count}"] textarea`)?.focus()
  }

  function remove(index: number): void {
    flushSync(() => onChange(rows.toSpliced(index, 1)))
    if (!group.current?.contains(document.activeElement)) group.current?.querySelector('button')?.focus()
  }

  return (
    <fieldset ref={group} aria-label={name} className="grid min-w-0 grid-cols-1 gap-1">
      <FieldHeading param={param} label={label}>
        {actions}
      </FieldHeading>
      <div className="grid min-w-0 grid-cols-1 gap-2 border-line border-l-2 pl-3">
        {shown.map((index) => {
          const member = memberParam(param, type, index)
          const memberLabel = isArray ? `item ${index + 1}` : visibleText(member.name) || `field ${index + 1}`
          const canRemove = isArray && count > (type.length ?? 0)
          return (
            <div key={index} data-row={index}>
              <Member
                param={member}
                label={memberLabel}
                name={`${name}, ${memberLabel}`}
                path={[...path, index]}
                draft={rows[index] ?? ''}
                onChange={(draft) =>
                  onChange(Array.from({ length: count }, (_, at) => (at === index ? draft : (rows[at] ?? ''))))
                }
                scope={scope}
                actions={
                  canRemove && <IconButton icon={X} label={`Remove ${memberLabel}`} onClick={() => remove(index)} />
                }
              />
            </div>
          )
        })}
        {isArray && (
          <div className="flex flex-wrap items-center gap-2 text-muted text-xs">
            {count < (type.length ?? Number.POSITIVE_INFINITY) && (
              <Button size="sm" icon={Plus} onClick={() => add(blankDraft(type.item))}>
                New item
              </Button>
            )}
            {pages > 1 && (
              <Button size="sm" variant="ghost" onClick={() => onChange('')}>
                Clear
              </Button>
            )}
            <span className="flex-1">{count === 0 ? 'An empty list' : counted(count, 'item')}</span>
            {pages > 1 && <Pager page={page} pages={pages} onChange={setPage} />}
          </div>
        )}
      </div>
      <div className="wrap-anywhere text-xs empty:hidden">
        {echo ??
          ((own || elsewhere) && (
            <p role="alert" className="text-danger">
              {own?.reason} {elsewhere?.message}{' '}
              {elsewhere && (
                <button
                  type="button"
                  className="link"
                  onClick={() => setPage(Math.floor((elsewhere.path[path.length] ?? 0) / pageSize))}
                >
                  Show it
                </button>
              )}
            </p>
          ))}
      </div>
    </fieldset>
  )
}

/** It wraps around, so the last page is one click from the first. */
function Pager({ page, pages, onChange }: { page: number; pages: number; onChange(page: number): void }): ReactNode {
  return (
    <span className="flex items-center gap-1 tabular-nums">
      <IconButton icon={ChevronLeft} label="Earlier page" onClick={() => onChange((page + pages - 1) % pages)} />
      Page {page + 1} of {pages}
      <IconButton icon={ChevronRight} label="Later page" onClick={() => onChange((page + 1) % pages)} />
    </span>
  )
}
