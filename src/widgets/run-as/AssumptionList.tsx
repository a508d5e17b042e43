import { useMutation, useQuery } from '@tanstack/react-query'
import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { BlockRef } from '@/core/chain/call'
import type { Assumed } from '@/core/what-if/assuming'
import { overridesQuery } from '@/hooks/queries/read'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { IconButton } from '@/ui/IconButton'
import { Notice } from '@/ui/Notice'
import { AssumptionText } from '@/widgets/assume/AssumptionText'
import { AssumedBadge } from './AssumedBadge'
import { setAssumptions } from './linkAssumptions'

export function AssumptionList({ assumed, block }: { assumed: Assumed; block: BlockRef }): ReactNode {
  const network = useNetwork()
  const { assumptions } = assumed
  const resolved = useQuery(overridesQuery(network, assumed, block))
  const apply = useMutation({
    mutationFn: async () => network.assume?.(assumptions),
    onSuccess: () => setAssumptions([]),
  })
  const error = resolved.error ?? apply.error
  return (
    <div className="grid grid-cols-1 gap-1 border-accent/30 border-t py-2 pr-1 pl-3 text-xs">
      <p className="flex flex-wrap items-center gap-x-2 text-muted">
        <AssumedBadge /> Reads and previews assume this. Send does not.
      </p>
      <ul aria-label="Assumptions" className="divide-y divide-accent/20">
        {assumptions.map((assumption, at) => (
          <li key={at} className="flex items-start gap-1">
            <span className="wrap-anywhere min-w-0 flex-1 leading-6">
              <AssumptionText assumption={assumption} />
            </span>
            <IconButton
              icon={X}
              label={`Remove assumption ${at + 1}`}
              onClick={() => setAssumptions(assumptions.toSpliced(at, 1))}
            />
          </li>
        ))}
      </ul>
      {error && (
        <Notice tone="danger" role="alert" className="mr-2">
          {error.message}
        </Notice>
      )}
      {network.assume && (
        <Button size="sm" className="justify-self-start" busy={apply.isPending} onClick={() => apply.mutate()}>
          Make it so on this in-page chain
        </Button>
      )}
    </div>
  )
}
