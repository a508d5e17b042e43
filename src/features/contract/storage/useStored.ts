import { type UseQueryResult, useQueries } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { BytesType, Place, ValueType } from '@/core/abi/storage/model'
import type { StoredValue } from '@/core/abi/storage/readValue'
import { storedValueQuery } from '@/hooks/queries/storage'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope, useScopedRpc } from '@/hooks/useScope'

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
  const scope = { ...useScopedRpc(), block }
  return useQueries({ queries: columns.map(({ address }) => storedValueQuery(network, scope, address, place)) })
}
