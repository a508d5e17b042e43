import * as v from 'valibot'
import { collection } from './collection'
import { deploymentSchema } from './contracts'
import { addressSchema, chainIdSchema, digitsSchema, hexSchema } from './schemas'

const endSchema = v.picklist(['done', 'failed'])

/** One time that a call was handed to a signer. It is stored before the signer is asked. */
const attemptSchema = v.object({
  entryId: v.string(),
  /** How its Activity entry ended, for when that has been removed. */
  seen: v.optional(endSchema),
  /** How the user says that it ended, where the chain does not tell. */
  vouched: v.optional(endSchema),
})

const queuedCallSchema = v.object({
  id: v.string(),
  to: v.optional(addressSchema),
  data: v.pipe(
    hexSchema,
    v.check((data) => data.length % 2 === 0),
  ),
  value: digitsSchema,
  /** As `functionToText` writes it. */
  abi: v.optional(v.string()),
  /** What to save once a deployment is confirmed. */
  deployment: v.optional(deploymentSchema),
  /** The sender that it was prepared for. */
  meantFor: v.optional(addressSchema),
  /** What the Transaction Builder file that it came in said of itself, for when it is exported again. */
  batch: v.optional(
    v.object({ name: v.optional(v.string()), description: v.optional(v.string()), safe: v.optional(addressSchema) }),
  ),
  attempts: v.array(attemptSchema),
})

const queueSchema = v.object({
  chainId: chainIdSchema,
  /** A rehearsal has a queue of its own, apart from its chain's. */
  ephemeral: v.boolean(),
  calls: v.array(queuedCallSchema),
  /** The ids of calls that were sent and then removed, so that an older backup cannot bring them back as unsent. */
  retired: v.array(v.string()),
})

export type Attempt = v.InferOutput<typeof attemptSchema>
export type QueuedCall = v.InferOutput<typeof queuedCallSchema>
export type Queue = v.InferOutput<typeof queueSchema>

/** Which queue: a `Network` will do. */
export type QueuePlace = Pick<Queue, 'chainId' | 'ephemeral'>

/** A whole queue is one record, so that several of its calls can be claimed in one transaction. */
export const queues = collection('queues', queueSchema, (queue) => queue.ephemeral)

export function queueId({ chainId, ephemeral }: QueuePlace): string {
  return ephemeral ? `${chainId}:in-page` : String(chainId)
}

export function queuedCalls(place: QueuePlace): readonly QueuedCall[] {
  return queues.get().get(queueId(place))?.calls ?? []
}

/** `change` must be pure: see `Collection.update`. */
export function changeQueue(place: QueuePlace, change: (queue: Queue) => Partial<Queue>): Promise<boolean> {
  const { chainId, ephemeral } = place
  return queues.update(queueId(place), (queue = { chainId, ephemeral, calls: [], retired: [] }) => ({
    ...queue,
    ...change(queue),
  }))
}

/** Equal for calls that do the same. */
export function bytesOf({ to, data, value }: QueuedCall): string {
  return [to, data, value].join(':').toLowerCase()
}
