import type { Address } from 'viem'
import { type Group, plainValue } from '../abi/typedData/field'
import type { Network } from '../chain/network'
import type { ExplainedStack } from '../debugger/explainStack'
import type { Trace } from '../evm/trace'
import { abisOf, type DescribedContract } from '../explain/abisOf'
import { describePreviewProvenance } from '../explain/describeProvenance'
import { phrasePrinter } from '../explain/phrasePrinter'
import type { SigningRequest } from '../formats/requests/request'
import { errorMessage } from '../lib/errorMessage'
import type { DescriptorFile } from '../review/descriptors/descriptorFile'
import type { ReviewOptions } from '../review/facts/facts'
import { checkedSafeOf, type Review } from '../review/review'
import { reviewRequest } from '../review/reviewRequest'
import { explainWarning, unchecked } from '../review/rules/warning'
import { explainDescriptions } from './explainDescriptions'
import { explainLater } from './explainLater'
import { explainTrace } from './explainTrace'
import { explainUpgrades } from './explainUpgrades'
import type { RequestReview } from './requestReview'

interface Options extends ReviewOptions {
  contracts: readonly DescribedContract[]
  /** Finds where in the source a failed run stops. */
  stackOf?(trace: Trace): Promise<ExplainedStack>
  descriptors?: readonly DescriptorFile[]
}

/** Reviews a request and puts it into words. `fields` keeps the types and order that plain values lose. */
export async function explainReview(
  network: Network,
  request: SigningRequest,
  { contracts, stackOf, ...options }: Options,
): Promise<{ explained: RequestReview; fields: readonly Group[] }> {
  const { lookups, etherscanKey, signal } = options
  const labelOf = (address: Address): string | undefined => contracts.find((each) => each.address === address)?.name
  const context = { network, known: abisOf(contracts), labelOf }
  const review = await reviewRequest(context, request, options)
  const warnings = [...review.warnings]

  async function explainRun({ previewed, block, index }: Review['previews'][number]) {
    try {
      const explanation = await explainTrace(network, previewed.trace, { contracts, lookups, etherscanKey, signal })
      const { title, text } = describePreviewProvenance(previewed, block.number, 'terminal')
      const source = title ? `${title} ${text}` : text
      const { stackTrace = [], notes = [] } = (await stackOf?.(previewed.trace)) ?? {}
      const stack = stackTrace.length > 0 && { stackTrace }
      return [{ ...explanation, ...stack, warnings: [], notes: [...explanation.notes, source, ...notes], index }]
    } catch (error) {
      // The digests and the warnings are worth giving without it.
      signal?.throwIfAborted()
      warnings.push(unchecked('effects', 'what this moves or changes could not be listed', errorMessage(error)))
      return []
    }
  }

  const [previews, later] = await Promise.all([
    Promise.all(review.previews.map(explainRun)).then((each) => each.flat()),
    Promise.all(review.later.map((each) => explainLater(each, context, explainRun, signal))),
  ])
  const phrases = [
    review.summary,
    ...review.items,
    ...warnings.flatMap(({ phrase, rest = [] }) => [phrase, ...rest.map((each) => each.phrase)]),
  ]
  const { print, notes } = await phrasePrinter(phrases, context, { signal })
  const described = await explainDescriptions(review.evidence.facts, context, { files: options.descriptors, lookups })
  const safe = checkedSafeOf(review)
  const explained: RequestReview = {
    chainId: network.chainId,
    kind: request.kind,
    title: review.title,
    summary: print(review.summary),
    items: review.items.map(print),
    warnings: warnings.map((warning) => explainWarning(warning, print)),
    notes: [...review.notes, ...notes, ...described.notes],
    ...(described.descriptions.length > 0 && { descriptions: described.descriptions }),
    digests: review.digests,
    fields: review.fields.map((group) => ({ name: group.name, values: plainValue(group) })),
    confirmations: safe?.confirmations,
    threshold: safe?.state.threshold,
    ...(request.kind === 'batch' || request.kind === 'userOperation' ? { previews } : { preview: previews[0] }),
    ...(later.length > 0 && { later }),
    ...explainUpgrades(review.evidence, context),
  }
  return { explained, fields: review.fields }
}
