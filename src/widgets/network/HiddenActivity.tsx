import type { ReactNode } from 'react'
import { counted } from '@/core/lib/words'
import { useObservable } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { realNetworks } from '@/store/networkRegistry'
import { Notice } from '@/ui/Notice'

/** Tells of transactions that Activity cannot show, since their network was removed. Without any, it gives its children. */
export function HiddenActivity({ children }: { children?: ReactNode }): ReactNode {
  const known = useObservable(realNetworks)
  const hidden = [...useObservable(activity).values()].filter(
    ({ chainId, ephemeral }) => !ephemeral && !known.has(chainId),
  )
  if (hidden.length === 0) return children
  const chains = [...new Set(hidden.map(({ chainId }) => `chain ${chainId}`))]
  return (
    <Notice className="m-3">
      {counted(hidden.length, 'transaction')} on {new Intl.ListFormat('en').format(chains)}{' '}
      {hidden.length === 1 ? 'is' : 'are'} hidden until you{' '}
      <a href="#/networks" className="link underline">
        add the {chains.length === 1 ? 'network' : 'networks'}
      </a>{' '}
      again.
    </Notice>
  )
}
