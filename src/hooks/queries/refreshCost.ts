import type { Query, QueryClient } from '@tanstack/react-query'
import type { Network } from '@/core/chain/network'
import { textAt } from '@/core/lib/json'

/** A query's `meta`. */
export type RefreshMeta = {
  /** Its value is not expected to change, so new blocks do not have it read again. */
  isConstant?: boolean
  /** For a query outside `stateKey` that is fetched again at each block: how many calls that takes. */
  callsPerBlock?: number
}

/** Even a token's name can change, so nothing on screen gets older than this. */
const CONSTANT_MS = 5 * 60_000

/** Whether a query holds a constant that was read well, and lately. */
export function isSettled({ meta, state: { status, data, dataUpdatedAt } }: Query): boolean {
  const hasValue = status === 'success' && textAt(data, 'status') === 'values'
  return Boolean(meta?.isConstant) && hasValue && Date.now() - dataUpdatedAt < CONSTANT_MS
}

/** How many calls a new block costs for what is on screen. */
export function readsPerBlock(client: QueryClient, network: Network): number {
  const cost = (query: Query): number => {
    const [, kind, block] = query.queryKey
    return kind === 'state' && block === 'latest' ? Number(!isSettled(query)) : Number(query.meta?.callsPerBlock ?? 0)
  }
  const queries = client.getQueryCache().findAll({ queryKey: [network.key], type: 'active' })
  return queries.reduce((sum, query) => sum + cost(query), 0)
}

/** For when constants may have changed after all: the user's own transaction was mined, or the code is new. */
export function refreshConstants(client: QueryClient, network: Network): void {
  void client.invalidateQueries({ queryKey: [network.key], predicate: isSettled })
}
