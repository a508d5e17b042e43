import type { ReactNode } from 'react'
import { blocksText, union } from '@/core/chain/logs/blockRanges'
import type { FeedState } from '@/core/chain/logs/feedState'
import type { LogFeed } from '@/core/chain/logs/logFeed'
import { formatLink } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { Button } from '@/ui/Button'
import { buttonStyle } from '@/ui/buttonStyle'
import { Notice } from '@/ui/Notice'

/** Gaps, and a head that cannot be read. Rows may be missing for either, so neither is ever left unsaid. */
export function ScanProblems({
  feed,
  state: { gaps, headError, head },
}: {
  feed: LogFeed
  state: FeedState
}): ReactNode {
  const errors = [...gaps.map(({ error }) => error), ...(headError ? [headError] : [])]
  if (errors.length === 0) return null
  const headTitle = head ? 'New events cannot be fetched' : 'Events cannot be fetched'
  return (
    <Notice
      tone="warning"
      role="alert"
      className="m-2 shrink-0 text-xs"
      title={gaps.length > 0 ? `Gap: ${blocksText(union(gaps))} could not be read` : headTitle}
      actions={
        <>
          <Button size="sm" onClick={() => feed.retry()}>
            Retry
          </Button>
          <a href={formatLink('networks')} className={buttonStyle('secondary', 'sm')}>
            Use another RPC
          </a>
        </>
      }
    >
      {[...new Set(errors.map(({ message }) => message))].map((message) => (
        <p key={message}>{visibleText(message)}</p>
      ))}
    </Notice>
  )
}
