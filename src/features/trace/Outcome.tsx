import type { ReactNode } from 'react'
import { gasWord } from '@/core/chain/network'
import { failureOrigin, isCreation } from '@/core/evm/frames'
import { REVERTED, type Trace } from '@/core/evm/trace'
import { grouped } from '@/core/lib/words'
import { AddressChip } from '@/features/address/AddressChip'
import { Notice } from '@/ui/Notice'
import { decodeFrame } from './decodeFrame'
import { Returned } from './Returned'
import { useVocabulary } from './useVocabulary'
import { callName, frameFailureText, sentence, type Vocabulary } from './wording'

function failure({ root, extent }: Trace, mined: boolean, vocabulary: Vocabulary): string {
  const isReasonKnown = extent !== 'logs' || root.error !== REVERTED || root.output !== '0x'
  if (!isReasonKnown) return 'Reverted. A receipt does not hold the reason.'
  const verb = mined ? 'Reverted' : root.error === REVERTED ? 'Would revert' : 'Would fail'
  return sentence(`${verb}: ${frameFailureText(root, vocabulary)}`)
}

/** How a call ends, in a sentence. */
export function Outcome({ trace, mined, muted }: { trace: Trace; mined: boolean; muted: boolean }): ReactNode {
  const vocabulary = useVocabulary()
  const { root } = trace
  const origin = failureOrigin(root)
  const gas = root.gasUsed > 0n && `${mined ? 'Used' : 'Uses'} ${grouped(root.gasUsed)} ${gasWord(vocabulary.network)}.`
  if (root.error) {
    return (
      <Notice role="status" tone={muted ? 'neutral' : 'danger'} title={failure(trace, mined, vocabulary)}>
        {origin !== root && `The failure begins in ${callName(origin, vocabulary)}. `}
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
      , returning <Returned frame={root} decoded={decodeFrame(root, vocabulary.known)} full />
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
