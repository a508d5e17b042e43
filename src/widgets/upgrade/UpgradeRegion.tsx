import type { ReactNode } from 'react'
import type { Evidence } from '@/core/review/judge'
import { upgradesIn } from '@/core/review/upgradesIn'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'

const UpgradeView = lazyNamed(async () => (await import('./UpgradeView')).UpgradeView)

interface UpgradeRegionProps {
  evidence: Evidence | undefined
  /** Keeps it to the upgrades of one call of a batch. */
  index?: number
}

/** The region "Upgrade". Its code loads only for a review that has one. */
export function UpgradeRegion({ evidence, index }: UpgradeRegionProps): ReactNode {
  const upgrades = (evidence ? upgradesIn(evidence) : []).filter((each) => index === undefined || each.index === index)
  if (upgrades.length === 0) return null
  return (
    <Boundary name="The upgrade">
      <UpgradeView upgrades={upgrades} />
    </Boundary>
  )
}
