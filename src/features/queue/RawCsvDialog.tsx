import { type ReactNode, useMemo } from 'react'
import type { Address, Hex } from 'viem'
import type { AbiValue } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import { useSigner } from '@/features/account/useSigner'
import { CsvDialog } from '@/features/csv/CsvDialog'
import type { Slot } from '@/features/csv/slot'
import { useNetwork } from '@/features/network/NetworkContext'
import type { NewCall } from './changes'
import { QueueRowsButton } from './QueueRowsButton'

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
