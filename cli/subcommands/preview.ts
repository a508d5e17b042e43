import type { Address } from 'viem'
import { EngineError } from '../../src/core/evm/errors'
import type { Trace } from '../../src/core/evm/trace'
import { abisOf } from '../../src/core/explain/abisOf'
import { describePreviewProvenance, NO_SENDER } from '../../src/core/explain/describeProvenance'
import { phrasePrinter } from '../../src/core/explain/phrasePrinter'
import { requestOfCall } from '../../src/core/formats/requests/requestParts'
import type { PreviewReport } from '../../src/core/library/commandJson'
import { explainLater } from '../../src/core/library/explainLater'
import { explainTrace } from '../../src/core/library/explainTrace'
import { explainUpgrades } from '../../src/core/library/explainUpgrades'
import { whyNoPreview } from '../../src/core/review/review'
import { reviewRequest } from '../../src/core/review/reviewRequest'
import { explainWarning } from '../../src/core/review/rules/warning'
import type { Flags } from './flags'
import { laterLines } from './laterLines'
import { markAssumed } from './markAssumed'
import { openCall } from './openCall'
import { failureNotes, lookupOptions } from './openContract'
import { localSources, openStack } from './openStack'
import type { Report } from './report'
import { traceReport } from './traceReport'
import { upgradeLines } from './upgradeLines'

export async function preview(args: readonly string[], flags: Flags): Promise<Report<PreviewReport>> {
  const opened = await openCall(args, flags)
  const { network, contract, project, call, block, assumed } = opened
  const contracts = [contract, ...project]
  const labelOf = (address: Address): string | undefined => contracts.find((each) => each.address === address)?.name
  const context = { network, known: abisOf(contracts), labelOf }
  const review = await reviewRequest(context, requestOfCall(call), {
    ...lookupOptions(flags),
    trial: { block, overrides: await assumed?.overridesAt(block) },
    names: 'warnings',
    sources: { local: localSources(network, flags) },
  })
  const [first] = review.previews
  if (!first) throw new EngineError(whyNoPreview(review))
  const { previewed, block: ranOn } = first
  const { trace, check, gasEstimate } = previewed
  const explain = (each: Trace) => explainTrace(network, each, { contracts, ...lookupOptions(flags) })
  const explainRun = async (run: { previewed: { trace: Trace } }) => [
    { ...(await explain(run.previewed.trace)), warnings: [] },
  ]
  const [explanation, later, { print }] = await Promise.all([
    explain(trace),
    Promise.all(review.later.map((each) => explainLater(each, context, explainRun))),
    phrasePrinter(
      review.warnings.map(({ phrase }) => phrase),
      context,
    ),
  ])
  const warnings = review.warnings.map((warning) => explainWarning(warning, print))
  const report = traceReport(
    { ...explanation, warnings },
    {
      facts: {
        chainId: network.chainId,
        block: ranOn.number,
        check,
        gasEstimate,
        ...(later.length > 0 && { later }),
        ...explainUpgrades(review.evidence, context),
      },
      source: describePreviewProvenance(previewed, ranOn.number, 'terminal'),
      notes: [...(call.from ? [] : [NO_SENDER]), ...failureNotes(contract)],
      stack: await openStack(network, trace, flags),
      addressFormat: network.addressFormat,
    },
  )
  const sequel = [...laterLines(later, network.addressFormat), ...upgradeLines(report.json.upgrades)]
  return markAssumed(opened, { ...report, lines: [...report.lines, ...sequel] })
}
