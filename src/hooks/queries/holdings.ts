import { queryOptions, skipToken } from '@tanstack/react-query'
import type { Address } from 'viem'
import { fetchHolding, listIds, type NftStandard, searchIds } from '@/core/chain/inspect/holdings'
import { loadMetadata, locate } from '@/core/chain/lookups/nftMetadata'
import type { Network } from '@/core/chain/network'
import { stateKey } from './stateKey'

/** An owner's balance of an ERC-20 or an ERC-721. */
export const holdingQuery = (network: Network, token: Address, owner: Address | undefined) =>
  queryOptions({
    queryKey: stateKey(network, 'latest', 'holding', token, owner),
    queryFn: owner ? ({ signal }) => fetchHolding({ rpc: network.rpc, token, owner }, undefined, signal) : skipToken,
    gcTime: 0,
  })

interface Collection {
  address: Address
  standard: NftStandard
  /** How many items the owner holds. */
  count?: bigint
  isEnumerable: boolean
}

/** The ids that an owner holds in a collection. */
export function heldIdsQuery(
  { key, rpc }: Network,
  { address, standard, count, isEnumerable }: Collection,
  owner: Address | undefined,
) {
  const holder = owner && { rpc, token: address, owner }
  return queryOptions({
    queryKey: [key, 'held-ids', address, owner, count?.toString()],
    queryFn: holder
      ? ({ signal }) => (isEnumerable ? listIds(holder, count ?? 0n, signal) : searchIds(holder, standard, signal))
      : skipToken,
    // A search of the logs is too heavy to run unasked.
    enabled: isEnumerable && Boolean(count),
    gcTime: 0,
  })
}

export const nftMetadataQuery = (uri: string, gateways: readonly string[]) =>
  queryOptions({
    queryKey: ['nft-metadata', uri, gateways],
    queryFn: ({ signal }) => loadMetadata(locate(uri, gateways), signal, gateways),
    gcTime: 0,
  })
