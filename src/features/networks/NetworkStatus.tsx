import { clsx } from 'clsx'
import { type ReactNode, useSyncExternalStore } from 'react'
import type { RpcHealth } from '@/core/chain/rpc/rpc'
import { visibleText } from '@/core/lib/visibleText'
import { useLiveRefresh } from '@/hooks/liveQueries'
import { useHead } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { buttonStyle } from '@/ui/buttonStyle'
import { Notice } from '@/ui/Notice'

const troubles = {
  down: 'The RPC is down, so nothing here is current.',
  behind: 'The RPC is behind, so values may be old.',
}

/** The transport waits these out. A banner that came and went with each would shake the page. */
const delays = { rateLimited: 'rate limited', slow: 'slow to answer' }

const never = (): (() => void) => () => {}

function useTrouble(): { state: Exclude<RpcHealth['state'], 'ok'>; cause?: string } | undefined {
  const { health } = useNetwork().rpc
  const current = useSyncExternalStore(health?.subscribe ?? never, () => health?.get())
  const { error } = useHead()
  if (current && current.state !== 'ok') return { state: current.state, cause: current.cause }
  return error ? { state: 'down', cause: error.message } : undefined
}

/** The current network and its newest block. While it is on screen, what is shown of the chain stays current. */
export function NetworkStatus(): ReactNode {
  const network = useNetwork()
  const head = useHead().data
  const trouble = useTrouble()
  useLiveRefresh()
  return (
    <a href="#/networks" className="flex h-8 min-w-0 items-center gap-1.5 rounded-md sm:gap-2 sm:px-2 hover:bg-raised">
      <span
        className={clsx(
          'size-2 shrink-0 rounded-full',
          trouble ? (trouble.state === 'down' ? 'bg-danger' : 'bg-warning') : head ? 'bg-success' : 'bg-control',
        )}
      />
      <span className="line-clamp-2 font-medium leading-4">{visibleText(network.name)}</span>
      {(trouble?.state === 'rateLimited' || trouble?.state === 'slow') && (
        <span title={trouble.cause} className="whitespace-nowrap text-warning text-xs">
          {delays[trouble.state]}
        </span>
      )}
      {head && <span className="data whitespace-nowrap text-muted max-md:hidden">block {head.number.toString()}</span>}
    </a>
  )
}

export function RpcTroubleNotice(): ReactNode {
  const trouble = useTrouble()
  if (!trouble || trouble.state === 'rateLimited' || trouble.state === 'slow') return null
  return (
    <Notice tone={trouble.state === 'down' ? 'danger' : 'warning'} role="alert" className="rounded-none">
      <div className="flex items-start justify-between gap-3">
        <p>
          <span className="font-medium">{troubles[trouble.state]}</span> {trouble.cause} Callboard keeps trying.
        </p>
        <a href="#/networks" className={buttonStyle('secondary', 'sm')}>
          Change RPC
        </a>
      </div>
    </Notice>
  )
}
