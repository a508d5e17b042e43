import type { ReactNode } from 'react'
import { type Fee, gasWord } from '@/core/chain/network'
import { grouped } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { NativeAmount } from '@/widgets/values/NativeAmount'

/** What a call should cost, and its fee limit where there is one. Nothing when neither is known. */
export function EstimatedFee({ fee }: { fee: Fee | undefined }): ReactNode {
  const network = useNetwork()
  const limit = network.feeLimit?.(fee)
  return (
    <p className="flex flex-wrap gap-x-3 text-muted text-xs empty:hidden">
      {fee && (
        <span>
          Estimated fee <NativeAmount value={fee.cost} /> for <span className="data">{grouped(fee.gas)}</span>{' '}
          {gasWord(network)}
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
