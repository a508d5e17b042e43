import type { ReactNode } from 'react'
import { amountText, type Transfer } from '@/core/formats/payout/totals'
import { AddressChip } from '@/widgets/address/AddressChip'

export function TransferText({ transfer }: { transfer: Transfer }): ReactNode {
  return (
    <span className="flex min-w-0 flex-wrap items-baseline gap-x-2">
      <bdi className="data font-semibold">{amountText(transfer)}</bdi> <span className="text-muted text-xs">to</span>{' '}
      <AddressChip address={transfer.receiver} full />
    </span>
  )
}
