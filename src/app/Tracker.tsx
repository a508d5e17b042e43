import type { ReactNode } from 'react'
import { useTracking } from '@/features/activity/useTracking'
import { useDeployedContracts } from '@/features/deploy/useDeployedContracts'

/** What goes on for sent transactions whichever screen is open. It shows nothing. */
export function Tracker(): ReactNode {
  useTracking()
  useDeployedContracts()
  return null
}
