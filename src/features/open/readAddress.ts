import type { Address } from 'viem'
import { parseAddress } from '@/core/abi/arguments/parseAddress'
import { resolveName } from '@/core/chain/ens'
import type { Network } from '@/core/chain/network'
import { isUrl } from '@/core/formats/links/explorerLink'

/** `name` is the ENS name that led to the address. */
export type AddressOutcome =
  { address: Address; name?: string; problem?: undefined } | { problem: string; gateways?: readonly string[] }

export async function readAddress(
  text: string,
  network: Network,
  me: Address | undefined,
  allowed?: readonly string[],
): Promise<AddressOutcome> {
  if (text.trim() === '') return { problem: 'Give an address, an ENS name or a link to an explorer.' }
  if (isUrl(text)) return { problem: 'This link has no address in it. Copy the link of the contract’s own page.' }
  const address = parseAddress(text, { addressFormat: network.addressFormat, me })
  if (typeof address === 'string') return { address }
  const name = address.unresolvedName
  if (!name) return { problem: address.reason }
  const resolved = await resolveName(network, name, allowed)
  return 'address' in resolved ? { address: resolved.address, name } : resolved
}
