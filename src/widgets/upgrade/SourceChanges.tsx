import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo } from 'react'
import type { SourceComparison } from '@/core/contract/upgrade/compareSources'
import type { FileDiff } from '@/core/contract/upgrade/diffSources'
import { describeCollision, type NamedUpgrade, NO_SOURCE } from '@/core/explain/describeUpgrade'
import { visibleText } from '@/core/lib/visibleText'
import { sourceComparisonQuery } from '@/hooks/queries/upgrade'
import { useSources } from '@/hooks/useSource'
import { Capped } from '@/ui/Capped'
import { Disclosure } from '@/ui/Disclosure'
import { Spinner } from '@/ui/Spinner'
import { NoSource, originText, SourceProblems } from '@/widgets/code-view/SourceNotices'
import { PhraseView } from '@/widgets/trace/PhraseView'

const TINTS: Readonly<Record<string, string>> = { '+': 'bg-success-soft', '-': 'bg-danger-soft', '@': 'text-muted' }

function File({ before, after, hunks, added, removed }: FileDiff): ReactNode {
  const path = before && after && before !== after ? `${before} → ${after}` : (after ?? before ?? '')
  const lines = hunks?.flatMap(({ newStart, lines: own }) => [`@ line ${newStart}`, ...own])
  const summary = (
    <span className="wrap-anywhere min-w-0">
      {visibleText(path)} <span className="text-success">+{added}</span> <span className="text-danger">−{removed}</span>
    </span>
  )
  if (!lines)
    return <p className="wrap-anywhere text-muted text-xs">{visibleText(path)} differs too much to be compared.</p>
  return (
    <Disclosure summary={summary}>
      <figure
        aria-label={`Changes in ${visibleText(path)}`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard has to reach it.
        tabIndex={0}
        className="well data max-h-96 overflow-auto py-1"
      >
        <div className="w-max min-w-full">
          {lines.map((line, at) => (
            <div key={at} className={`whitespace-pre px-2 ${TINTS[line.charAt(0)] ?? ''}`}>
              {visibleText(line)}
            </div>
          ))}
        </div>
      </figure>
    </Disclosure>
  )
}

function Compared({ files, collisions, layoutProblem }: SourceComparison): ReactNode {
  const verdict = layoutProblem ? visibleText(layoutProblem) : 'Every variable keeps its place and its type.'
  return (
    <>
      <div className="grid grid-cols-1 gap-1">
        <span className="eyebrow">Storage layout</span>
        {collisions.length === 0 ? (
          <p>{verdict}</p>
        ) : (
          <ul aria-label="Layout collisions" className="wrap-anywhere grid grid-cols-1 gap-0.5 text-danger">
            <Capped items={collisions}>
              {(collision, at) => (
                <li key={at}>
                  <PhraseView phrase={describeCollision(collision)} />
                </li>
              )}
            </Capped>
          </ul>
        )}
      </div>
      <div className="grid grid-cols-1 gap-0.5">
        <span className="eyebrow">Changed files</span>
        {files.length === 0 && <p>The two versions have the same source.</p>}
        {files.map((file, at) => (
          <File key={at} {...file} />
        ))}
      </div>
    </>
  )
}

/** It searches for source again, so that a build that is dropped, or consent that is given, shows without a new review. */
export function SourceChanges({ upgrade }: { upgrade: NamedUpgrade }): ReactNode {
  const codes = useMemo(
    () => [upgrade.before, upgrade.after].map((side) => ({ ...side, isCreation: false })),
    [upgrade],
  )
  const search = useSources(codes)
  const [before, after] = search.data?.map(({ source }) => source) ?? []
  const id = codes.map(({ address }) => address).join()
  const { data, error } = useQuery({ ...sourceComparisonQuery(id, before, after), enabled: !upgrade.source })
  const compared = upgrade.source ?? data
  if (compared) {
    return (
      <>
        <Compared {...compared} />
        {before && after && (
          <p className="text-muted text-xs">{[...new Set([before, after].map(originText))].join(' ')}</p>
        )}
      </>
    )
  }
  if (!error && (!search.data || (before && after))) return <Spinner>Looking for source…</Spinner>
  const problems = [...(search.data ?? []).flatMap(({ failures }) => failures), ...(error ? [error.message] : [])]
  return (
    <>
      <NoSource>{NO_SOURCE}</NoSource>
      <SourceProblems problems={[...new Set(problems)]} search={search} />
    </>
  )
}
