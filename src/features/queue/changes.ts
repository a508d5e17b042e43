import type { FunctionEntry } from '@/core/abi/model'
import { functionToText } from '@/core/abi/text/storedFunction'
import type { Call } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { counted, grouped } from '@/core/lib/words'
import type { Deployment } from '@/store/activity'
import { type Attempt, changeQueue, type QueuedCall, type QueuePlace, queuedCalls } from '@/store/queue'
import { showToast } from '@/ui/toast'
import { newEntryId } from '@/wallet/submitCall'
import { isSendable } from './standing'

export const MOST_QUEUED = 1000

/** A call's `from` is the sender that it is meant for. */
export interface NewCall {
  call: Omit<Call, 'chainId'>
  fn?: FunctionEntry
  deployment?: Deployment
}

type Content = Pick<QueuedCall, 'to' | 'data' | 'value' | 'abi' | 'deployment'>

export function contentOf({ call: { to, data, value }, fn, deployment }: NewCall): Content {
  return { to, data, value: value.toString(), abi: functionToText(fn), deployment }
}

export function whyNoRoom(place: QueuePlace, count: number): string | undefined {
  const { length } = queuedCalls(place)
  if (length + count <= MOST_QUEUED) return undefined
  return `A queue holds at most ${counted(MOST_QUEUED, 'call')}, and this would make ${grouped(length + count)}.`
}

/** Adds all of the calls or none, and says which. */
export function addToQueue(network: QueuePlace & Pick<Network, 'name'>, added: readonly NewCall[]): void {
  const problem = whyNoRoom(network, added.length)
  if (!problem) {
    const fresh = added.map((each) => ({
      id: newEntryId(),
      ...contentOf(each),
      meantFor: each.call.from,
      attempts: [],
    }))
    void changeQueue(network, ({ calls }) => ({ calls: [...calls, ...fresh] }))
  }
  showToast(problem ? `Nothing was added. ${problem}` : `Queued ${counted(added.length, 'call')} on ${network.name}.`)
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

export function removeCalls(network: Network, removed: readonly QueuedCall[]): void {
  const ids = new Set(removed.map(({ id }) => id))
  // As they were stored, since another tab may have just sent one.
  let taken: (readonly [number, QueuedCall])[] = []
  void changeQueue(network, ({ calls, retired }) => {
    taken = [...calls.entries()].filter(([, { id }]) => ids.has(id))
    const sent = taken.flatMap(([, call]) => (isSendable(call, network) ? [] : call.id))
    return { calls: calls.filter(({ id }) => !ids.has(id)), retired: [...new Set([...retired, ...sent])] }
  })

  function undo(): void {
    void changeQueue(network, ({ calls, retired }) => {
      const restored = [...calls]
      for (const [at, call] of taken) if (!calls.some(({ id }) => id === call.id)) restored.splice(at, 0, call)
      return { calls: restored, retired: retired.filter((id) => !ids.has(id)) }
    })
  }
  showToast(`Removed ${counted(removed.length, 'call')} from the queue.`, { label: 'Undo', run: undo })
}
