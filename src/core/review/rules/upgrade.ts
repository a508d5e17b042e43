import type { Hazard } from '../../evm/effects/hazards'
import type { Rule } from './rule'
import type { Upgrades } from './upgradeFindings'

const changesCode = (hazard: Hazard): hazard is Extract<Hazard, { kind: 'controlChange' }> =>
  hazard.kind === 'controlChange' && (hazard.control === 'implementation' || hazard.control === 'beacon')

/** What new code does to a proxy. The comparison and its words load only when a run changes an implementation. */
export const upgrade: Rule<Upgrades> = {
  gather: {
    subject: 'what the upgrade changes',
    async run(facts, context) {
      const changes = facts.runs.flatMap((run) => run.hazards.filter(changesCode).map((change) => ({ run, ...change })))
      if (changes.length === 0) return undefined
      return (await import('./upgradeFindings')).gatherUpgrades(changes, facts.options, context.network)
    },
  },
  judge: (_, context, found) => found?.warnings(context) ?? [],
}
