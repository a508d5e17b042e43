import { ArrowRight, Replace } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { describeUpgrade, type NamedUpgrade, type UpgradeDescription } from '@/core/explain/describeUpgrade'
import { counted } from '@/core/lib/words'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Capped } from '@/ui/Capped'
import { Disclosure } from '@/ui/Disclosure'
import { PhraseView } from '@/widgets/trace/PhraseView'
import { SourceChanges } from './SourceChanges'

function Functions({ title, signatures }: { title: string; signatures: readonly string[] }): ReactNode {
  if (signatures.length === 0) return null
  return (
    <div className="grid grid-cols-1 gap-1">
      <span className="eyebrow">{title}</span>
      <ul aria-label={title} className="data flex flex-wrap gap-1.5">
        <Capped items={signatures}>
          {(signature) => (
            <li key={signature} className="wrap-anywhere min-w-0 rounded bg-raised px-1.5 py-0.5">
              {signature}
            </li>
          )}
        </Capped>
      </ul>
    </div>
  )
}

const absent = <span className="font-sans text-muted">absent</span>

function Getters({ label, getters }: { label: string; getters: UpgradeDescription['getters'] }): ReactNode {
  return (
    <ul aria-label={label} className="data divide-y divide-line">
      <Capped items={getters}>
        {({ selector, name, before, after, isChanged }) => (
          <li key={selector} className="wrap-anywhere flex min-h-7 flex-wrap items-center gap-x-3">
            <span className="min-w-0">{name} </span>
            <span className="ml-auto flex min-w-0 flex-wrap items-center justify-end gap-x-1.5">
              {isChanged && (
                <>
                  <span className="min-w-0 text-muted">{before ? <PhraseView phrase={before} /> : absent} </span>
                  <ArrowRight aria-label="becomes" role="img" className="size-3 shrink-0 text-muted" />
                </>
              )}
              <span className="min-w-0">{after ? <PhraseView phrase={after} /> : absent}</span>
            </span>
          </li>
        )}
      </Capped>
    </ul>
  )
}

function OneUpgrade({ upgrade }: { upgrade: NamedUpgrade }): ReactNode {
  const context = useDecodeContext()
  const { summary, added, removed, getters, notes } = useMemo(
    () => describeUpgrade(upgrade, context),
    [upgrade, context],
  )
  const changed = getters.filter(({ isChanged }) => isChanged)
  const same = getters.filter(({ isChanged }) => !isChanged)
  const keepsFunctions = added.length + removed.length === 0 && !upgrade.omission
  return (
    <>
      <p className="sentence">
        <PhraseView phrase={[...summary, keepsFunctions ? ' No function is added or removed.' : '']} />
      </p>
      <Functions title="Added functions" signatures={added} />
      <Functions title="Removed functions" signatures={removed} />
      {getters.length > 0 && (
        <div className="grid grid-cols-1 gap-0.5">
          <span className="eyebrow">Getters</span>
          {changed.length > 0 && <Getters label="Getters that change" getters={changed} />}
          {same.length > 0 && (
            <Disclosure
              summary={`No change in ${counted(same.length, changed.length > 0 ? 'other getter' : 'getter')}`}
            >
              <Getters label="Getters that stay" getters={same} />
            </Disclosure>
          )}
        </div>
      )}
      {upgrade.after.code !== '0x' && <SourceChanges upgrade={upgrade} />}
      <p className="wrap-anywhere text-muted text-xs">
        <PhraseView phrase={notes.flatMap((note) => [...note, ' '])} />
      </p>
    </>
  )
}

/** What new code changes. Its harms are the review's warnings, and are shown with those. */
export function UpgradeView({ upgrades }: { upgrades: readonly NamedUpgrade[] }): ReactNode {
  return (
    <section aria-label="Upgrade" className="card grid grid-cols-1 gap-1.5 px-3 py-2.5">
      <p className="flex items-center gap-1.5 font-semibold">
        <Replace aria-hidden className="size-4 text-muted" />
        Upgrade
      </p>
      {upgrades.map((upgrade, at) => (
        <div key={at} className={`grid grid-cols-1 gap-3 ${at > 0 ? 'border-line border-t pt-2.5' : ''}`}>
          <OneUpgrade upgrade={upgrade} />
        </div>
      ))}
    </section>
  )
}
