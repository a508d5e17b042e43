import type { ReactNode } from 'react'
import type { AccountCall } from '@/core/chain/smart-accounts/accountCalls'
import { Badge } from '@/ui/Badge'
import { Capped } from '@/ui/Capped'
import { AddressChip } from '@/widgets/address/AddressChip'
import { NativeAmount } from './NativeAmount'

interface PackedCallsProps {
  calls: readonly AccountCall[]
  full?: boolean
  /** Shows a call's data. */
  children(call: AccountCall): ReactNode
}

/** The calls that a `multiSend` holds. */
export function PackedCalls({ calls, full, children }: PackedCallsProps): ReactNode {
  return (
    <ol aria-label="Packed calls" className="my-1 grid min-w-0 grid-cols-1 gap-1">
      <Capped items={calls}>
        {(call, index) => (
          <li key={index} className="min-w-0">
            <span className="flex flex-wrap items-center gap-x-1.5 font-sans text-muted text-xs">
              {index + 1}. {call.isDelegateCall && <Badge tone="warning">DELEGATECALL</Badge>} To{' '}
              <AddressChip address={call.to} full={full} compact={!full} />
              {call.value > 0n && (
                <span>
                  with <NativeAmount value={call.value} />
                </span>
              )}
            </span>
            {call.data !== '0x' && children(call)}
          </li>
        )}
      </Capped>
    </ol>
  )
}
