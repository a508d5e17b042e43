import { describeUpgrade, NO_SOURCE } from '../explain/describeUpgrade'
import type { DecodeContext } from '../explain/displayNames'
import { type Phrase, phraseText } from '../explain/phrase'
import type { Evidence } from '../review/judge'
import { upgradesIn } from '../review/upgradesIn'
import type { ExplainedUpgrade } from './explainedUpgrade'

/** The field `upgrades`, for a request that makes any now or later. */
export function explainUpgrades(evidence: Evidence, context: DecodeContext): { upgrades?: ExplainedUpgrade[] } {
  const print = (phrase: Phrase): string => phraseText(phrase, { ...context, unitOf: () => undefined })
  const explain = (stage: Evidence, later?: number): ExplainedUpgrade[] =>
    upgradesIn(stage).map((upgrade) => {
      const { address, before, after, source, index } = upgrade
      const { summary, added, removed, getters, notes } = describeUpgrade(upgrade, context)
      return {
        ...{ address, before: before.address, after: after.address, summary: print(summary), added, removed },
        getters: getters.map((each) => ({
          ...each,
          before: each.before && print(each.before),
          after: each.after && print(each.after),
        })),
        files: source?.files,
        notes: [...notes.map(print), ...(source ? [] : [NO_SOURCE])],
        index,
        later,
      }
    })
  const upgrades = [...explain(evidence), ...(evidence.later ?? []).flatMap((stage, at) => explain(stage, at))]
  return upgrades.length > 0 ? { upgrades } : {}
}
