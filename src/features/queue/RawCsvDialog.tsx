import { type ReactNode, useMemo } from 'react'
import type { Address, Hex } from 'viem'
import type { AbiValue } from '@/core/abi/model'
import type { NewCall } from '@/core/formats/callFile'
import { rawCallSlots } from '@/core/formats/csv/callSlots'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { CsvDialog } from '@/widgets/csv/CsvDialog'

const toCall = ([to, value, data]: readonly AbiValue[]): NewCall => ({
  call: { to: to as Address, value: value as bigint, data: data as Hex },
})

/** Calls to any addresses, or plain payments, from a table. */
export function RawCsvDialog({ onClose }: { onClose(): void }): ReactNode {
  const { addressFormat, currency } = useNetwork()
  const me = useSigner()?.account
  const context = useMemo(() => ({ addressFormat, currency, me }), [addressFormat, currency, me])
  const slots = useMemo(() => rawCallSlots(context), [context])
  return (
    <CsvDialog
      title="Calls and payments from a CSV"
      slots={slots}
      context={context}
      queueing={{ sender: me, toCall, onAdded: onClose }}
      onClose={onClose}
    />
  )
}
