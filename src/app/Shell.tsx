import { type ReactNode, useSyncExternalStore } from 'react'
import { SignerProvider } from '@/features/account/SignerProvider'
import { RpcTroubleNotice } from '@/features/networks/NetworkStatus'
import { RehearsalBar } from '@/features/rehearsal/RehearsalBar'
import { StorageNotices } from '@/features/workspace/StorageNotices'
import { NetworkContext } from '@/hooks/useNetwork'
import { activity } from '@/store/activity'
import { currentLink } from '@/store/location'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import { Screen } from './Screen'
import { SkipButton } from './SkipButton'
import { TopBar } from './TopBar'
import { useRouteNetwork } from './useRouteNetwork'

const Tracker = lazyNamed(async () => (await import('./Tracker')).Tracker)

export function Shell(): ReactNode {
  const route = useSyncExternalStore(currentLink.subscribe, () => currentLink.get().route)
  const hasActivity = useSyncExternalStore(activity.subscribe, () => activity.get().size > 0)
  const network = useRouteNetwork(route)
  // Other screens ask the network nothing, so the first one contacts no other host.
  const showsChain = 'chainId' in route && route.chainId === network.chainId

  return (
    <NetworkContext value={network}>
      <SignerProvider>
        <div className="flex h-dvh flex-col">
          <header className="shrink-0">
            <SkipButton />
            <TopBar showsChain={showsChain} />
            <RehearsalBar />
            {showsChain && <RpcTroubleNotice />}
            <StorageNotices />
            <Boundary name="Transaction tracking" fallback={null}>
              {hasActivity && <Tracker />}
            </Boundary>
          </header>
          <Screen route={route} />
        </div>
      </SignerProvider>
    </NetworkContext>
  )
}
