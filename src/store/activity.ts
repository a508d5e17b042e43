import * as v from 'valibot'
import type { Address } from 'viem'
import type { Call } from '@/core/chain/call'
import { collection } from './collection'
import { deploymentSchema } from './contracts'
import { entryFromFormat1 } from './migrations'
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
  /** It may have run, and nothing proves how it went. */
  'unverified',
  'rejected',
  'notSent',
  /** The development node that it was sent to has been restarted. */
  'reset',
])

const minedSchema = v.object({
  /** Differs from the entry's own hash after a replacement or a multisig's execution. */
  hash: hexSchema,
  blockNumber: digitsSchema,
  blockHash: hexSchema,
  gasUsed: digitsSchema,
  fee: v.optional(digitsSchema),
  /** In place of `fee`, where it was paid in a token. */
  tokenFee: v.optional(v.object({ token: addressSchema, amount: digitsSchema })),
  logs: v.array(v.object({ address: addressSchema, topics: v.array(hexSchema), data: hexSchema })),
  /** How many logs there were, when not all are kept. */
  logCount: v.number(),
  createdAddress: v.optional(addressSchema),
  seenAt: v.number(),
  /** Until its block has been seen in the chain past finality, however long the page was closed meanwhile. */
  isWatched: v.optional(v.boolean()),
  /** The wallet did not name it, so it gives way to an entry whose wallet does. */
  isFoundBySearch: v.optional(v.boolean()),
})

const callFields = { to: v.optional(addressSchema), data: hexSchema, value: digitsSchema }

/** Calls that a wallet sends as one, by EIP-5792. */
const batchSchema = v.object({
  /** Our own name for the batch, until the wallet answers with its own. It is not a transaction's hash. */
  id: v.string(),
  calls: v.array(v.object({ ...callFields, to: addressSchema, title: v.string() })),
})

const proposalSchema = v.object({
  /** The safeTxHash. */
  hash: hexSchema,
  nonce: digitsSchema,
  /** The Safe's own nonce at a block from before this was signed. */
  since: v.object({ block: digitsSchema, nonce: digitsSchema }),
  hasDelegateCall: v.optional(v.boolean()),
})

const commonFields = {
  id: v.string(),
  networkKey: v.string(),
  ephemeral: v.boolean(),
  chainId: chainIdSchema,
  from: addressSchema,
  /** The function's signature, or words such as "Deploy Counter". */
  title: v.string(),
  createdAt: v.number(),
  /** When the wallet answered. */
  sentAt: v.optional(v.number()),
  /** When the wallet said that it had not sent it. */
  refusedAt: v.optional(v.number()),
  /** Where transactions expire: milliseconds, by the chain's clock. */
  expiresAt: v.optional(v.number()),
  /** The head before the wallet was asked: nothing earlier can be this transaction. */
  startBlock: v.optional(digitsSchema),
  startBlockHash: v.optional(hexSchema),
  /** As `fetchChainInstance` gave it at that time. */
  chainInstance: v.optional(v.string()),
  /** The sender's next nonce at that time, where a search starts. `nonce` is read from the transaction itself. */
  expectedNonce: v.optional(v.number()),
  nonce: v.optional(v.number()),
  /** The sender's transactions below this nonce have been searched. */
  searchedNonce: v.optional(v.number()),
  /** The last block searched for a smart account's events. */
  searchedTo: v.optional(digitsSchema),
  hash: v.optional(hexSchema),
  /** A node knew `hash`, so it is not that of a Safe's proposal. */
  wasBroadcast: v.optional(v.boolean()),
  state: stateSchema,
  spedUp: v.optional(v.boolean()),
  detail: v.optional(v.string()),
  /** `recorded` when the chain itself kept the reason, so that the call was not run again for it. */
  revert: v.optional(
    v.object({ data: v.optional(hexSchema), reason: v.optional(v.string()), recorded: v.optional(v.boolean()) }),
  ),
  mined: v.optional(minedSchema),
  previewDigest: v.optional(v.string()),
  /** Present when `from` is a Safe, and an owner has signed these calls here as its transaction. */
  proposal: v.optional(proposalSchema),
  /** What to save of the contract that it creates. It waits here for the receipt, so that a reload cannot lose it. */
  deployment: v.optional(deploymentSchema),
}

const entrySchema = v.variant('kind', [
  v.object({ kind: v.literal('call'), ...commonFields, ...callFields }),
  v.object({ kind: v.literal('batch'), ...commonFields, batch: batchSchema }),
])

export type ActivityEntry = v.InferOutput<typeof entrySchema>
export type ActivityState = ActivityEntry['state']
export type Batch = v.InferOutput<typeof batchSchema>
export type Deployment = NonNullable<ActivityEntry['deployment']>
export type Mined = v.InferOutput<typeof minedSchema>
/** Any of the fields that every kind of entry has. */
export type EntryChanges = Partial<Omit<ActivityEntry, 'kind'>>

/** Every request that was handed to a signer, by its entry's id. */
export const activity = collection('activity', entrySchema, (entry) => entry.ephemeral, { 1: entryFromFormat1 })

export function changeEntry(id: string, changes: EntryChanges): Promise<boolean> {
  return activity.update(id, (entry) => entry && { ...entry, ...changes })
}

/** The entry's call, or each call of its batch. */
export function entryCalls(entry: ActivityEntry): (Call & { from: Address })[] {
  const { chainId, from } = entry
  const calls = entry.kind === 'batch' ? entry.batch.calls : [entry]
  return calls.map(({ to, data, value }) => ({ chainId, from, to, data, value: BigInt(value) }))
}

/** Whether the transaction may still be mined. */
export function isOpen({ state }: ActivityEntry): boolean {
  return state === 'signing' || state === 'pending' || state === 'notFound'
}

/** Whether it has neither a proven success nor a proven end: it may still be mined, or may have run. */
export function isUnsettled(entry: ActivityEntry): boolean {
  return isOpen(entry) || entry.state === 'unverified'
}

/** Whether the wallet says that it did not send it. */
export function isRefused({ state }: ActivityEntry): boolean {
  return state === 'rejected' || state === 'notSent'
}

/** A wallet's answer to a page that has gone is lost. If another tab is still waiting for it, that tab will record it. */
export function abandonSigning(): void {
  for (const { id, state } of activity.get().values()) {
    if (state !== 'signing') continue
    void activity.update(id, (entry) => (entry?.state === 'signing' ? { ...entry, state: 'notFound' } : entry))
  }
}
