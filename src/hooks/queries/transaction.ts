import { queryOptions } from '@tanstack/react-query'
import type { Hash } from 'viem'
import type { Network } from '@/core/chain/network'
import { pollIntervalMs } from '@/core/chain/networks/polling'
import { type FoundTransaction, traceTransaction } from '@/core/evm/mined/traceTransaction'

const STATES_TO_WATCH: readonly string[] = ['pending', 'unknown', 'pruned']

/** A transaction's trace. A first trace shows while its balances are read, and one that is not found is polled for. */
export const transactionTraceQuery = (network: Network, hash: Hash) =>
  queryOptions<FoundTransaction>({
    queryKey: [network.key, 'trace', hash],
    queryFn: ({ signal, client, queryKey }) =>
      traceTransaction(network, hash, signal, (traced) => signal.aborted || client.setQueryData(queryKey, traced)),
    refetchInterval: ({ state }) =>
      STATES_TO_WATCH.includes(state.data?.state ?? '') ? pollIntervalMs(network) : false,
    // Frames are told apart by identity, and a trace can be large.
    structuralSharing: false,
    gcTime: 0,
  })
