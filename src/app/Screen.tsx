import { Link2Off } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Route } from '@/core/formats/links/route'
import { OpenScreen } from '@/features/open/OpenScreen'
import { PLAYGROUND_CHAIN_ID } from '@/features/rehearsal/inPageNetwork'
import { PlaygroundButton } from '@/features/rehearsal/PlaygroundButton'
import { useNetwork } from '@/hooks/useNetwork'
import { Boundary } from '@/ui/Boundary'
import { EmptyState } from '@/ui/EmptyState'
import { lazyNamed } from '@/ui/lazyNamed'
import { Spinner } from '@/ui/Spinner'
import { Workbench } from './layout/Workbench'
import { OpenContractLink } from './OpenContractLink'

const ContractPage = lazyNamed(async () => (await import('./ContractPage')).ContractPage)
const TransactionScreen = lazyNamed(
  async () => (await import('@/features/transaction/TransactionScreen')).TransactionScreen,
)
const PlaygroundStarter = lazyNamed(
  async () => (await import('@/features/rehearsal/PlaygroundStarter')).PlaygroundStarter,
)
const NetworksScreen = lazyNamed(async () => (await import('@/features/networks/NetworksScreen')).NetworksScreen)
const WorkspaceScreen = lazyNamed(async () => (await import('@/features/workspace/WorkspaceScreen')).WorkspaceScreen)
const QueuePage = lazyNamed(async () => (await import('./QueuePage')).QueuePage)
const CheckPage = lazyNamed(async () => (await import('./CheckPage')).CheckPage)
const DeployScreen = lazyNamed(async () => (await import('@/features/deploy/DeployScreen')).DeployScreen)
const ToolsScreen = lazyNamed(async () => (await import('@/features/tools/ToolsScreen')).ToolsScreen)
const UnknownNetwork = lazyNamed(async () => (await import('@/features/networks/UnknownNetwork')).UnknownNetwork)

const loading = (
  <Workbench title="Contract">
    <div className="m-auto">
      <Spinner>Loading…</Spinner>
    </div>
  </Workbench>
)

export function Screen({ route }: { route: Route }): ReactNode {
  const network = useNetwork()
  const framed = (title: string, content: ReactNode): ReactNode => (
    <Workbench key={route.screen} title={title}>
      {content}
    </Workbench>
  )

  if ('chainId' in route && route.chainId !== network.chainId) {
    return route.chainId === PLAYGROUND_CHAIN_ID
      ? framed('Playground', <PlaygroundStarter />)
      : framed('Network', <UnknownNetwork chainId={route.chainId} />)
  }
  switch (route.screen) {
    case 'open':
      return framed(
        'Start',
        <OpenScreen>
          <PlaygroundButton />
        </OpenScreen>,
      )
    case 'contract':
      return (
        <Boundary key={route.address} name="This contract" fallback={loading}>
          <ContractPage addressText={route.address} />
        </Boundary>
      )
    case 'transaction':
      return framed('Transaction', <TransactionScreen key={`${network.key}:${route.hash}`} hash={route.hash} />)
    case 'queue':
      return framed('Queue', <QueuePage key={network.key} />)
    case 'check':
      return framed('Check', <CheckPage />)
    case 'deploy':
      return framed('Deploy', <DeployScreen />)
    case 'tools':
      return framed('Tools', <ToolsScreen />)
    case 'networks':
      return framed('Networks', <NetworksScreen />)
    case 'workspace':
      return framed('Workspace', <WorkspaceScreen />)
    case 'invalid':
      return framed(
        'Link',
        <EmptyState icon={Link2Off} heading title="This link cannot be read" actions={<OpenContractLink />}>
          {route.problem}
        </EmptyState>,
      )
  }
}
