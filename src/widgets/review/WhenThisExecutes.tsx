import { Clock } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import { CLAIM_NOTE, describeLater, type LaterReview, laterTargets, OPPOSED_NOTE } from '@/core/review/describeLater'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Capped } from '@/ui/Capped'
import { Notice } from '@/ui/Notice'
import { NamesProvider } from '@/widgets/names/NamesProvider'
import { PhraseView } from '@/widgets/trace/PhraseView'
import { Section } from '@/widgets/trace/Section'
import { WarningText } from '@/widgets/trace/WarningText'
import { UpgradeRegion } from '@/widgets/upgrade/UpgradeRegion'
import { LaterEffects } from './LaterEffects'

function Actions({ actions }: Pick<LaterReview, 'actions'>): ReactNode {
  return (
    <ol aria-label="Actions" className="sentence grid list-decimal grid-cols-1 gap-1 pl-6 marker:text-muted">
      <Capped items={actions}>
        {(sentences, index) => (
          <li key={index}>
            {sentences.map((phrase, at) => (
              <p key={at} className={at > 0 ? 'border-line border-l-2 pl-2' : undefined}>
                <PhraseView phrase={phrase} />
              </p>
            ))}
          </li>
        )}
      </Capped>
    </ol>
  )
}

function Description({ text }: { text: string }): ReactNode {
  return (
    <Section title="Description" aside={<span className="text-muted text-xs">{CLAIM_NOTE}</span>}>
      <blockquote
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard has to reach it.
        tabIndex={0}
        className="well wrap-anywhere max-h-40 overflow-y-auto whitespace-pre-wrap px-2.5 py-1.5"
      >
        {visibleText(text.replaceAll('\r\n', '\n'))}
      </blockquote>
    </Section>
  )
}

function NamedLater({ evidence }: Pick<LaterReview, 'evidence'>): ReactNode {
  const context = useDecodeContext()
  const later = useMemo(() => describeLater(evidence, context), [evidence, context])
  const { summary, actions, description, previews, warnings, counts, assumptions } = later
  return (
    <>
      <div className="grid grid-cols-1 gap-1">
        <p className="sentence">
          <PhraseView phrase={summary} />
        </p>
        {actions.length > 0 && <Actions actions={actions} />}
      </div>
      {!counts && actions.length > 0 && warnings.length > 0 && (
        <Notice title={OPPOSED_NOTE}>
          <div className="grid grid-cols-1 gap-1">
            {warnings.map((warning, at) => (
              <WarningText key={at} warning={warning} />
            ))}
          </div>
        </Notice>
      )}
      {description && <Description text={description} />}
      {previews.map((preview, at) => (
        <LaterEffects key={at} {...preview} />
      ))}
      <UpgradeRegion evidence={evidence} />
      {assumptions.length > 0 && (
        <p className="wrap-anywhere text-muted text-xs">
          <PhraseView phrase={['Assumed:', ...assumptions.flatMap((phrase) => [' ', ...phrase])]} />
        </p>
      )}
    </>
  )
}

function OneLater({ evidence }: Pick<LaterReview, 'evidence'>): ReactNode {
  const targets = useMemo(() => laterTargets(evidence), [evidence])
  return (
    <NamesProvider targets={targets}>
      <NamedLater evidence={evidence} />
    </NamesProvider>
  )
}

/** What a request sets in motion. The warnings that count are the request's own, and are shown with those. */
export function WhenThisExecutes({ later }: { later: readonly LaterReview[] }): ReactNode {
  const isOneCall = later.every(({ index }) => index === later[0]?.index)
  return (
    <section aria-label="When this executes" className="card grid grid-cols-1 gap-1.5 px-3 py-2.5">
      <h2 className="flex items-center gap-1.5 font-semibold">
        <Clock aria-hidden className="size-4 text-muted" />
        When this executes
      </h2>
      {later.map(({ evidence, index }, at) => (
        <div key={at} className={`grid grid-cols-1 gap-3 ${at > 0 ? 'border-line border-t pt-2.5' : ''}`}>
          {!isOneCall && index !== undefined && <p className="eyebrow">From call {index + 1}</p>}
          <OneLater evidence={evidence} />
        </div>
      ))}
    </section>
  )
}
