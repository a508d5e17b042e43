import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { NetworkConfig } from '@/core/chain/network'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { chainListQuery } from '@/hooks/queries/bundledLists'
import { useObservable } from '@/hooks/useObservable'
import { realNetworks } from '@/store/networkRegistry'
import { Badge } from '@/ui/Badge'
import { Button } from '@/ui/Button'
import { SearchInput } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Notice } from '@/ui/Notice'
import { NetworkDialog } from './NetworkDialog'
import { chainIdIn, searchChains } from './searchChains'

const MAX_SHOWN = 8

interface ChainFinderProps {
  /** The chain is set up by now: it was already, or the user has just confirmed it. */
  onChoose(chainId: number): void
  onClose(): void
}

/** Finds a chain among the user's own and all that viem knows. A new one goes through its form first. */
export function ChainFinder({ onChoose, onClose }: ChainFinderProps): ReactNode {
  const own = useObservable(realNetworks)
  const { data: listed, error } = useQuery(chainListQuery)
  const [text, setText] = useState('')
  const [adding, setAdding] = useState<{ chainId?: number; suggested?: NetworkConfig }>()
  if (adding) return <NetworkDialog {...adding} onSaved={onChoose} onClose={onClose} />

  const all = [...own.values(), ...(listed ?? [])]
  // A chain that is set up is also found by viem's name for it, but is shown under its own.
  const found = [...new Set(searchChains(all, text).map((chain) => own.get(chain.chainId) ?? chain))]

  function choose(chain: NetworkConfig): void {
    if (own.has(chain.chainId)) {
      onChoose(chain.chainId)
      onClose()
    } else {
      setAdding({ suggested: chain })
    }
  }

  function summary(): string {
    if (!listed) return error ? '' : 'Loading the list of chains…'
    if (!text.trim()) return `Type a name or an id to search ${counted(listed.length, 'chain')}.`
    if (found.length > MAX_SHOWN) return `The first ${MAX_SHOWN} of ${found.length}. Type more to narrow them.`
    return found.length > 0 ? `${counted(found.length, 'chain')} found.` : 'No chain matches.'
  }

  return (
    <Dialog title="Find a chain" onClose={onClose}>
      <SearchInput
        aria-label="Chain name or id"
        placeholder="Gnosis, Linea, 43114…"
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return
          event.preventDefault()
          if (found[0]) choose(found[0])
        }}
      />
      {error && (
        <Notice tone="warning" role="alert">
          The list of chains could not be loaded. Reload the page, or enter the chain by hand.
        </Notice>
      )}
      {found.length > 0 && (
        <ul aria-label="Chains" className="-m-2 grid grid-cols-1">
          {found.slice(0, MAX_SHOWN).map((chain) => (
            <li key={`${chain.chainId} ${chain.name}`}>
              <button
                type="button"
                className="flex min-h-8 w-full items-center gap-2 rounded-md px-2 text-left hover:bg-raised"
                onClick={() => choose(chain)}
              >
                <span className="truncate font-medium">{visibleText(chain.name)}</span>{' '}
                {own.has(chain.chainId) ? <Badge tone="accent">Ready</Badge> : chain.testnet && <Badge>Testnet</Badge>}{' '}
                <span className="data ml-auto shrink-0 whitespace-nowrap text-muted">
                  {chain.chainId} · {visibleText(chain.currency.symbol)}
                </span>
              </button>
            </li>
          ))}
        </ul>
      )}
      <div className="flex items-center justify-between gap-3">
        <p role="status" className="text-muted text-xs">
          {summary()}
        </p>
        <Button size="sm" onClick={() => setAdding({ chainId: chainIdIn(text) })}>
          Enter by hand
        </Button>
      </div>
    </Dialog>
  )
}
