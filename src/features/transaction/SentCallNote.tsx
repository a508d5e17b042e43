import type { ReactNode } from 'react'
import type { Hash } from 'viem'
import { visibleText } from '@/core/lib/visibleText'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { Notice } from '@/ui/Notice'
import { StateBadge } from '@/widgets/activity/StateBadge'
/** A transaction can succeed as the cancellation or the carrier of the user's call, which then has another outcome. */
export function SentCallNote({ hash }: { hash: Hash }): ReactNode {
  const { key } = useNetwork()
  const entry = [...useObservable(activity).values()].find(
    ({ networkKey, mined }) => networkKey === key && mined?.hash === hash,
  )
  if (!entry?.detail || entry.state === 'confirmed') return null

  return (
    <Notice
      role="alert"
      tone="warning"
      title={
        <>
          Your call <span className="data">{visibleText(entry.title)}</span>: <StateBadge entry={entry} />
        </>
      }
    >
      {visibleText(entry.detail)} Below is the transaction that was mined.
    </Notice>
  )
}
