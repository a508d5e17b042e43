import { Globe } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '@/ui/Button'

/** Consent for one server that a contract has named. */
export function GatewayButtons({
  hosts = [],
  onAsk,
}: {
  hosts?: readonly string[]
  onAsk(host: string): void
}): ReactNode {
  return hosts.map((host) => (
    <Button
      key={host}
      size="sm"
      icon={Globe}
      className="h-auto! min-h-7 max-w-full whitespace-normal! break-all"
      onClick={() => onAsk(host)}
    >
      Ask {host}
    </Button>
  ))
}
