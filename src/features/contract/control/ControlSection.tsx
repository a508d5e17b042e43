import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { Boundary } from '@/ui/Boundary'
import { FoldIcon } from '@/ui/FoldIcon'
import { lazyNamed } from '@/ui/lazyNamed'

const ControlView = lazyNamed(async () => (await import('./ControlView')).ControlView)

/** It loads and asks nothing until it is unfolded, and folding it stops the search. */
export function ControlSection({ address }: { address: Address }): ReactNode {
  const [isUnfolded, setUnfolded] = useState(false)
  return (
    <section aria-label="Who controls this" className="grid grid-cols-1 gap-1.5">
      <h2>
        <button
          type="button"
          aria-expanded={isUnfolded}
          onClick={() => setUnfolded(!isUnfolded)}
          className="flex min-h-6 items-center gap-1.5 rounded font-semibold hover:text-accent"
        >
          <FoldIcon isUnfolded={isUnfolded} />
          Who controls this
        </button>
      </h2>
      {isUnfolded && (
        <Boundary name="The control tree">
          <ControlView address={address} />
        </Boundary>
      )}
    </section>
  )
}
