import { type Address, zeroAddress } from 'viem'
import type { Frame } from '../trace'
import { type Asset, transfers } from './transfers'

export interface HolderChanges {
  holder: Address
  /** Net amounts, losses first; never zero. */
  changes: { asset: Asset; amount: bigint }[]
}

/** Who gains and loses what, the sender first. Fees are left out. `wrappers` are the WETH-like tokens among `possibleWrappers`. */
export function balanceChanges(root: Frame, wrappers: readonly Address[] = []): HolderChanges[] {
  const holders = new Map<Address, Map<string, HolderChanges['changes'][number]>>([[root.sender, new Map()]])
  function add(holder: Address, asset: Asset, amount: bigint): void {
    // For a token the zero address stands for minting and burning; currency sent there really is there.
    if (holder === zeroAddress && asset.kind !== 'native') return
    const assets = holders.get(holder) ?? new Map()
    const key = Object.values(asset).join()
    holders.set(holder, assets.set(key, { asset, amount: (assets.get(key)?.amount ?? 0n) + amount }))
  }
  for (const { asset, from, to, amount } of transfers(root, wrappers)) {
    add(from, asset, -amount)
    add(to, asset, amount)
  }
  return [...holders]
    .map(([holder, assets]) => {
      const all = [...assets.values()]
      return {
        holder,
        changes: [...all.filter(({ amount }) => amount < 0n), ...all.filter(({ amount }) => amount > 0n)],
      }
    })
    .filter(({ changes }) => changes.length > 0)
}
