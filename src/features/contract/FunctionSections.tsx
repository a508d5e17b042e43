import { clsx } from 'clsx'
import { Activity, BookOpen, CircleHelp, type LucideIcon, PenLine, SearchX } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import type { FunctionNote } from '@/core/contract/checkAbi'
import type { LinkTarget } from '@/core/formats/links/linkTarget'
import type { OpenContract } from '@/hooks/openContract'
import { EmptyState } from '@/ui/EmptyState'
import { SectionHeading } from '@/ui/SectionHeading'
import { FunctionForm } from './forms/FunctionForm'
import { type FunctionGroups, matchesSearch } from './functionGroups'

const sections: readonly { group: keyof FunctionGroups; title: string; hint: string; icon: LucideIcon }[] = [
  { group: 'live', title: 'Current values', hint: 'read again as blocks arrive', icon: Activity },
  { group: 'read', title: 'Read', hint: 'free, and changes nothing', icon: BookOpen },
  { group: 'write', title: 'Write', hint: 'sends a transaction', icon: PenLine },
  { group: 'unknown', title: 'Read or write', hint: 'nothing says which', icon: CircleHelp },
]

/** Up to this many forms are all unfolded; more would be a wall. */
const MAX_UNFOLDED = 12

interface FunctionSectionsProps {
  contract: OpenContract
  groups: FunctionGroups
  notes: ReadonlyMap<string, FunctionNote>
  search: string
  target: LinkTarget
}

export const FunctionSections = memo(function FunctionSections({
  contract,
  groups,
  notes,
  search,
  target,
}: FunctionSectionsProps): ReactNode {
  const isSmall = groups.read.length + groups.write.length + groups.unknown.length <= MAX_UNFOLDED
  const found = new Set(sections.flatMap(({ group }) => groups[group].filter((fn) => matchesSearch(fn, search))))
  return (
    <>
      {sections.map(({ group, title, hint, icon }) => (
        // Forms that a search passes over are only hidden, so that what is under way in them goes on.
        <div key={group} hidden={!groups[group].some((fn) => found.has(fn))}>
          <SectionHeading title={title} hint={hint} icon={icon} iconTone={group === 'write' ? 'warning' : 'neutral'} />
          <div className={clsx('card group/forms', group === 'write' && 'border-l-2 border-l-warning/60')}>
            {groups[group].map((fn) => (
              <FunctionForm
                key={fn.signature}
                contract={contract}
                fn={fn}
                note={notes.get(fn.signature)}
                isLive={group === 'live'}
                startsUnfolded={isSmall && group !== 'live'}
                target={target.params.fn === fn.signature ? target : undefined}
                hidden={!found.has(fn)}
              />
            ))}
          </div>
        </div>
      ))}
      {search && found.size === 0 && (
        <EmptyState icon={SearchX} title="No function matches">
          Search by name, parameter, type or selector, or clear the search.
        </EmptyState>
      )}
    </>
  )
})
