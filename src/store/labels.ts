import * as v from 'valibot'
import type { Address } from 'viem'
import { type FoundName, foundNameText, toFoundName } from '@/core/contract/names/foundNameText'
import { visibleText } from '@/core/lib/visibleText'
import { collection } from './collection'
import { knownContracts, type SavedContract } from './contracts'
import { addressId } from './schemas'

/** The user's names for addresses, by lower-case address: an account is the same one on every chain. */
export const labels = collection('labels', v.string())

export function setLabel(address: Address, label: string): Promise<boolean> {
  return labels.update(address.toLowerCase(), () => label.trim() || undefined)
}

/** A saved contract's name, if the user did not give it. */
export function foundNameOf({ name, nameSource = 'user' }: Partial<SavedContract> = {}): FoundName | undefined {
  return nameSource === 'user' ? undefined : toFoundName(nameSource, name)
}

export const savedFoundName = (chainId: number, address: Address): FoundName | undefined =>
  foundNameOf(knownContracts.get().get(addressId(chainId, address)))

/** The user's label for an address, or their name for the contract saved there. */
export function addressLabel(chainId: number, address: Address): string | undefined {
  const saved = knownContracts.get().get(addressId(chainId, address))
  const label = labels.get().get(address.toLowerCase()) ?? (foundNameOf(saved) ? undefined : saved?.name)
  return label && visibleText(label)
}

/** For a menu: the label, or else a found name with its marks. */
export function addressTitle(chainId: number, address: Address): string | undefined {
  const found = savedFoundName(chainId, address)
  return addressLabel(chainId, address) ?? (found && foundNameText(found))
}
