import { ExternalLink } from 'lucide-react'
import type { ReactNode } from 'react'
import { iconButtonStyle } from '@/ui/buttonStyle'

/** Nothing on a network without an explorer. */
export function ExplorerLink({ href }: { href: string | undefined }): ReactNode {
  if (!href) return null
  return (
    <a
      href={href}
      target="_blank"
      rel="noreferrer"
      aria-label="View in explorer"
      title="View in explorer"
      className={iconButtonStyle()}
    >
      <ExternalLink aria-hidden className="size-3.5" />
    </a>
  )
}
