import * as v from 'valibot'
import type { Address } from 'viem'
import { visibleText } from '@/core/lib/visibleText'
import { collection } from './collection'
import { knownContracts } from './contracts'
import { addressId } from './schemas'

/** The user's names for addresses, by lower-case address: an account is the same one on every chain. */
export const labels = collection('labels', v.string())

export function setLabel(address: Address, label: string): Promise<boolean> {
  return labels.update(address.toLowerCase(), () => label.trim() || undefined)
}

/** The user's label for an address, or the name of the contract saved there. */
export function addressLabel(chainId: number, address: Address): string | undefined {
  const label = labels.get().get(address.toLowerCase()) ?? knownContracts.get().get(addressId(chainId, address))?.name
  return label && visibleText(label)
}
