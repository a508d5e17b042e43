import { type PreviewedCall, previewCalls } from '../../src/core/evm/preview/previewCalls'
import { describePreviewProvenance, NO_SENDER } from '../../src/core/explain/describeProvenance'
import { explainTrace } from '../../src/core/library/explainTrace'
import type { Flags } from './flags'
import { markAssumed } from './markAssumed'
import { openCall } from './openCall'
import { failureNotes, lookupOptions } from './openContract'
import { openStack } from './openStack'
import type { Report } from './report'
import { traceReport } from './traceReport'

export async function preview(args: readonly string[], flags: Flags): Promise<Report> {
  const opened = await openCall(args, flags)
  const { network, contract, project, call, block, assumed } = opened
  const { calls, block: ranOn } = await previewCalls(network, [call], {
    block,
    overrides: await assumed?.overridesAt(block),
  })
  const previewed = calls[0] as PreviewedCall
  const { trace, check, gasEstimate } = previewed
  const contracts = [contract, ...project]
  const report = traceReport(await explainTrace(network, trace, { contracts, ...lookupOptions(flags) }), {
    facts: { chainId: network.chainId, block: ranOn.number, check, gasEstimate },
    source: describePreviewProvenance(previewed, ranOn.number, 'terminal'),
    notes: [...(call.from ? [] : [NO_SENDER]), ...failureNotes(contract)],
    stack: await openStack(network, trace, flags),
    addressFormat: network.addressFormat,
  })
  return markAssumed(opened, report)
}
