import type { DecodeContext } from '../explain/displayNames'
import { phrasePrinter } from '../explain/phrasePrinter'
import type { LaterReview } from '../review/describeLater'
import { explainWarning } from '../review/rules/warning'
import type { Explanation } from './explainTrace'
import type { ExplainedLater } from './requestReview'

/** Puts what a request sets in motion into words. `explainRun` gives nothing for a run that it cannot explain. */
export async function explainLater(
  later: LaterReview,
  context: DecodeContext,
  explainRun: (run: LaterReview['previews'][number]) => Promise<Explanation[]>,
  signal?: AbortSignal,
): Promise<ExplainedLater> {
  const { summary, executor, earliest, description, actions, assumptions, warnings, counts, index } = later
  const phrases = [summary, ...actions.flat(), ...assumptions, ...warnings.map(({ phrase }) => phrase)]
  const explainOne = async (run: LaterReview['previews'][number]) =>
    (await explainRun(run)).map((explanation) => ({ ...explanation, action: run.action }))
  const [{ print }, previews] = await Promise.all([
    phrasePrinter(phrases, context, { signal }),
    Promise.all(later.previews.map(explainOne)),
  ])
  return {
    summary: print(summary),
    executor,
    earliest,
    description,
    actions: actions.map((sentences) => sentences.map(print).join(' ')),
    assumptions: assumptions.map(print),
    warnings: warnings.map((warning) => explainWarning(warning, print)),
    counts,
    index,
    previews: previews.flat(),
  }
}
