import type { ReactNode } from 'react'
import type { Assumption } from '@/core/chain/assumptions'
import { describeAssumption } from '@/core/what-if/describeAssumption'
import { useNetwork } from '@/hooks/useNetwork'
import { useTokenUnit } from '@/hooks/useToken'
import { AddressChip } from '@/widgets/address/AddressChip'

export function AssumptionText({ assumption }: { assumption: Assumption }): ReactNode {
  const { currency } = useNetwork()
  const token = useTokenUnit('token' in assumption ? assumption.token : undefined)
  return describeAssumption(assumption, currency, token).map((part, at) =>
    typeof part === 'string' ? part : <AddressChip key={at} address={part.address} compact />,
  )
}
