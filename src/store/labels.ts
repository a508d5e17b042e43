import * as v from 'valibot'
import type { Address } from 'viem'
import { collection } from './collection'

/** The user's names for addresses, by lower-case address: an account is the same one on every chain. */
export const labels = collection('labels', v.string())

export function setLabel(address: Address, label: string): Promise<boolean> {
  return labels.update(address.toLowerCase(), () => label.trim() || undefined)
}
