import { Globe } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button } from '@/ui/Button'
import { EmptyState } from '@/ui/EmptyState'
import { NetworkDialog } from './NetworkDialog'

/** A link never adds a network by itself, and cannot suggest an RPC: that would let it choose what is shown. */
export function UnknownNetwork({ chainId }: { chainId: number }): ReactNode {
  const [isAdding, setAdding] = useState(false)
  return (
    <>
      <EmptyState
        icon={Globe}
        heading
        title={`Chain ${chainId} is not set up`}
        actions={
          <Button variant="primary" onClick={() => setAdding(true)}>
            Add a network
          </Button>
        }
      >
        This link is for a network that Callboard does not know. Add it, with an RPC that you trust, to go on.
      </EmptyState>
      {isAdding && <NetworkDialog chainId={chainId} onClose={() => setAdding(false)} />}
    </>
  )
}
