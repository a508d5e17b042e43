import { functionToText } from '@/core/abi/codec/storedFunction'
import type { Network } from '@/core/chain/network'
import { MAX_QUEUED, type NewCall } from '@/core/formats/callFile'
import { counted, grouped } from '@/core/lib/words'
import { type ActivityEntry, activity, type Deployment } from '@/store/activity'
import { type Attempt, changeQueue, type QueuedCall, type QueuePlace, queuedCalls } from '@/store/queue'
import { endOf, isSendable } from './progress'

/** What the queue takes. A deployment brings what to save once it is confirmed. */
export type CallToQueue = NewCall & { deployment?: Deployment }

type Content = Pick<QueuedCall, 'to' | 'data' | 'value' | 'abi' | 'deployment' | 'batch'>

export function contentOf({ call: { to, data, value }, fn, deployment, batch }: CallToQueue): Content {
  return { to, data, value: value.toString(), abi: functionToText(fn), deployment, ...(batch && { batch }) }
}

export function whyNoRoom(place: QueuePlace, count: number): string | undefined {
  const { length } = queuedCalls(place)
  if (length + count <= MAX_QUEUED) return undefined
  return `A queue holds at most ${counted(MAX_QUEUED, 'call')}, and this would make ${grouped(length + count)}.`
}

export function moveCall(place: QueuePlace, id: string, by: -1 | 1): void {
  void changeQueue(place, ({ calls }) => {
    const at = calls.findIndex((call) => call.id === id)
    const [moved, neighbour] = [calls[at], calls[at + by]]
    return moved && neighbour ? { calls: calls.with(at, neighbour).with(at + by, moved) } : {}
  })
}

/** Does nothing to a call that has gone to a signer in the meantime. */
export function editCall(network: Network, id: string, content: Content): void {
  void changeQueue(network, ({ calls }) => ({
    calls: calls.map((call) =>
      call.id === id && isSendable(call, network) ? { ...call, ...content, attempts: [] } : call,
    ),
  }))
}

export function changeAttempts(place: QueuePlace, entryId: string, changes: Partial<Attempt>): Promise<boolean> {
  return changeQueue(place, ({ calls }) => ({
    calls: calls.map((call) => ({
      ...call,
      attempts: call.attempts.map((attempt) => (attempt.entryId === entryId ? { ...attempt, ...changes } : attempt)),
    })),
  }))
}

/** Takes an entry out of Activity. A queued call that it stood for keeps the outcome as it is now, or the doubt. */
export function removeEntry(entry: ActivityEntry): void {
  const isQueued = queuedCalls(entry).some(({ attempts }) => attempts.some(({ entryId }) => entryId === entry.id))
  if (isQueued) void changeAttempts(entry, entry.id, { seen: endOf(entry) })
  void activity.remove(entry.id)
}
