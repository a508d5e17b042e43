import type { Address } from 'viem'
import { knownContracts } from '@/store/contracts'
import { addressLabel, labels } from '@/store/labels'
import { addressId } from '@/store/schemas'
import { useNetwork } from './useNetwork'
import { useItem } from './useObservable'

/** `addressLabel` on the current network, kept up to date. */
export function useAddressLabel(address: Address): string | undefined {
  const { chainId } = useNetwork()
  useItem(labels, address.toLowerCase())
  useItem(knownContracts, addressId(chainId, address))
  return addressLabel(chainId, address)
}
