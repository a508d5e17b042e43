import { clsx } from 'clsx'
import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { QueueCount } from '@/features/queue/QueueCount'
import { ContractList } from '@/features/workspace/ContractList'
import { useNetwork } from '@/hooks/useNetwork'
import { activePane } from '@/hooks/usePanes'
import { Boundary } from '@/ui/Boundary'
import { buttonStyle } from '@/ui/buttonStyle'
import { type Destination, destinations } from '@/widgets/navigation/destinations'

export function Sidebar({ children }: { children?: ReactNode }): ReactNode {
  const { chainId } = useNetwork()
  return (
    // A link to where one already is changes no location, but should still leave this pane.
    // biome-ignore lint/a11y/useKeyWithClickEvents: it only hears the clicks of the links inside.
    <nav
      aria-label="Workspace"
      className="grid min-w-0 flex-1 grid-cols-1 grid-rows-[auto_minmax(0,max-content)_minmax(0,max-content)_1fr]"
      onClick={({ target }) => target instanceof Element && target.closest('a') && activePane.set('main')}
    >
      <div className="p-2">
        <a href="#/" className={clsx(buttonStyle(), 'w-full')}>
          <Plus aria-hidden className="size-3.5" />
          New contract
        </a>
      </div>
      <div className="scroll-hint relative overflow-y-auto px-2 pb-2">
        <Boundary name="The list of contracts">
          <ContractList />
        </Boundary>
      </div>
      {children}
      <ul className="row-start-4 grid grid-cols-2 self-end border-line border-t p-2">
        {destinations(chainId).map((destination) => (
          <ScreenLink key={destination.label} {...destination} />
        ))}
      </ul>
    </nav>
  )
}

function ScreenLink({ href, icon: Icon, label }: Destination): ReactNode {
  return (
    <li>
      <a
        href={href}
        aria-current={location.hash === href ? 'page' : undefined}
        className="flex h-7 items-center gap-1.5 rounded-md pl-2 text-muted hover:bg-raised hover:text-ink aria-[current=page]:bg-accent-soft aria-[current=page]:text-accent"
      >
        <Icon aria-hidden className="size-3.5 shrink-0" />
        {label}
        {label === 'Queue' && <QueueCount />}
      </a>
    </li>
  )
}
