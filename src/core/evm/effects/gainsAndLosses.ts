import type { Address } from 'viem'
import type { Asset, BalanceChange, Trace } from '../trace'
import { balanceChanges, balanceId, byHolder, type HolderChanges } from './balanceChanges'

/** A balance that changes by `amount`, where the token's events add up to `logged`. */
export interface Discrepancy extends BalanceChange {
  asset: Exclude<Asset, { kind: 'native' }>
  logged: bigint
}

export interface GainsAndLosses {
  holders: HolderChanges[]
  discrepancies: Discrepancy[]
  /** Tokens with an amount that only events tell. */
  unread: Address[]
}

/** Who gains and loses what: by balances where they were read, and by events elsewhere. */
export function gainsAndLosses(trace: Trace, wrappers: readonly Address[] = []): GainsAndLosses {
  const { root, balances, collections } = trace
  const measured = balances?.changes ?? []
  const tokens = new Set(measured.flatMap(({ asset }) => (asset.kind === 'erc20' ? [asset.token] : [])))
  const all = new Map<string, BalanceChange>()
  for (const { holder, changes } of balanceChanges(root, [...wrappers, ...tokens], collections)) {
    for (const change of changes) all.set(balanceId(holder, change.asset), { holder, ...change })
  }

  const unread = new Map(all)
  const discrepancies: Discrepancy[] = []
  for (const change of measured) {
    const { holder, asset, amount } = change
    const id = balanceId(holder, asset)
    const logged = all.get(id)?.amount ?? 0n
    if (logged !== amount && asset.kind !== 'native') discrepancies.push({ holder, asset, amount, logged })
    all.set(id, change)
    unread.delete(id)
  }
  return {
    holders: byHolder(all.values(), root.sender),
    discrepancies,
    unread: [...new Set([...unread.values()].flatMap(({ asset }) => (asset.kind === 'native' ? [] : [asset.token])))],
  }
}
