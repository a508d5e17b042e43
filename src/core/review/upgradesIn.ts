import type { Evidence } from './judge'
import { upgrade } from './rules/upgrade'
import type { ReviewedUpgrade, Upgrades } from './rules/upgradeFindings'

/** The upgrades that a request makes itself. Those that execute later are in the evidence for that. */
export function upgradesIn({ gathered }: Evidence): readonly ReviewedUpgrade[] {
  const answer = gathered?.get(upgrade)
  return (answer && 'value' in answer && (answer.value as Upgrades | undefined)?.upgrades) || []
}
