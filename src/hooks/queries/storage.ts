import { queryOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { BytesType, Place, ValueType } from '@/core/abi/storage/model'
import { readValue } from '@/core/abi/storage/readValue'
import type { Network } from '@/core/chain/network'
import { slotReader } from '@/core/chain/slotReader'
import type { ReadScope } from './read'
import { stateKey } from './stateKey'

/** The value at a place in an address's storage. */
export function storedValueQuery(
  network: Network,
  { rpc, assumedKey, block }: ReadScope,
  address: Address,
  place: Place<ValueType | BytesType>,
) {
  const { slot, offset, type } = place
  return queryOptions({
    queryKey: stateKey(network, block, 'storage', assumedKey, address, `${slot}:${offset}:${type.size}:${type.label}`),
    queryFn: () => readValue(place, slotReader(rpc, address, block)),
    // A value that nobody is watching goes out of date unseen.
    gcTime: 0,
  })
}
