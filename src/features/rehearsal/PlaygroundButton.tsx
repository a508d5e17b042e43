import { useMutation } from '@tanstack/react-query'
import { FlaskConical } from 'lucide-react'
import type { ReactNode } from 'react'
import { contractHref } from '@/core/formats/links/route'
import { errorMessage } from '@/core/lib/errorMessage'
import { listedContracts } from '@/store/contracts'
import { navigate } from '@/store/location'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { PLAYGROUND_CHAIN_ID } from './inPageNetwork'

async function openPlayground(): Promise<void> {
  await (await import('./playground')).startPlayground()
  const first = listedContracts.get().find(({ chainId }) => chainId === PLAYGROUND_CHAIN_ID)
  if (first) navigate(contractHref(first.chainId, first.address))
}

export function PlaygroundButton(): ReactNode {
  const { mutate, isPending, error } = useMutation({ mutationFn: openPlayground })
  return (
    <div className="card grid gap-2 p-3">
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <p className="min-w-48 flex-1 text-muted">
          No contract at hand? Try the demo contracts on a chain inside this page, with no wallet and no network.
        </p>
        <Button icon={FlaskConical} busy={isPending} onClick={() => mutate()}>
          Try the playground
        </Button>
      </div>
      {error && (
        <Notice tone="danger" role="alert" title="The playground could not start.">
          {errorMessage(error)}
        </Notice>
      )}
    </div>
  )
}
