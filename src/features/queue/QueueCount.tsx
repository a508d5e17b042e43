import type { ReactNode } from 'react'
import { useNetwork } from '@/hooks/useNetwork'
import { useQueuedCalls } from '@/hooks/useQueuedCalls'
import { Badge } from '@/ui/Badge'
import { unfinished } from '@/wallet/queue/progress'

/** How many calls of the current network's queue have yet to go through. */
export function QueueCount(): ReactNode {
  const network = useNetwork()
  const { length } = unfinished(useQueuedCalls(network), network)
  return length > 0 && <Badge tone="accent">{length}</Badge>
}
