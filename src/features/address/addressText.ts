import type { Address } from 'viem'
import { visibleText } from '@/core/lib/visibleText'
import { useNetwork } from '@/features/network/NetworkContext'
import { useItem } from '@/store/collection'
import { knownContracts } from '@/store/contracts'
import { labels } from '@/store/labels'
import { addressId } from '@/store/schemas'

export function shorten(text: string): string {
  return `${text.slice(0, 6)}…${text.slice(-4)}`
}

/** The user's label for an address, or the name of the contract saved there. */
export function addressLabel(chainId: number, address: Address): string | undefined {
  const label = labels.get().get(address.toLowerCase()) ?? knownContracts.get().get(addressId(chainId, address))?.name
  return label && visibleText(label)
}

/** `addressLabel` on the current network, kept up to date. */
export function useAddressLabel(address: Address): string | undefined {
  const { chainId } = useNetwork()
  useItem(labels, address.toLowerCase())
  useItem(knownContracts, addressId(chainId, address))
  return addressLabel(chainId, address)
}
