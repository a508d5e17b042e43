import { useQuery } from '@tanstack/react-query'
import { Eye, PenLine } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Address, Hex } from 'viem'
import { type Call, callKey } from '@/core/chain/call'
import { contractHref } from '@/core/formats/links/route'
import { requestOfCall } from '@/core/formats/requests/requestParts'
import { counted } from '@/core/lib/words'
import { queuePreviewQuery } from '@/hooks/queries/review'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { useSigner } from '@/hooks/useSigner'
import { activity } from '@/store/activity'
import { Button } from '@/ui/Button'
import { buttonStyle } from '@/ui/buttonStyle'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { Spinner } from '@/ui/Spinner'
import { WalletChainNote } from '@/widgets/account/WalletChain'
import { LaterRegion } from '@/widgets/review/LaterRegion'
import { SendOutcome } from '@/widgets/send/SendOutcome'
import { useSend } from '@/widgets/send/useSend'
import { TraceView } from '@/widgets/trace/TraceView'

function Preview({ call, askedAt }: { call: Call; askedAt: number }): ReactNode {
  const query = queuePreviewQuery(useDecodeContext(), requestOfCall(call), { block: 'latest' }, askedAt)
  const { data: review, error } = useQuery(query)
  const trace = review?.previews[0]?.previewed.trace
  if (error) {
    return (
      <Notice tone="danger" role="alert" title="No preview could be made.">
        {error.message}
      </Notice>
    )
  }
  if (!review || !trace) return <Spinner>Running the call in this page…</Spinner>
  return <TraceView trace={trace} evidence={review.evidence} sequel={<LaterRegion later={review.later} />} />
}

interface ProposeButtonsProps {
  verb: 'Propose' | 'Schedule'
  to: Address
  /** It is absent while the form is incomplete, or still being encoded. */
  data: Hex | undefined
  /** How many queued calls `data` holds. */
  count: number
  isEncoding: boolean
  onIncomplete(): void
  onRemove(): void
}

/** Previews or sends the call that carries the queue. The queued calls have not run by that, so they stay unsent. */
export function ProposeButtons({
  verb,
  to,
  data,
  count,
  isEncoding,
  onIncomplete,
  onRemove,
}: ProposeButtonsProps): ReactNode {
  const network = useNetwork()
  const { chainId } = network
  const from = useSigner()?.account
  const call: Call | undefined = data && { chainId, from, to, data, value: 0n }
  const sending = useSend(call, { title: `${verb} ${counted(count, 'call')}` })
  const entry = useItem(activity, sending.state?.phase === 'submitted' ? sending.state.entryId : '')
  const [previewed, setPreviewed] = useState<{ key: string; at: number }>()
  const askedAt = call && previewed?.key === callKey(call) ? previewed.at : undefined

  function preview(): void {
    if (!sending.isBusy) sending.clear()
    setPreviewed(call && { key: callKey(call), at: performance.now() })
  }

  function send(): void {
    setPreviewed(undefined)
    sending.send()
  }

  const afterwards = (
    <>
      <Button size="sm" onClick={onRemove}>
        Remove them from the queue
      </Button>
      <a href={contractHref(chainId, network.addressFormat.format(to))} className={buttonStyle('secondary', 'sm')}>
        Follow it
      </a>
    </>
  )
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        {!network.unavailable.preview && (
          <Button icon={Eye} disabled={isEncoding} onClick={call ? preview : onIncomplete}>
            Preview
          </Button>
        )}
        <OnceButton
          variant="primary"
          icon={PenLine}
          disabled={isEncoding}
          busy={sending.isBusy}
          onPress={call ? send : onIncomplete}
        >
          {verb}
        </OnceButton>
      </div>
      <WalletChainNote />
      {entry?.state === 'confirmed' && (
        <Notice tone="accent" title="The calls have not run yet." actions={afterwards}>
          They are still in the queue too. Sending them from there would make them a second time, from your own account.
        </Notice>
      )}
      <SendOutcome sending={sending} isFunctionCall />
      {call && askedAt !== undefined && <Preview call={call} askedAt={askedAt} />}
    </>
  )
}
