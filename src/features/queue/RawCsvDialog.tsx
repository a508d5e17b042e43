import { type ReactNode, useMemo } from 'react'
import type { Address, Hex } from 'viem'
import type { AbiValue } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { NewCall } from '@/core/formats/callFile'
import type { Slot } from '@/core/formats/csv/slot'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { CsvDialog } from '@/widgets/csv/CsvDialog'
import { QueueRowsButton } from '@/widgets/queue/QueueRowsButton'

const slots: readonly Slot[] = [
  { label: 'to', names: ['to'], param: { name: 'to', type: { kind: 'address' } } },
  {
    label: 'value',
    names: ['value'],
    param: { name: 'value', type: UINT256 },
    fallback: 0n,
  },
  { label: 'data', names: ['data', 'calldata'], param: { name: 'data', type: { kind: 'bytes' } }, fallback: '0x' },
]

const toNewCall = ([to, value, data]: readonly AbiValue[]): NewCall => ({
  call: { to: to as Address, value: value as bigint, data: data as Hex },
})

/** Calls to any addresses, or plain payments, from a table. */
export function RawCsvDialog({ onClose }: { onClose(): void }): ReactNode {
  const { addressFormat, currency } = useNetwork()
  const me = useSigner()?.account
  const context = useMemo(() => ({ addressFormat, currency, me }), [addressFormat, currency, me])
  return (
    <CsvDialog
      title="Calls and payments from a CSV"
      slots={slots}
      context={context}
      token={currency}
      onClose={onClose}
      actions={(rows) => <QueueRowsButton count={rows.length} calls={() => rows.map(toNewCall)} onAdded={onClose} />}
    />
  )
}
