import { type Address, keccak256 } from 'viem'
import { MAX_ITEMS } from './limits'

// A long list is parsed again when the account or a name changes, and outgrows viem's own cache.
const known = new Map<string, Address>()
const ascii = new TextEncoder()

/** The EIP-55 form of 40 lower-case hex digits. */
export function checksum(digits: string): Address {
  const cached = known.get(digits)
  if (cached) return cached
  const hash = keccak256(ascii.encode(digits), 'bytes')
  const characters = Array.from(digits, (digit, index) =>
    (hash[index >> 1] ?? 0) & (index % 2 ? 0x08 : 0x80) ? digit.toUpperCase() : digit,
  )
  const address: Address = `0x${characters.join('')}`
  if (known.size >= 2 * MAX_ITEMS) known.clear()
  known.set(digits, address)
  return address
}
