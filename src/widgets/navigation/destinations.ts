import { FolderCog, Globe, ListOrdered, type LucideIcon, Rocket, ShieldCheck, Wrench } from 'lucide-react'

export interface Destination {
  label: string
  icon: LucideIcon
  href: string
}

/** The screens that are not a contract's, for the sidebar and the command palette. */
export function destinations(chainId: number): Destination[] {
  return [
    { label: 'Queue', icon: ListOrdered, href: `#/${chainId}/queue` },
    { label: 'Check', icon: ShieldCheck, href: `#/${chainId}/check` },
    { label: 'Deploy', icon: Rocket, href: `#/${chainId}/deploy` },
    { label: 'Tools', icon: Wrench, href: '#/tools' },
    { label: 'Networks', icon: Globe, href: '#/networks' },
    { label: 'Workspace', icon: FolderCog, href: '#/workspace' },
  ]
}
