import { useQuery } from '@tanstack/react-query'
import { Globe } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { chainListQuery } from '@/hooks/queries/bundledLists'
import { Button } from '@/ui/Button'
import { EmptyState } from '@/ui/EmptyState'
import { Spinner } from '@/ui/Spinner'
import { NetworkDialog } from '@/widgets/network/NetworkDialog'
import { chainWithId } from '@/widgets/network/searchChains'

/** A link never adds a network by itself, and cannot suggest an RPC: that would let it choose what is shown. */
export function UnknownNetwork({ chainId }: { chainId: number }): ReactNode {
  const [isAdding, setAdding] = useState(false)
  const { data: listed = [], isPending } = useQuery(chainListQuery)
  const suggested = chainWithId(listed, chainId)
  if (isPending) {
    return (
      <div className="m-auto">
        <Spinner>Loading…</Spinner>
      </div>
    )
  }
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
        {suggested ? (
          <>
            That is the id of <span className="font-medium text-ink">{suggested.name}</span>. Its RPC, currency and
            explorer are filled in for you to check.
          </>
        ) : (
          'This link is for a network that Callboard does not know. Add it, with an RPC that you trust, to go on.'
        )}
      </EmptyState>
      {isAdding && <NetworkDialog chainId={chainId} suggested={suggested} onClose={() => setAdding(false)} />}
    </>
  )
}
