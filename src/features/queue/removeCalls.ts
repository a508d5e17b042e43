import type { Network } from '@/core/chain/network'
import { counted } from '@/core/lib/words'
import { changeQueue, type QueuedCall } from '@/store/queue'
import { showToast } from '@/ui/toast'
import { isSendable } from '@/wallet/queue/progress'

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
