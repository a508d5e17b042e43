import { clsx } from 'clsx'
import { History, Library, type LucideIcon, Radio, SquareFunction } from 'lucide-react'
import type { ReactNode } from 'react'
import { useRef } from 'react'
import { QueueCount } from '@/features/queue/QueueCount'
import { useObservable } from '@/hooks/useObservable'
import { activePane, type Pane, useWideDock } from '@/hooks/usePanes'
import { activity } from '@/store/activity'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import { Sidebar } from './Sidebar'
import { useFocusOnArrival } from './useFocusOnArrival'

const ActivityPanel = lazyNamed(async () => (await import('@/features/activity/ActivityPanel')).ActivityPanel)

const PANE_NAMES = { contracts: 'Browse', events: 'Events', activity: 'Activity' }

interface WorkbenchProps {
  /** What the phone's tab calls the middle pane. */
  title: string
  /** Goes under the saved contracts. */
  outline?: ReactNode
  events?: ReactNode
  children: ReactNode
}

/** Three columns on a wide screen, and tabs on a phone. Hidden panes stay mounted, so nothing typed is lost. */
export function Workbench({ title, outline, events, children }: WorkbenchProps): ReactNode {
  const pane = useObservable(activePane)
  const isWide = useWideDock()[0] && Boolean(events)
  const hasDock = useObservable(activity).size > 0 || Boolean(events)
  const main = useRef<HTMLElement>(null)
  useFocusOnArrival(main)
  const shownOn = (...panes: Pane[]): string => (panes.includes(pane) ? 'flex' : 'hidden lg:flex')

  return (
    <>
      <div className="flex min-h-0 flex-1">
        <div
          className={clsx(
            shownOn('contracts'),
            'w-full shrink-0 border-line bg-surface lg:w-56 lg:border-r 2xl:w-64',
            isWide && 'lg:hidden',
          )}
        >
          <Sidebar>{outline}</Sidebar>
        </div>
        <main
          ref={main}
          tabIndex={-1}
          className={clsx('flex min-w-0 flex-1 outline-none', pane === 'contracts' && 'max-lg:sr-only')}
        >
          {/* The screen's own heading is hidden with its pane. */}
          {(pane !== 'main' || isWide) && (
            <h1 className={clsx('sr-only', !isWide && 'lg:hidden')}>{PANE_NAMES[pane === 'main' ? 'events' : pane]}</h1>
          )}
          <div
            className={clsx(
              shownOn('main'),
              'relative min-w-0 flex-1 scroll-pt-3 flex-col overflow-y-auto',
              isWide && 'lg:hidden',
            )}
          >
            <Boundary name="This screen">{children}</Boundary>
          </div>
          {hasDock && (
            <div
              className={clsx(
                shownOn('events', 'activity'),
                'w-full min-w-0 flex-col border-line bg-surface',
                !isWide && 'lg:w-84 lg:shrink-0 lg:border-l xl:w-100 2xl:w-112',
              )}
            >
              {events && (
                <div className={clsx(shownOn('events'), 'min-h-0 flex-3 flex-col border-line lg:border-b')}>
                  <Boundary name="The event log">{events}</Boundary>
                </div>
              )}
              <div className={clsx(shownOn('activity'), 'min-h-0 flex-2 flex-col', isWide && 'lg:hidden')}>
                <Boundary name="Activity">
                  <ActivityPanel unfoldNewest={Boolean(events)} />
                </Boundary>
              </div>
            </div>
          )}
        </main>
      </div>
      <nav aria-label="Panes" className="flex shrink-0 border-line border-t bg-surface lg:hidden">
        <PaneTab pane="contracts" icon={Library} label={PANE_NAMES.contracts}>
          <QueueCount />
        </PaneTab>
        <PaneTab pane="main" icon={SquareFunction} label={title} />
        {events && <PaneTab pane="events" icon={Radio} label={PANE_NAMES.events} />}
        {hasDock && <PaneTab pane="activity" icon={History} label={PANE_NAMES.activity} />}
      </nav>
    </>
  )
}

interface PaneTabProps {
  pane: Pane
  icon: LucideIcon
  label: string
  /** A count, beside the icon. */
  children?: ReactNode
}

function PaneTab({ pane, icon: Icon, label, children }: PaneTabProps): ReactNode {
  return (
    <button
      type="button"
      aria-current={useObservable(activePane) === pane}
      onClick={() => activePane.set(pane)}
      className="relative grid flex-1 justify-items-center gap-0.5 py-1.5 font-medium text-muted text-xs -outline-offset-2 aria-[current=true]:text-accent"
    >
      <Icon aria-hidden className="size-4.5" />
      {label}
      <span aria-hidden className="absolute top-1 left-1/2 ml-3">
        {children}
      </span>
    </button>
  )
}
