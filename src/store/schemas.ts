import * as v from 'valibot'
import { type Address, getAddress, type Hex } from 'viem'

export const hexSchema = v.custom<Hex>((input) => typeof input === 'string' && /^0x[0-9a-f]*$/i.test(input))

export const addressSchema = v.pipe(
  v.string(),
  v.regex(/^0x[0-9a-f]{40}$/i),
  v.transform((text): Address => getAddress(text)),
)

export const chainIdSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(1))

/** A bigint as decimal text, so that records survive JSON. */
export const digitsSchema = v.pipe(v.string(), v.digits())

export const webUrlSchema = v.pipe(v.string(), v.url(), v.regex(/^https?:\/\//i))

/** The id of anything that is saved for one address on one chain. */
export function addressId(chainId: number, address: Address): string {
  return `${chainId}:${address.toLowerCase()}`
}
