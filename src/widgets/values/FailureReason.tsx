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

type FailureProps = Pick<FailureReasonProps, 'failure' | 'to'>

function useRevert({ failure, to }: FailureProps): ReturnType<typeof innermost> | undefined {
  const abis = useKnownAbis().forAddress(to)
  return failure.status === 'reverted' && failure.data ? innermost(decodeRevert(failure.data, abis)) : undefined
}

/** What helps beside a revert's reason: its error's documentation, or its raw bytes when no known error fits them. */
export function FailureDetails(props: FailureProps): ReactNode {
  const revert = useRevert(props)
  if (revert?.kind === 'custom') return <Doc text={revert.error.doc} />
  if (revert?.kind === 'unknown') return <DataBlock label="Revert data" text={revert.data} />
  return (
    revert?.kind === 'empty' && (
      <p className="text-muted">The contract may lack this function, or a check without a message failed.</p>
    )
  )
}

/** A revert in words. */
export function FailureReason({ lead, failure, to }: FailureReasonProps): ReactNode {
  const abis = useKnownAbis().forAddress(to)
  const { addressFormat } = useNetwork()
  const revert = useRevert({ failure, to })
  return (
    <div className="wrap-anywhere grid gap-1">
      <p>
        <span className="font-medium">{lead}:</span>{' '}
        <bdi className={revert?.kind === 'custom' ? 'data' : undefined}>
          {failureText(failure, abis, addressFormat)}
        </bdi>
      </p>
      <FailureDetails failure={failure} to={to} />
    </div>
  )
}
