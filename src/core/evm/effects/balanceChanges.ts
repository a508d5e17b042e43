import { type Address, zeroAddress } from 'viem'
import type { Asset, BalanceChange, Frame } from '../trace'
import { transfers } from './transfers'

export interface HolderChanges {
  holder: Address
  /** Net amounts, losses first; never zero. */
  changes: { asset: Asset; amount: bigint }[]
}

export const balanceId = (holder: Address, asset: Asset): string => [holder, ...Object.values(asset)].join()

/** Groups by holder, with the sender first. */
export function byHolder(changes: Iterable<BalanceChange>, sender: Address): HolderChanges[] {
  const holders = new Map<Address, HolderChanges['changes']>([[sender, []]])
  for (const { holder, asset, amount } of changes) {
    const own = holders.get(holder) ?? []
    holders.set(holder, own)
    if (amount !== 0n) own.push({ asset, amount })
  }
  return [...holders]
    .filter(([, own]) => own.length > 0)
    .map(([holder, own]) => ({ holder, changes: own.sort((a, b) => Number(a.amount > 0n) - Number(b.amount > 0n)) }))
}

/**
 * Who gains and loses what by calls and events alone. Fees are left out.
 * `wrappers` are the WETH-like tokens among `possibleWrappers`.
 */
export function balanceChanges(
  root: Frame,
  wrappers: readonly Address[] = [],
  collections: readonly Address[] = [],
): HolderChanges[] {
  const net = new Map<string, BalanceChange>()
  function add(holder: Address, asset: Asset, amount: bigint): void {
    // For a token the zero address stands for minting and burning; currency sent there really is there.
    if (holder === zeroAddress && asset.kind !== 'native') return
    const id = balanceId(holder, asset)
    net.set(id, { holder, asset, amount: (net.get(id)?.amount ?? 0n) + amount })
  }
  for (const { asset, from, to, amount } of transfers(root, wrappers, collections)) {
    add(from, asset, -amount)
    add(to, asset, amount)
  }
  return byHolder(net.values(), root.sender)
}
