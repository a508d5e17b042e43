import { type Address, getAddress, type Hex } from 'viem'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'

const MAX_WARNINGS = 5

/** Small numbers fill a word as an address does, and all begin alike. */
const isSmall = (address: string): boolean => address.startsWith('0x00000000000000')

/** A call's target, and each word of its data that could be an address. Calls within calls shift words by four bytes. */
export function addressesInCall({ to, data }: { to?: Address; data: Hex }): Address[] {
  const found = to ? [to] : []
  for (let at = 2; at + 64 <= data.length; at += 8) {
    const isPadded = data.startsWith('000000000000000000000000', at)
    const address: Address | false = isPadded && `0x${data.slice(at + 24, at + 64)}`
    if (!address || isSmall(address)) continue
    // Zeros at either end mark a shifted view of a neighbouring word, unless this is one of the call's own arguments.
    const isShifted = address.endsWith('00000000') || (address.startsWith('0x0000') && at % 64 !== 10)
    if (!isShifted) found.push(address)
  }
  return found
}

/** Warns of each address that shares the ends which people compare with a different, known one. A label vouches for it. */
export function lookAlikeWarnings(
  context: DecodeContext,
  addresses: readonly Address[],
  known: readonly Address[],
): string[] {
  const distinct = (all: readonly Address[]): Address[] =>
    [...new Set(all.map((address) => address.toLowerCase() as Address))].filter((address) => !isSmall(address))
  const endsOf = (address: Address): string => {
    const text = context.network.addressFormat.format(address).replace(/^0x/, '').toLowerCase()
    return text.slice(0, 3) + text.slice(-4)
  }
  const byEnds = new Map<string, Address[]>()
  for (const address of distinct(known)) byEnds.set(endsOf(address), [...(byEnds.get(endsOf(address)) ?? []), address])

  const warnings: string[] = []
  for (const address of distinct(addresses)) {
    const original = byEnds.get(endsOf(address))?.find((other) => other !== address)
    if (!original || context.labelOf(getAddress(address))) continue
    const [suspect, model] = [address, original].map((each) => fullAddressName(getAddress(each), context))
    warnings.push(
      `Look-alike address: ${suspect} begins and ends like ${model}, but is a different address. Compare every character.`,
    )
    if (warnings.length === MAX_WARNINGS) break
  }
  return warnings
}
