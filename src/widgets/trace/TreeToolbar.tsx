import { ChevronDown, ChevronsDownUp, ChevronsUpDown, ChevronUp, CircleX } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent } from 'react'
import { allFrames } from '@/core/evm/frames'
import type { Frame } from '@/core/evm/trace'
import { proxyChain } from '@/core/explain/proxyChain'
import { grouped } from '@/core/lib/words'
import { useTraceSelection } from '@/hooks/traceSelection'
import { Button } from '@/ui/Button'
import { Checkbox, SearchInput } from '@/ui/controls'
import { IconButton } from '@/ui/IconButton'
import { stepOf, type TraceSearch } from './useTraceSearch'
import type { Tree } from './useTree'

/** A shorter trace is taken in at a glance. */
const MIN_CALLS_TO_SEARCH = 6

function SearchBox({ search: { query, setQuery, matches } }: { search: TraceSearch }): ReactNode {
  const { selected, select } = useTraceSelection()
  const current = selected?.kind === 'event' ? selected.log : selected?.frame
  const position = matches?.findIndex((row) => stepOf(row) === current) ?? -1

  function move(by: 1 | -1): void {
    const next = matches?.at((position < 0 && by < 0 ? -1 : position + by) % matches.length)
    if (next) select(next)
  }
  const showFirst = useEffectEvent(() => position < 0 && move(1))
  const answered = matches?.length && query
  useEffect(() => {
    if (answered) showFirst()
  }, [answered])

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return
    // A preview lies inside its function's form.
    event.preventDefault()
    move(event.shiftKey ? -1 : 1)
  }

  const count = matches && `${position < 0 ? '' : `${grouped(position + 1)} of `}${grouped(matches.length)}`
  return (
    <div className="flex min-w-0 flex-[1_1_14rem] items-center gap-1">
      <SearchInput
        aria-label="Search the trace"
        placeholder="Name, address or amount"
        className="min-w-0 max-w-72 flex-1"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={onKeyDown}
      />
      <span aria-live="polite" className="whitespace-nowrap px-1 text-muted text-xs tabular-nums">
        {matches?.length === 0 ? 'No match' : count}
      </span>
      {matches && matches.length > 0 && (
        <>
          <IconButton icon={ChevronUp} label="Previous match" onClick={() => move(-1)} />
          <IconButton icon={ChevronDown} label="Next match" onClick={() => move(1)} />
        </>
      )}
    </div>
  )
}

interface TreeToolbarProps {
  root: Frame
  tree: Tree
  search: TraceSearch
  /** The deepest call behind the failure, or else behind the first one that was swallowed. */
  revert: Frame | undefined
}

export function TreeToolbar({ root, tree, search, revert }: TreeToolbarProps): ReactNode {
  const { select } = useTraceSelection()
  const isLong = tree.parents.size + 1 >= MIN_CALLS_TO_SEARCH
  function foldAll(): void {
    tree.setOpen(allFrames(root), false)
    tree.setOpen(proxyChain(root), true)
  }
  return (
    <div className="-top-px z-10 flex flex-wrap items-center gap-x-3 gap-y-1 in-data-trace-window:sticky in-data-trace-window:bg-canvas in-data-trace-window:py-1">
      {isLong && <SearchBox search={search} />}
      {revert && revert !== root && (
        <Button size="sm" icon={CircleX} onClick={() => select({ kind: 'frame', frame: revert })}>
          Go to the revert
        </Button>
      )}
      <Checkbox
        className="text-muted text-xs"
        checked={tree.hasPlumbing}
        onChange={(event) => tree.setPlumbing(event.target.checked)}
      >
        Gas and plumbing
      </Checkbox>
      {isLong && (
        <div className="flex">
          <IconButton icon={ChevronsUpDown} label="Unfold all" onClick={() => tree.setOpen(allFrames(root), true)} />
          <IconButton icon={ChevronsDownUp} label="Fold all" onClick={foldAll} />
        </div>
      )}
    </div>
  )
}
