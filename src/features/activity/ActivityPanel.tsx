import { History } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { NetworkContext, useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { entryNetwork, networks } from '@/store/networkRegistry'
import { Button } from '@/ui/Button'
import { EmptyState } from '@/ui/EmptyState'
import { PanelHeader } from '@/ui/PanelHeader'
import { HiddenActivity } from '@/widgets/network/HiddenActivity'
import { ActivityItem } from './ActivityItem'

const PAGE = 30

/** Every transaction sent from this browser, on any network, newest first. */
export function ActivityPanel({ unfoldNewest }: { unfoldNewest: boolean }): ReactNode {
  const current = useNetwork()
  const [shown, setShown] = useState(PAGE)
  useObservable(networks)
  const items = [...useObservable(activity).values()]
    .sort((a, b) => b.createdAt - a.createdAt)
    .flatMap((entry) => {
      const network = entryNetwork(entry)
      return network ? [{ entry, network }] : []
    })

  return (
    <section aria-label="Activity" className="flex min-h-0 flex-1 flex-col">
      <PanelHeader title="Activity" />
      {items.length === 0 ? (
        <HiddenActivity>
          <EmptyState icon={History} title="No transactions yet">
            What you send is followed here to its receipt, across reloads.
          </EmptyState>
        </HiddenActivity>
      ) : (
        <div className="relative overflow-y-auto">
          <HiddenActivity />
          <ul className="divide-y divide-line">
            {items.slice(0, shown).map(({ entry, network }, index) => (
              <NetworkContext key={entry.id} value={network}>
                <ActivityItem
                  entry={entry}
                  isElsewhere={network !== current}
                  startsUnfolded={unfoldNewest && index === 0 && network === current}
                />
              </NetworkContext>
            ))}
          </ul>
          {items.length > shown && (
            <Button variant="ghost" className="w-full" onClick={() => setShown(shown + PAGE)}>
              Show older
            </Button>
          )}
        </div>
      )}
    </section>
  )
}
