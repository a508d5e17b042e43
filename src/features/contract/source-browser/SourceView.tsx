import { FileQuestion } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { hasFunctions, type KnownLayer } from '@/core/contract/knownLayer'
import { useSources } from '@/hooks/useSource'
import { EmptyState } from '@/ui/EmptyState'
import { Spinner } from '@/ui/Spinner'
import { SourceProblems, useSourceAdvice } from '@/widgets/code-view/SourceNotices'
import { AllowLookupsButton } from '@/widgets/network/AllowLookupsButton'
import { SourceBrowser } from './SourceBrowser'

/** The source of the address's own code, and of the code behind it if it is a proxy. */
export function SourceView({ layers, signature }: { layers: readonly KnownLayer[]; signature?: string }): ReactNode {
  const codes = useMemo(
    () => layers.filter(hasFunctions).map(({ address, code }) => ({ address, code, isCreation: false })),
    [layers],
  )
  const search = useSources(codes)
  const advice = useSourceAdvice()
  const sources = useMemo(() => search.data?.flatMap(({ source }) => source ?? []), [search.data])
  if (!sources) return <Spinner>Looking for source…</Spinner>
  const problems = [...new Set(search.data?.flatMap(({ failures }) => failures))]

  return (
    <>
      <SourceProblems problems={problems} search={search} />
      {sources.length > 0 && <SourceBrowser key={sources.length} sources={sources} signature={signature} />}
      {sources.length > 0 && sources.length < codes.length && (
        <p className="text-muted text-xs">Some of the code that runs at this address has no source. {advice.text}</p>
      )}
      {sources.length === 0 && problems.length === 0 && (
        <EmptyState icon={FileQuestion} title="No source was found" actions={advice.mayAllow && <AllowLookupsButton />}>
          {advice.text}
          {advice.mayAllow && ' Sourcify, and Etherscan if you add a key, would see your IP address and this contract.'}
        </EmptyState>
      )}
    </>
  )
}
