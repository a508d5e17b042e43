import type { ReactNode } from 'react'
import type { LaterReview } from '@/core/review/describeLater'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'

const WhenThisExecutes = lazyNamed(async () => (await import('./WhenThisExecutes')).WhenThisExecutes)

/** The region "When this executes". Its code loads only for a request that sets something in motion. */
export function LaterRegion({ later = [] }: { later: readonly LaterReview[] | undefined }): ReactNode {
  if (later.length === 0) return null
  return (
    <Boundary name="What this leads to">
      <WhenThisExecutes later={later} />
    </Boundary>
  )
}
