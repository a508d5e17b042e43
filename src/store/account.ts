import * as v from 'valibot'
import type { Address } from 'viem'
import { observable } from './observable'
import { addressSchema } from './schemas'
import { setting } from './settings'

/** Any "connect" button can open the one picker. */
export const isPickingWallet = observable(false)

/** Who sends on an in-page chain, where anyone can. */
export const inPageSender = observable<Address | undefined>(undefined)

/** TronLink has no way to disconnect a site, so the choice is kept here. */
export const usesTronLink = setting('tronLink', v.boolean())

export const demoAccountSetting = setting('demoAccount', addressSchema)

/** By chain id, the Safe that the connected account acts as. */
export const actingSafes = setting('actingSafes', v.record(v.string(), addressSchema))

export function actAsSafe(chainId: number, safe: Address | undefined): void {
  const { [chainId]: _, ...others } = actingSafes.get() ?? {}
  actingSafes.set(safe ? { ...others, [chainId]: safe } : others)
}

/** Whoever frames the page can lay their own content over it, and so steer its clicks. */
export const isFramed = typeof window !== 'undefined' && window.top !== window.self

export interface SafeApp {
  chainId: number
  address: Address
  provider: { request(request: { method: string; params?: unknown }): Promise<unknown> }
}

/** The Safe that Callboard was opened from, as a Safe App. */
export const safeApp = observable<SafeApp | undefined>(undefined)
