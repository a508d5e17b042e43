import { type UseQueryResult, useQueries } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { BytesType, Place, ValueType } from '@/core/abi/storage/model'
import { readValue, type StoredValue } from '@/core/abi/storage/readValue'
import { stateKey } from '@/hooks/liveQueries'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope, useScopedRpc } from '@/hooks/useScope'
import { slotReader } from './slotReader'

/** One of the storages on show. */
export interface Column {
  address: Address
  /** The place is inside an item that this address's array does not have. */
  isPastEnd?: boolean
}

/** What each column holds at a place, kept current as blocks arrive. */
export function useStored(
  columns: readonly Column[],
  place: Place<ValueType | BytesType>,
): UseQueryResult<StoredValue>[] {
  const network = useNetwork()
  const { block } = useScope()
  const { rpc, assumedKey } = useScopedRpc()
  const { slot, offset, type } = place
  return useQueries({
    queries: columns.map(({ address }) => ({
      queryKey: stateKey(
        network,
        block,
        'storage',
        assumedKey,
        address,
        `${slot}:${offset}:${type.size}:${type.label}`,
      ),
      queryFn: () => readValue(place, slotReader(rpc, address, block)),
      // A value that nobody is watching goes out of date unseen.
      gcTime: 0,
    })),
  })
}
