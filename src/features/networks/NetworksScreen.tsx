import { useQueryClient } from '@tanstack/react-query'
import { Pencil, Plus, RotateCcw, Search, Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Network, NetworkConfig } from '@/core/chain/network'
import { builtInNetworks } from '@/core/chain/networks/builtIn'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { useItem, useObservable } from '@/hooks/useObservable'
import { activity, isOpen } from '@/store/activity'
import { savedContracts } from '@/store/contracts'
import { realNetworks } from '@/store/networkRegistry'
import { savedNetworks } from '@/store/networks'
import { queuedCalls } from '@/store/queue'
import { Badge } from '@/ui/Badge'
import { Button } from '@/ui/Button'
import { IconButton } from '@/ui/IconButton'
import { Page } from '@/ui/Page'
import { showToast } from '@/ui/toast'
import { ChainFinder } from '@/widgets/network/ChainFinder'
import { NetworkDialog } from '@/widgets/network/NetworkDialog'
import { IpfsSettings } from './IpfsSettings'
import { LookupSettings } from './LookupSettings'

function tellReady(chainId: number): void {
  showToast(`${visibleText(realNetworks.get().get(chainId)?.name ?? 'The network')} is set up.`)
}

/** Removing a network deletes nothing else, but what belongs to it cannot be used without it. */
function whatIsHidden(network: Network): string {
  const entries = [...activity.get().values()].filter(({ networkKey }) => networkKey === network.key)
  const counts = {
    transaction: entries.length,
    'saved contract': [...savedContracts.get().values()].filter(({ chainId }) => chainId === network.chainId).length,
    'queued call': queuedCalls(network).length,
  }
  const parts = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
  if (parts.length === 0) return ''
  const pending = entries.some(isOpen) ? ' What is pending may still be mined.' : ''
  return ` That hides ${new Intl.ListFormat('en').format(parts)} until you add chain ${network.chainId} again.${pending}`
}

export function NetworksScreen(): ReactNode {
  const [editing, setEditing] = useState<Network | 'new'>()
  const [isFinding, setFinding] = useState(false)
  return (
    <Page
      title="Networks"
      intro="Callboard reads from these RPCs, in order. Their operators see your IP address and what you look at."
      actions={
        <>
          <Button icon={Search} onClick={() => setFinding(true)}>
            Find a chain
          </Button>
          <Button icon={Plus} onClick={() => setEditing('new')}>
            Add a network
          </Button>
        </>
      }
    >
      <ul className="card divide-y divide-line">
        {[...useObservable(realNetworks).values()].map((network) => (
          <NetworkRow key={network.chainId} network={network} onEdit={() => setEditing(network)} />
        ))}
      </ul>
      <LookupSettings />
      <IpfsSettings />
      {isFinding && <ChainFinder onChoose={tellReady} onClose={() => setFinding(false)} />}
      {editing && (
        <NetworkDialog network={editing === 'new' ? undefined : editing} onClose={() => setEditing(undefined)} />
      )}
    </Page>
  )
}

function NetworkRow({ network, onEdit }: { network: Network; onEdit(): void }): ReactNode {
  const client = useQueryClient()
  const id = String(network.chainId)
  const saved = useItem(savedNetworks, id)
  const isBuiltIn = builtInNetworks.some(({ chainId }) => chainId === network.chainId)
  const name = visibleText(network.name)

  /** Another RPC may serve another node, with other contracts at the same addresses. */
  function change(config: NetworkConfig | undefined): void {
    client.removeQueries({ queryKey: [network.key] })
    void savedNetworks.update(id, () => config)
  }

  function remove(): void {
    if (!saved) return
    change(undefined)
    const hidden = realNetworks.get().has(network.chainId) ? '' : whatIsHidden(network)
    showToast(isBuiltIn ? `${name} is back to its defaults.` : `Removed ${name}.${hidden}`, {
      label: 'Undo',
      run: () => change(saved),
    })
  }

  return (
    <li className="flex items-center gap-1 py-2 pr-2 pl-3">
      <div className="min-w-0 flex-1">
        <div className="flex flex-wrap items-center gap-x-2">
          <span className="wrap-anywhere font-medium">{name}</span>
          <span className="data text-muted">
            {network.chainId} · {network.currency.symbol}
          </span>
          {saved && <Badge tone="accent">{isBuiltIn ? 'Changed' : 'Added'}</Badge>}
        </div>
        {/* Hosts only: the rest of a URL may be a key. */}
        <p className="truncate text-muted text-xs">{network.rpcUrls.map((url) => new URL(url).host).join(', ')}</p>
      </div>
      {saved && (
        <IconButton
          size="md"
          icon={isBuiltIn ? RotateCcw : Trash2}
          label={`${isBuiltIn ? 'Reset' : 'Remove'} ${name}`}
          onClick={remove}
        />
      )}
      <IconButton size="md" icon={Pencil} label={`Edit ${name}`} onClick={onEdit} />
    </li>
  )
}
