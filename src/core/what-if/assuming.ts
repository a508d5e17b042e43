import { type Assumption, formatAssumptions } from '../chain/assumptions'
import type { BlockRef } from '../chain/call'
import type { Network } from '../chain/network'
import type { RequestOptions, Rpc } from '../chain/rpc/rpc'
import type { Overrides } from '../evm/state/overrides'

/** A network as it would be if some assumptions held. */
export interface Assumed {
  assumptions: readonly Assumption[]
  /** The same for the same assumptions. */
  key: string
  overridesAt(block: BlockRef): Promise<Overrides>
  /** For reads only. It rejects while an assumption cannot be made to hold, so it never answers without one. */
  rpc: Rpc
}

/** A slot's other fields and a rebasing token's rate move with the chain, so slots are found again after this. */
const KEEP_MS = 15_000

/** `undefined` for no assumptions. The EVM loads with the first request. */
export function assuming(network: Network, assumptions: readonly Assumption[]): Assumed | undefined {
  const key = formatAssumptions(assumptions)
  if (!key) return undefined
  const recent = new Map<BlockRef, { overrides: Promise<Overrides>; since: number }>()

  function overridesAt(block: BlockRef): Promise<Overrides> {
    const kept = recent.get(block)
    if (kept && Date.now() - kept.since < KEEP_MS) return kept.overrides
    const resolving = import('../evm/assume/resolveAssumptions').then(({ resolveAssumptions }) =>
      resolveAssumptions(network, assumptions, block),
    )
    recent.set(block, { overrides: resolving, since: Date.now() })
    resolving.catch(() => recent.delete(block))
    return resolving
  }

  async function request<Result>(
    method: string,
    params?: readonly unknown[],
    options?: RequestOptions,
  ): Promise<Result> {
    const { answerUnder } = await import('../evm/assume/answerUnder')
    return (await answerUnder(network, overridesAt, { method, params }, options)) as Result
  }
  return { assumptions, key, overridesAt, rpc: { request } }
}
