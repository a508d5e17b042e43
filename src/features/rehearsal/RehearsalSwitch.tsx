import { useMutation } from '@tanstack/react-query'
import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { errorMessage } from '@/core/lib/errorMessage'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { showToast } from '@/ui/toast'
import { useInPageNetwork } from './inPageNetwork'
import { leaveRehearsal } from './leave'

export function RehearsalSwitch(): ReactNode {
  const network = useNetwork()
  const sender = useSigner()?.account
  const rehearsal = useInPageNetwork()
  const start = useMutation({
    mutationFn: async () => (await import('./rehearsal')).startRehearsal(network, sender),
    onError: (error) => showToast(`The rehearsal could not start. ${errorMessage(error)}`),
  })
  if (rehearsal && !rehearsal.forkOf) return null

  function toggle(): void {
    if (rehearsal) leaveRehearsal(rehearsal)
    else if (network.unavailable.rehearsal) showToast(network.unavailable.rehearsal)
    else start.mutate()
  }

  return (
    <Button
      role="switch"
      aria-checked={rehearsal !== undefined}
      variant="ghost"
      busy={start.isPending}
      title={network.unavailable.rehearsal ?? 'Try transactions on a copy of this network inside the page'}
      className="max-sm:flex-col max-sm:gap-0.5 max-sm:px-1"
      onClick={toggle}
    >
      {!start.isPending && (
        <span
          className={clsx(
            'flex h-3.5 w-6 shrink-0 items-center rounded-full px-0.5',
            rehearsal ? 'justify-end bg-warning' : 'bg-control',
          )}
        >
          <span className="size-2.5 rounded-full bg-surface" />
        </span>
      )}
      <span className="max-sm:text-[0.6875rem] max-sm:leading-none">Rehearsal</span>
    </Button>
  )
}
