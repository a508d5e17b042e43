import { CalendarRange, ListFilter, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { EventEntry } from '@/core/abi/model'
import { argumentKey } from '@/core/chain/logs/eventFilter'
import { visibleText } from '@/core/lib/visibleText'
import { grouped, shorten } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { Checkbox, SearchInput, Select } from '@/ui/controls'
import { IconButton } from '@/ui/IconButton'
import { ArgumentFilters } from './ArgumentFilters'
import { clearFilters, type FilterLink, setBlockRange, setEvent, setInvolves, setSearch } from './filterLink'
import { RangeDialog } from './RangeDialog'
import { useDebouncedText } from './useDebouncedText'
import type { ActiveFilter } from './useEventFilter'

interface FilterBarProps {
  events: readonly EventEntry[]
  link: FilterLink
  filter: ActiveFilter
}

function EventSelect({ events, link }: Omit<FilterBarProps, 'filter'>): ReactNode {
  const bySignature = new Map(events.map((event) => [event.signature, event]))
  const uses = new Map<string, number>()
  for (const { name } of bySignature.values()) uses.set(name, (uses.get(name) ?? 0) + 1)

  function choose(signature: string): void {
    const inputs = bySignature.get(signature)?.inputs ?? []
    setEvent(signature, signature ? inputs.map((_, position) => argumentKey(inputs, position)) : [])
  }

  return (
    <Select
      aria-label="Event"
      className="min-w-0 max-w-64 flex-1"
      value={link.event ?? ''}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="">All events</option>
      {[...bySignature.values()].map(({ name, signature }) => (
        <option key={signature} value={signature}>
          {visibleText(uses.get(name) === 1 ? name : signature)}
        </option>
      ))}
      {link.event && !bySignature.has(link.event) && <option value={link.event}>Not in this ABI</option>}
    </Select>
  )
}

function InvolvesMe({ involves }: Pick<ActiveFilter, 'involves'>): ReactNode {
  const { addressFormat } = useNetwork()
  const me = useSigner()?.account
  const isOther = involves && involves.toLowerCase() !== me?.toLowerCase()
  return (
    <Checkbox
      checked={involves !== undefined}
      disabled={!me && !involves}
      onChange={({ target }) => setInvolves(target.checked && me ? addressFormat.format(me) : undefined)}
    >
      Involves {isOther ? shorten(addressFormat.format(involves)) : 'me'}
      {!me && !involves && <span className="text-muted"> (needs an account)</span>}
    </Checkbox>
  )
}

export function FilterBar({ events, link, filter }: FilterBarProps): ReactNode {
  const search = useDebouncedText(link.search ?? '', setSearch)
  const [unfolded, setUnfolded] = useState<boolean>()
  const [choosingRange, setChoosingRange] = useState(false)
  const isNarrowed = link.where.size > 0 || link.involves !== undefined
  // A link's filter opens the fields, and clearing the last of them does not snatch them away.
  if (unfolded === undefined && (isNarrowed || link.event)) setUnfolded(true)
  const isOpen = unfolded === true || filter.argumentProblems.size > 0
  const { from, to } = filter.range
  const hasRange = from !== undefined || to !== undefined

  return (
    <div className="grid shrink-0 grid-cols-1 gap-1.5 border-line border-b py-2 pr-2 pl-3">
      <div className="flex items-center gap-1">
        <SearchInput aria-label="Search events" placeholder="Search" className="mr-0.5 min-w-0 flex-1" {...search} />
        <EventSelect events={events} link={link} />
        <span className="relative flex">
          <IconButton
            icon={ListFilter}
            label="More filters"
            size="md"
            aria-expanded={isOpen}
            onClick={() => setUnfolded(!isOpen)}
          />
          {isNarrowed && (
            <span className="pointer-events-none absolute top-1 right-1 size-1.5 rounded-full bg-accent" />
          )}
        </span>
        <IconButton icon={CalendarRange} label="Choose a range" size="md" onClick={() => setChoosingRange(true)} />
      </div>
      {isOpen && <ArgumentFilters events={events} link={link} problems={filter.argumentProblems} />}
      {(isOpen || hasRange) && (
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs">
          {isOpen && <InvolvesMe involves={filter.involves} />}
          {hasRange && (
            <span className="inline-flex items-center rounded bg-accent-soft pl-2 text-accent tabular-nums">
              Block {grouped(from ?? 0)} to {to === undefined ? 'latest' : grouped(to)}
              <IconButton icon={X} label="Clear the range" onClick={() => setBlockRange({})} />
            </span>
          )}
          <Button variant="ghost" size="sm" className="ml-auto" onClick={clearFilters}>
            Clear filters
          </Button>
        </div>
      )}
      {choosingRange && <RangeDialog link={link} onClose={() => setChoosingRange(false)} />}
    </div>
  )
}
