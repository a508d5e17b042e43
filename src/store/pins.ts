import * as v from 'valibot'
import { collection } from './collection'
import { addressId, addressSchema, chainIdSchema, hexSchema } from './schemas'

const pinSchema = v.object({
  chainId: chainIdSchema,
  to: addressSchema,
  data: hexSchema,
  /** As `functionToText` writes it. */
  abi: v.optional(v.string()),
  pinnedAt: v.number(),
  ephemeral: v.boolean(),
})

export type Pin = v.InferOutput<typeof pinSchema>

/** Reads that a contract's overview shows, by `pinId`. */
export const pins = collection('pins', pinSchema, (pin) => pin.ephemeral)

export function pinId({ chainId, to, data }: Pick<Pin, 'chainId' | 'to' | 'data'>): string {
  return `${addressId(chainId, to)}:${data}`
}
