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
