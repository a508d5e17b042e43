import { hasVerifiers } from '../contract/abiSources'
import type { DecodeContext } from '../explain/displayNames'
import { type Phrase, phraseText } from '../explain/phrase'
import type { Description } from '../review/descriptors/describeFormatted'
import type { DescriptorSources } from '../review/descriptors/descriptorFile'
import type { Facts } from '../review/facts/facts'
import type { ExplainedDescription } from './requestReview'

/** What ERC-7730 descriptors say of a request, as text. Their code loads only where there may be one. */
export async function explainDescriptions(
  facts: Facts,
  context: DecodeContext,
  { files = [], lookups }: DescriptorSources,
): Promise<{ descriptions: ExplainedDescription[]; notes: readonly string[] }> {
  const sources = { files, lookups: lookups && hasVerifiers(context.network) }
  if (files.length === 0 && !sources.lookups) return { descriptions: [], notes: [] }
  const { gatherDescriptions } = await import('../review/descriptors/gatherDescriptions')
  const { descriptions, notes } = await gatherDescriptions(facts, context, sources, facts.options.signal)
  const print = (phrase: Phrase): string => phraseText(phrase, { ...context, unitOf: () => undefined })
  const explain = ({ provenance, fields, call, ...rest }: Description): ExplainedDescription => ({
    ...rest,
    provenance: print(provenance),
    fields: fields.map(({ label, value, inner }) => ({ label, value: print(value), inner: inner && explain(inner) })),
    call: call && print(call),
  })
  return { descriptions: descriptions.map(explain), notes }
}
