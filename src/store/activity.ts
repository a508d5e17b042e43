import * as v from 'valibot'
import type { Address } from 'viem'
import type { Call } from '@/core/chain/call'
import { collection } from './collection'
import { deploymentSchema } from './contracts'
import { addressSchema, chainIdSchema, digitsSchema, hexSchema } from './schemas'

const stateSchema = v.picklist([
  'signing',
  'pending',
  'notFound',
  'confirmed',
  'reverted',
  'cancelled',
  'replaced',
  'expired',
  /** Mined inside another transaction, whose receipt does not say how this call went. */
  'unverified',
  'rejected',
  'notSent',
])

const minedSchema = v.object({
  /** Differs from the entry's own hash after a replacement or a multisig's execution. */
  hash: hexSchema,
  blockNumber: digitsSchema,
  blockHash: hexSchema,
  gasUsed: digitsSchema,
  fee: v.optional(digitsSchema),
  logs: v.array(v.object({ address: addressSchema, topics: v.array(hexSchema), data: hexSchema })),
  /** How many logs there were, when not all are kept. */
  logCount: v.number(),
  createdAddress: v.optional(addressSchema),
  seenAt: v.number(),
})

/** Calls that a wallet sends as one, by EIP-5792. */
const batchSchema = v.object({
  /** The wallet's name for the batch. It is not a transaction's hash. */
  id: v.string(),
  calls: v.array(v.object({ to: addressSchema, data: hexSchema, value: digitsSchema, title: v.string() })),
})

const entrySchema = v.object({
  id: v.string(),
  networkKey: v.string(),
  ephemeral: v.boolean(),
  chainId: chainIdSchema,
  from: addressSchema,
  to: v.optional(addressSchema),
  data: hexSchema,
  value: digitsSchema,
  /** The function's signature, or words such as "Deploy Counter". */
  title: v.string(),
  createdAt: v.number(),
  /** When the wallet answered. */
  sentAt: v.optional(v.number()),
  /** Where transactions expire: milliseconds, by the chain's clock. */
  expiresAt: v.optional(v.number()),
  /** The head before the wallet was asked: nothing earlier can be this transaction. */
  startBlock: v.optional(digitsSchema),
  /** The sender's next nonce at that time. Only a guess at `nonce`, which is read from the transaction itself. */
  expectedNonce: v.optional(v.number()),
  nonce: v.optional(v.number()),
  /** The last block searched for a multisig's execution. */
  searchedTo: v.optional(digitsSchema),
  hash: v.optional(hexSchema),
  state: stateSchema,
  spedUp: v.optional(v.boolean()),
  detail: v.optional(v.string()),
  /** `recorded` when the chain itself kept the reason, so that the call was not run again for it. */
  revert: v.optional(
    v.object({ data: v.optional(hexSchema), reason: v.optional(v.string()), recorded: v.optional(v.boolean()) }),
  ),
  mined: v.optional(minedSchema),
  previewDigest: v.optional(v.string()),
  /** With this, the entry's own call is an empty one from the account to itself, and stands for nothing. */
  batch: v.optional(batchSchema),
  /** What to save of the contract that it creates. It waits here for the receipt, so that a reload cannot lose it. */
  deployment: v.optional(deploymentSchema),
})

export type ActivityEntry = v.InferOutput<typeof entrySchema>
export type ActivityState = ActivityEntry['state']
export type Batch = v.InferOutput<typeof batchSchema>
export type Deployment = NonNullable<ActivityEntry['deployment']>
export type Mined = v.InferOutput<typeof minedSchema>

/** Every transaction that was handed to a signer, by its entry's id. */
export const activity = collection('activity', entrySchema, (entry) => entry.ephemeral)

export function changeEntry(id: string, fields: Partial<ActivityEntry>): Promise<boolean> {
  return activity.update(id, (entry) => entry && { ...entry, ...fields })
}

export function entryCall({ chainId, from, to, data, value }: ActivityEntry): Call & { from: Address } {
  return { chainId, from, to, data, value: BigInt(value) }
}

/** The entry's call, or each call of its batch. */
export function entryCalls(entry: ActivityEntry): (Call & { from: Address })[] {
  return (entry.batch?.calls ?? [entry]).map((call) => entryCall({ ...entry, ...call }))
}

/** Whether the transaction may still be mined. */
export function isOpen({ state }: ActivityEntry): boolean {
  return state === 'signing' || state === 'pending' || state === 'notFound'
}

/** A wallet's answer to a page that has gone is lost. If another tab is still waiting for it, that tab will record it. */
export function abandonSigning(): void {
  for (const { id, state } of activity.get().values()) {
    if (state !== 'signing') continue
    void activity.update(id, (entry) => (entry?.state === 'signing' ? { ...entry, state: 'notFound' } : entry))
  }
}
