import { type ReactNode, useMemo } from 'react'
import { stackNotes, stackTrace } from '@/core/debugger/stackTrace'
import type { Trace } from '@/core/evm/trace'
import { visibleText } from '@/core/lib/visibleText'
import { useTraceSelection } from '@/hooks/traceSelection'
import { useTraceSources } from '@/hooks/useSource'
import { NoSource, SourceProblems } from '@/widgets/code-view/SourceNotices'
import { StackList } from '@/widgets/code-view/StackList'

/** Where a failed trace failed, line by line. Each entry opens in the panel. */
export function StackTrace({ trace, fallback }: { trace: Trace; fallback: ReactNode }): ReactNode {
  const { root } = trace
  const { open } = useTraceSelection()
  const search = useTraceSources(trace, 'failure')
  const sources = search.data
  const entries = useMemo(() => (sources ? stackTrace(root, sources) : []), [root, sources])
  if (!sources) return fallback
  const hasLines = entries.some(({ file }) => file)
  const note = visibleText(stackNotes(entries, sources).join(' '))
  return (
    <div className="grid grid-cols-1 gap-1.5">
      {hasLines ? (
        <>
          <span className="eyebrow">Stack trace</span>
          <StackList
            label="Stack trace"
            entries={entries}
            showsCode
            onChoose={(stackIndex) => open({ kind: 'frame', frame: entries[0]?.frame ?? root, stackIndex })}
          />
          {note && <p className="text-muted text-xs">{note}</p>}
        </>
      ) : (
        sources.problems.length === 0 && (
          <NoSource asks={!note}>{note || 'Without source there is no stack trace.'}</NoSource>
        )
      )}
      <SourceProblems problems={sources.problems} search={search} />
    </div>
  )
}
