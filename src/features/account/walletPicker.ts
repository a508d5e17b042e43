import { observable } from '@/store/observable'

/** Any "connect" button can open the one picker. */
export const isPickingWallet = observable(false)
