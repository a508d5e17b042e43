import { FolderCog, Globe, ListOrdered, type LucideIcon, Rocket, Wrench } from 'lucide-react'
import type { ComponentType } from 'react'
import { QueueCount } from '@/features/queue/QueueCount'

export interface Destination {
  label: string
  icon: LucideIcon
  href: string
  Count?: ComponentType
}

/** The screens that are not a contract's, for the sidebar and the command palette. */
export function destinations(chainId: number): Destination[] {
  return [
    { label: 'Queue', icon: ListOrdered, href: `#/${chainId}/queue`, Count: QueueCount },
    { label: 'Deploy', icon: Rocket, href: `#/${chainId}/deploy` },
    { label: 'Tools', icon: Wrench, href: '#/tools' },
    { label: 'Networks', icon: Globe, href: '#/networks' },
    { label: 'Workspace', icon: FolderCog, href: '#/workspace' },
  ]
}
