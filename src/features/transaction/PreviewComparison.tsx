import type { ReactNode } from 'react'
import type { Hash } from 'viem'
import { type Aspect, differences, digest } from '@/core/evm/effects/digest'
import type { Trace } from '@/core/evm/trace'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { Notice } from '@/ui/Notice'

const meanings: Record<Aspect, string> = {
  outcome: 'One succeeded and the other failed.',
  events: 'Other events were emitted.',
  tokens: 'Other token amounts or recipients are involved.',
  currency: 'Other payments were made.',
}

/** For a transaction sent from here: whether it did what its preview showed. */
export function PreviewComparison({ hash, trace }: { hash: Hash; trace: Trace }): ReactNode {
  const { key } = useNetwork()
  const { caller, input } = trace.root
  // A cancellation or a multisig's execution settles an entry too, but is not the call that was previewed.
  const entry = [...useObservable(activity).values()].find(
    (each) =>
      each.kind === 'call' &&
      each.networkKey === key &&
      (each.mined?.hash ?? each.hash) === hash &&
      each.from.toLowerCase() === caller.toLowerCase() &&
      each.data.toLowerCase() === input,
  )
  const aspects = entry?.previewDigest && differences(entry.previewDigest, digest(trace))
  if (!aspects) return null
  if (aspects.length === 0) return <p className="text-muted text-xs">No difference from its preview was found.</p>
  return (
    <Notice role="alert" tone="warning" title="The result differs from its preview.">
      {aspects.includes('outcome') ? meanings.outcome : aspects.map((aspect) => meanings[aspect]).join(' ')} The chain
      can change between a preview and the block that includes the transaction.
    </Notice>
  )
}
