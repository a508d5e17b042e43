import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { errorMessage } from '@/core/lib/errorMessage'
import type { Description } from '@/core/review/descriptors/describeFormatted'
import { DESCRIPTOR_CAUTION } from '@/core/review/descriptors/descriptorFile'
import type { Facts } from '@/core/review/facts/facts'
import { isPublic } from '@/hooks/isPublic'
import { descriptionsQuery } from '@/hooks/queries/descriptions'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { useLookupsAllowed } from '@/hooks/useLookupsAllowed'
import { useObservable } from '@/hooks/useObservable'
import { givenDescriptors } from '@/store/descriptors'
import { PhraseView } from '@/widgets/trace/PhraseView'

function DescriptionView({ description }: { description: Description }): ReactNode {
  const { provenance, intent, sentence, fields, call } = description
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <p className="sentence text-muted text-xs">
        <PhraseView phrase={provenance} />
      </p>
      <blockquote className="grid grid-cols-1 gap-1.5 border-line border-l-2 pl-3 [overflow-wrap:anywhere]">
        <p className="overflow-hidden">
          <bdi className="font-semibold">{intent}</bdi>
          {sentence && sentence !== intent && <bdi className="block">{sentence}</bdi>}
        </p>
        <dl className="grid grid-cols-1 gap-x-4 overflow-hidden sm:grid-cols-[fit-content(12rem)_minmax(0,1fr)] sm:items-baseline">
          {fields.map(({ label, value, inner }, index) => (
            <div key={index} className="contents">
              <dt className="text-muted text-xs">{label}</dt>
              <dd className="sentence pb-1">
                {inner ? <DescriptionView description={inner} /> : <PhraseView phrase={value} />}
              </dd>
            </div>
          ))}
        </dl>
      </blockquote>
      {call && (
        <p className="sentence text-muted text-xs">
          Every argument: <PhraseView phrase={call} />
        </p>
      )}
    </div>
  )
}

/** What ERC-7730 descriptors say of a reviewed request. It arrives after the review, and holds none of it back. */
export function Descriptions({ facts }: { facts: Facts }): ReactNode {
  const context = useDecodeContext()
  const files = useObservable(givenDescriptors)
  const lookups = useLookupsAllowed() && isPublic(context.network)
  const { data, error } = useQuery(descriptionsQuery(context, facts, { files, lookups }))
  const { descriptions = [], notes = [] } = data ?? {}
  const problems = error ? [`No descriptor was used. ${errorMessage(error)}`] : notes
  return (
    <>
      {descriptions.length > 0 && (
        <section aria-label="Descriptor" className="card grid grid-cols-1 gap-3 px-3 py-2.5">
          {descriptions.map((description, index) => (
            <DescriptionView key={index} description={description} />
          ))}
          <p className="text-muted text-xs">{DESCRIPTOR_CAUTION}</p>
        </section>
      )}
      {problems.length > 0 && <p className="text-muted text-xs [overflow-wrap:anywhere]">{problems.join(' ')}</p>}
    </>
  )
}
