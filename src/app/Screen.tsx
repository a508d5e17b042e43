import { Link2Off } from 'lucide-react'
import type { ReactNode } from 'react'
import { Workbench } from '@/features/layout/Workbench'
import { useNetwork } from '@/features/network/NetworkContext'
import { OpenContractLink } from '@/features/open/OpenContractLink'
import { OpenScreen } from '@/features/open/OpenScreen'
import { PLAYGROUND_CHAIN_ID } from '@/features/rehearsal/inPageNetwork'
import type { Route } from '@/store/route'
import { Boundary } from '@/ui/Boundary'
import { EmptyState } from '@/ui/EmptyState'
import { lazyNamed } from '@/ui/lazyNamed'
import { Spinner } from '@/ui/Spinner'

const ContractScreen = lazyNamed(async () => (await import('@/features/contract/ContractScreen')).ContractScreen)
const TransactionScreen = lazyNamed(
  async () => (await import('@/features/transaction/TransactionScreen')).TransactionScreen,
)
const PlaygroundStarter = lazyNamed(
  async () => (await import('@/features/rehearsal/PlaygroundStarter')).PlaygroundStarter,
)
const NetworksScreen = lazyNamed(async () => (await import('@/features/network/NetworksScreen')).NetworksScreen)
const WorkspaceScreen = lazyNamed(async () => (await import('@/features/workspace/WorkspaceScreen')).WorkspaceScreen)
const QueueScreen = lazyNamed(async () => (await import('@/features/queue/QueueScreen')).QueueScreen)
const DeployScreen = lazyNamed(async () => (await import('@/features/deploy/DeployScreen')).DeployScreen)
const ToolsScreen = lazyNamed(async () => (await import('@/features/tools/ToolsScreen')).ToolsScreen)
const UnknownNetwork = lazyNamed(async () => (await import('@/features/network/UnknownNetwork')).UnknownNetwork)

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
      return framed('Start', <OpenScreen />)
    case 'contract':
      return (
        <Boundary key={route.address} name="This contract" fallback={loading}>
          <ContractScreen addressText={route.address} />
        </Boundary>
      )
    case 'transaction':
      return framed('Transaction', <TransactionScreen key={`${network.key}:${route.hash}`} hash={route.hash} />)
    case 'queue':
      return framed('Queue', <QueueScreen key={network.key} />)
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
