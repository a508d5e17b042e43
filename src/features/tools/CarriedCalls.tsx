import { type ReactNode, useMemo } from 'react'
import type { Hex } from 'viem'
import { decodeEnvelope } from '@/core/review/envelopes/envelopes'
import { AddressChip } from '@/widgets/address/AddressChip'
import { PackedCalls } from '@/widgets/values/PackedCalls'
import { NestedCall } from '@/widgets/values/ValueTree'

/** The calls inside a Safe's transaction, a bundle or a smart account's batch, read as a review reads them. */
export function CarriedCalls({ data }: { data: Hex }): ReactNode {
  const claims = useMemo(() => decodeEnvelope({ data }) ?? [], [data])
  return claims.map(
    ({ account, calls }, index) =>
      calls &&
      calls.length > 0 && (
        <section key={index} aria-label={`Calls inside it, ${index + 1}`} className="well px-3 py-2">
          <p className="text-muted text-xs">
            These bytes ask {account ? <AddressChip address={account} /> : 'their target'} to make these calls. Check
            confirms whether it would.
          </p>
          <PackedCalls calls={calls} full>
            {(call) => <NestedCall to={call.to} data={call.data} />}
          </PackedCalls>
        </section>
      ),
  )
}
