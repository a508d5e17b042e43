import { fetchToken, tokenUnit } from '../../src/core/chain/inspect/token'
import { describeAssumption } from '../../src/core/what-if/describeAssumption'
import type { OpenCall } from './openCall'
import type { Report } from './report'
import type { Line } from './terminal'

/** Heads a report with the assumptions that it rests on. They count as a warning, so `--strict` never passes on them. */
export async function markAssumed<Json extends object>(
  { network, assumed }: OpenCall,
  report: Report<Json>,
): Promise<Report<Json>> {
  if (!assumed) return report
  const { assumptions } = assumed
  const lines = await Promise.all(
    assumptions.map(async (assumption): Promise<Line> => {
      const unit = 'token' in assumption ? tokenUnit(await fetchToken(network, assumption.token)) : undefined
      const parts = describeAssumption(assumption, network.currency, unit)
      return [['yellow', `  ${parts.map((part) => (typeof part === 'string' ? part : part.address)).join('')}`]]
    }),
  )
  return {
    ...report,
    json: { ...report.json, assumptions },
    lines: [[['yellow', 'What if: this result rests on assumptions.']], ...lines, [], ...report.lines],
    hasWarning: true,
  }
}
