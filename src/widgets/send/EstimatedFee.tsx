import type { ReactNode } from 'react'
import { type Fee, gasWord } from '@/core/chain/network'
import { grouped } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { FeeAmount } from '@/widgets/values/FeeAmount'
import { NativeAmount } from '@/widgets/values/NativeAmount'

/** What a call should cost, and its fee limit where there is one. Nothing when neither is known. */
export function EstimatedFee({ fee }: { fee: Fee | undefined }): ReactNode {
  const network = useNetwork()
  const limit = network.feeLimit?.(fee)
  const extras = fee?.parts?.slice(1).map(({ label }) => label) ?? []
  return (
    <p className="flex flex-wrap items-baseline gap-x-3 text-muted text-xs empty:hidden">
      {fee && (
        <span>
          Estimated fee <FeeAmount amount={fee.cost} parts={fee.parts} /> for{' '}
          <span className="data">{grouped(fee.gas)}</span>{' '}
          {new Intl.ListFormat('en-GB').format([gasWord(network), ...extras])}
        </span>
      )}
      {limit !== undefined && (
        <span>
          Fee limit <NativeAmount value={limit} />
        </span>
      )}
    </p>
  )
}
