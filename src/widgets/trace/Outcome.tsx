import type { ReactNode } from 'react'
import { decodeFrame } from '@/core/actions/trace/decodeFrame'
import { callName, type DecodeContext, frameFailureText, sentence } from '@/core/actions/trace/wording'
import { gasWord } from '@/core/chain/network'
import { failureOrigin, isCreation } from '@/core/evm/frames'
import { REVERTED, type Trace } from '@/core/evm/trace'
import { grouped } from '@/core/lib/words'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Notice } from '@/ui/Notice'
import { AddressChip } from '@/widgets/address/AddressChip'
import { Returned } from './Returned'

function failure({ root, extent }: Trace, mined: boolean, context: DecodeContext): string {
  const isReasonKnown = extent !== 'logs' || root.error !== REVERTED || root.output !== '0x'
  if (!isReasonKnown) return 'Reverted. A receipt does not hold the reason.'
  const verb = mined ? 'Reverted' : root.error === REVERTED ? 'Would revert' : 'Would fail'
  return sentence(`${verb}: ${frameFailureText(root, context)}`)
}

/** How a call ends, in a sentence. */
export function Outcome({ trace, mined, muted }: { trace: Trace; mined: boolean; muted: boolean }): ReactNode {
  const context = useDecodeContext()
  const { root } = trace
  const origin = failureOrigin(root)
  const gas = root.gasUsed > 0n && `${mined ? 'Used' : 'Uses'} ${grouped(root.gasUsed)} ${gasWord(context.network)}.`
  if (root.error) {
    return (
      <Notice role="status" tone={muted ? 'neutral' : 'danger'} title={failure(trace, mined, context)}>
        {origin !== root && `The failure begins in ${callName(origin, context)}. `}
        {gas}
      </Notice>
    )
  }
  const detail = isCreation(root.kind) ? (
    <>
      , creating <AddressChip address={root.target} full />
    </>
  ) : root.output === '0x' ? (
    '.'
  ) : (
    <>
      , returning <Returned frame={root} decoded={decodeFrame(root, context.known)} full />
    </>
  )
  const title = (
    <>
      {mined ? 'Succeeded' : 'Would succeed'}
      {detail}{' '}
    </>
  )
  return (
    <Notice role="status" tone={muted ? 'neutral' : 'success'} title={title}>
      {gas}
    </Notice>
  )
}
