import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { decodeRevert, innermost } from '@/core/abi/codec/revert'
import { failureText } from '@/core/chain/failureText'
import type { CallFailure } from '@/core/chain/readCall'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { DataBlock } from '@/ui/DataBlock'
import { Doc } from './Doc'

interface FailureReasonProps {
  /** The words before the reason: "The call reverts". */
  lead: string
  failure: CallFailure
  to: Address | undefined
}

/** A revert in words, with its raw bytes when no known error fits them. */
export function FailureReason({ lead, failure, to }: FailureReasonProps): ReactNode {
  const abis = useKnownAbis().forAddress(to)
  const { addressFormat } = useNetwork()
  const revert = failure.status === 'reverted' && failure.data ? innermost(decodeRevert(failure.data, abis)) : undefined
  return (
    <div className="wrap-anywhere grid gap-1">
      <p>
        <span className="font-medium">{lead}:</span>{' '}
        <bdi className={revert?.kind === 'custom' ? 'data' : undefined}>
          {failureText(failure, abis, addressFormat)}
        </bdi>
      </p>
      {revert?.kind === 'custom' && <Doc text={revert.error.doc} />}
      {revert?.kind === 'empty' && (
        <p className="text-muted">The contract may lack this function, or a check without a message failed.</p>
      )}
      {revert?.kind === 'unknown' && <DataBlock label="Revert data" text={revert.data} />}
    </div>
  )
}
