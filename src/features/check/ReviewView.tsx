import { type ReactNode, useMemo } from 'react'
import { callHref } from '@/core/formats/links/callLink'
import { checkHref } from '@/core/formats/requests/checkLink'
import type { SigningRequest } from '@/core/formats/requests/request'
import { visibleText } from '@/core/lib/visibleText'
import { checkedSafeOf, type Review } from '@/core/review/review'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { networks } from '@/store/networkRegistry'
import { Badge } from '@/ui/Badge'
import { Boundary } from '@/ui/Boundary'
import { buttonStyle } from '@/ui/buttonStyle'
import { Capped } from '@/ui/Capped'
import { Notice } from '@/ui/Notice'
import { Descriptions } from '@/widgets/descriptors/Descriptions'
import { LaterRegion } from '@/widgets/review/LaterRegion'
import { PhraseView } from '@/widgets/trace/PhraseView'
import { PreviewBasis } from '@/widgets/trace/PreviewBasis'
import { TraceView } from '@/widgets/trace/TraceView'
import { toneOf, WarningText } from '@/widgets/trace/WarningText'
import { UpgradeRegion } from '@/widgets/upgrade/UpgradeRegion'
import { Digests } from './Digests'
import { FieldTree } from './FieldTree'
import { MessageSigning } from './MessageSigning'
import { Part } from './Part'
import { ProposalPanel } from './ProposalPanel'

interface ReviewViewProps {
  text: string
  request: SigningRequest
  review: Review
  tools: ReactNode
}

const notTheEnd = (
  <p className="font-medium">That is only what happens now. What it leads to is under “When this executes”, above.</p>
)

function OtherChainLink({ chainId, text }: { chainId: number; text: string }): ReactNode {
  const name = useObservable(networks).get(chainId)?.name
  return (
    <a href={checkHref(chainId, text)} className={buttonStyle('secondary', 'sm')}>
      Check it on {name ? visibleText(name) : `chain ${chainId}`}
    </a>
  )
}

/** A review, most important part first: what it does, warnings, the preview, every field, the digests. */
export function ReviewView({ text, request, review, tools }: ReviewViewProps): ReactNode {
  const network = useNetwork()
  const known = useKnownAbis()
  const { title, summary, items, warnings, notes, previews, later, fields, digests, otherChainId } = review
  const safe = useMemo(() => checkedSafeOf(review), [review])
  const canMove = otherChainId && Number.isSafeInteger(otherChainId)
  const isOpenable =
    request.kind === 'transaction' && request.to && !otherChainId && request.authorizations.length === 0

  return (
    <>
      <Part title="What it does" badge={<Badge tone="accent">{title}</Badge>} tools={tools}>
        <div className="card grid grid-cols-1 gap-1.5 px-3 py-2.5">
          <p className="sentence">
            <PhraseView phrase={summary} />
          </p>
          {items.length > 0 && (
            <ol className="sentence grid list-decimal grid-cols-1 gap-1 pl-6 marker:text-muted">
              <Capped items={items}>
                {(item, index) => (
                  <li key={index}>
                    <PhraseView phrase={item} />
                  </li>
                )}
              </Capped>
            </ol>
          )}
          {notes.length > 0 && <p className="text-muted text-xs">{notes.join(' ')}</p>}
        </div>
        {warnings.map((warning, index) => (
          <Notice
            key={index}
            role="alert"
            tone={toneOf([warning])}
            actions={
              warning.kind === 'chain' && canMove ? <OtherChainLink chainId={otherChainId} text={text} /> : undefined
            }
          >
            {warning.index !== undefined && previews.length !== 1 && (
              <p className="font-medium">Call {warning.index + 1}</p>
            )}
            <WarningText warning={warning} />
          </Notice>
        ))}
        <Descriptions facts={review.evidence.facts} />
      </Part>
      <UpgradeRegion evidence={review.evidence} />
      <LaterRegion later={later} />
      <Capped items={previews}>
        {({ previewed, block, index: position }, index) => (
          <Part key={index} title={previews.length > 1 ? `Preview of call ${index + 1}` : 'Preview'}>
            <Boundary name="The preview">
              <TraceView
                trace={previewed.trace}
                muted={warnings.length > 0}
                hidesWarnings
                sequel={later.some((each) => each.index === position) && notTheEnd}
              >
                <PreviewBasis previewed={previewed} block={block.number} isInPage={network.ephemeral} />
              </TraceView>
            </Boundary>
          </Part>
        )}
      </Capped>
      <Part title="Fields">
        <div className="card divide-y divide-line">
          {fields.map((group, index) => (
            <FieldTree key={index} group={group} />
          ))}
        </div>
      </Part>
      {digests.length > 0 && (
        <Part title="Digests">
          <Digests digests={digests} />
        </Part>
      )}
      {(request.kind === 'message' || request.kind === 'typedData') && (
        <MessageSigning message={request} expected={review.signer} />
      )}
      {request.kind === 'userOperation' && request.typedData && (
        <MessageSigning message={{ kind: 'typedData', typedData: request.typedData }} />
      )}
      {request.kind === 'safe' && safe && <ProposalPanel draft={request} checked={safe} />}
      {request.kind === 'safe' && !safe && (
        <p className="text-muted">It cannot be signed here until the Safe itself confirms its hash.</p>
      )}
      {isOpenable && (
        <a
          href={callHref(network, { ...request, chainId: network.chainId }, known)}
          className="link justify-self-start"
        >
          Open this call as a form, to change or send it
        </a>
      )}
    </>
  )
}
