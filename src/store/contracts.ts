import * as v from 'valibot'
import type { Address } from 'viem'
import { collection } from './collection'
import { derived, observable } from './observable'
import { addressId, addressSchema, chainIdSchema } from './schemas'

export const contractSchema = v.object({
  chainId: chainIdSchema,
  address: addressSchema,
  name: v.optional(v.string()),
  /** Unless it is `user`, the name was found when the contract was first opened. Older records do not say. */
  nameSource: v.optional(v.picklist(['user', 'claimed', 'verified', 'sameCode'])),
  group: v.optional(v.string()),
  description: v.optional(v.string()),
  /** The ABI that the user brought, as `serializeAbi` writes it. */
  abi: v.optional(v.string()),
  abiSource: v.optional(v.picklist(['pasted', 'preset', 'link', 'project'])),
  /** From an artifact, as they came. */
  bytecode: v.optional(v.string()),
  deployedBytecode: v.optional(v.string()),
  linkReferences: v.optional(v.unknown()),
  storageLayout: v.optional(v.unknown()),
})

export type SavedContract = v.InferOutput<typeof contractSchema>

/** What is saved of a contract that is yet to get its address. */
export const deploymentSchema = v.omit(contractSchema, ['chainId', 'address'])

export const savedContracts = collection('contracts', contractSchema)

/** Contracts that the local server or the playground offers. They are not saved, so they never go stale. */
export const listedContracts = observable<readonly SavedContract[]>([])

/** Listed and saved contracts by `addressId`; what the user saved wins, field by field. */
export const knownContracts = derived([listedContracts, savedContracts], (): ReadonlyMap<string, SavedContract> => {
  const all = new Map(listedContracts.get().map((listed) => [addressId(listed.chainId, listed.address), listed]))
  for (const [id, saved] of savedContracts.get()) {
    const listed = all.get(id)
    const given = Object.entries(saved).filter(([, value]) => value !== undefined)
    all.set(id, listed ? { ...listed, ...Object.fromEntries(given) } : saved)
  }
  return all
})

/** Saves a contract, keeping the fields that `fields` leaves out. */
export function saveContract(chainId: number, address: Address, fields: Partial<SavedContract> = {}): Promise<boolean> {
  return savedContracts.update(addressId(chainId, address), (saved) => ({ ...saved, ...fields, chainId, address }))
}
