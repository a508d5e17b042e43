import { clsx } from 'clsx'
import { memo, type ReactNode } from 'react'
import { allFrames, borrowsCode, failureOrigin } from '@/core/evm/frames'
import type { Frame } from '@/core/evm/trace'
import type { FrameDescription } from '@/core/explain/describeCall'
import { counted } from '@/core/lib/words'
import { Badge } from '@/ui/Badge'
import { GuessMark } from '@/widgets/values/GuessMark'
import { PhraseView } from './PhraseView'
import { lineStyle } from './rowStyle'
import type { TreeModel } from './treeModel'

interface FrameSummaryProps {
  /** The call, and the delegatecalls that its row stands for too. */
  chain: readonly [Frame, ...Frame[]]
  marks: TreeModel['marks']
  description: FrameDescription
  hasPlumbing: boolean
  isSelected: boolean
  isFolded: boolean
}

/** What a call was and how it ended: the text of its row in the tree. */
export const FrameSummary = memo(function FrameSummary(props: FrameSummaryProps): ReactNode {
  const { chain, marks, description, hasPlumbing, isSelected, isFolded } = props
  const [frame] = chain
  const body = chain.at(-1) ?? frame
  const { kind, error } = frame
  const isPlainKind = !hasPlumbing && (kind === 'call' || kind === 'staticcall')
  // A failure that is only passed on is spelled out where it begins.
  const isOrigin = Boolean(error) && failureOrigin(frame) === body
  const details = description.details.filter(({ isPlumbing }) => hasPlumbing || !isPlumbing)
  const tone = borrowsCode(kind) ? 'accent' : 'neutral'
  const badges = new Map(chain.flatMap((each) => marks.get(each) ?? []).map(({ label, tone }) => [label, tone]))
  const hasReason = error && (isOrigin || isFolded || isSelected || hasPlumbing)
  // More than a value would leave no room for the call itself.
  const fitsBeside = details.every(({ value }) => value.kind !== 'address')

  return (
    <>
      <div className={clsx('flex items-start gap-x-3', fitsBeside ? '@max-2xl:flex-wrap' : 'flex-wrap')}>
        <div
          className={clsx(
            'flex min-w-0 items-start gap-x-1.5 *:not-first:mt-0.5',
            fitsBeside ? '@max-2xl:basis-full' : 'basis-full',
          )}
        >
          <div className={lineStyle(isSelected)}>
            {isPlainKind ? (
              <span className="sr-only">{kind.toUpperCase()}</span>
            ) : (
              <Badge tone={tone} className={clsx('mr-1 align-middle', !fitsBeside && '@max-md:sr-only')}>
                {kind.toUpperCase()}
              </Badge>
            )}{' '}
            <span className={kind === 'staticcall' ? '[&_.font-semibold]:font-normal' : undefined}>
              <PhraseView phrase={description.phrase} />
            </span>{' '}
          </div>
          {description.isGuessed && <GuessMark />}
          {body !== frame && <Badge title="Its delegatecall is in this row too">proxy</Badge>}
          {error && !hasReason && <Badge tone="danger">Failed</Badge>}
          {isFolded && body.calls.length > 0 && (
            <Badge>
              <span>
                <span className="@md:hidden" aria-hidden>
                  +{allFrames(body).length - 1}
                </span>
                <span className="@max-md:sr-only"> {counted(allFrames(body).length - 1, 'inner call')}</span>
              </span>
            </Badge>
          )}
        </div>
        {badges.size + details.length > 0 && (
          <div className="flex max-w-full shrink-0 flex-wrap items-center gap-x-3 text-xs @max-md:py-px">
            {/* On a narrow screen the kind moves down here, or it would crowd out the function's name. */}
            {!isPlainKind && !fitsBeside && (
              <Badge aria-hidden tone={tone} className="@md:hidden">
                {kind.toUpperCase()}
              </Badge>
            )}
            {[...badges].map(([label, tone]) => (
              <span key={label} className="flex h-6 items-center">
                {' '}
                <Badge tone={tone}>{label}</Badge>
              </span>
            ))}
            {details.map(({ label, value }) => (
              <span key={label} className="inline-flex min-h-6 items-center gap-1">
                <span className="whitespace-nowrap text-muted"> {label} </span>
                <PhraseView phrase={[value, ' ']} />
              </span>
            ))}
          </div>
        )}
      </div>
      {hasReason && <div className="wrap-anywhere pb-0.5 text-danger text-xs">{description.failure} </div>}
    </>
  )
})
