import type { Network } from '../../src/core/chain/network'
import type { ExplainedLater } from '../../src/core/library/requestReview'
import { CLAIM_NOTE, OPPOSED_NOTE } from '../../src/core/review/describeLater'
import { section } from './report'
import type { Line } from './terminal'
import { traceLines } from './traceReport'

const MAX_DESCRIPTION_LINES = 20

/** Each line is marked, so that the author's text cannot pass for the command's. */
function descriptionLines(description: string): Line[] {
  const lines = description.split(/\r?\n/)
  const more: Line[] = lines.length > MAX_DESCRIPTION_LINES ? [[['dim', 'The rest is in --json.']]] : []
  const shown = lines.slice(0, MAX_DESCRIPTION_LINES).map((line): Line => [['dim', '> '], line])
  return [[['dim', `Description. ${CLAIM_NOTE}`]], ...shown, ...more]
}

/** What a request sets in motion. The warnings that count are printed with the request's own. */
export const laterLines = (later: readonly ExplainedLater[] = [], addressFormat: Network['addressFormat']): Line[] =>
  later.flatMap(({ summary, actions, description, assumptions, warnings, counts, previews }) => [
    ...section('When this executes', [
      [summary],
      ...actions.map((action, at): Line => [`  ${at + 1}. ${action}`]),
      ...(description ? descriptionLines(description) : []),
      ...(counts || warnings.length === 0
        ? []
        : [OPPOSED_NOTE, ...warnings.map(({ text }) => `  ${text}`)].map((text) => [text])),
      ...assumptions.map((text): Line => [['dim', `Assumed: ${text}`]]),
    ]),
    ...previews.flatMap((each) =>
      section(
        `Preview of ${each.action === undefined ? 'the execution' : `action ${each.action + 1}`}`,
        traceLines(each, addressFormat, warnings.length > 0),
      ),
    ),
  ])
