import type { Network } from '@/core/chain/network'
import { newId } from '@/core/lib/newId'
import { counted } from '@/core/lib/words'
import { changeQueue, type QueuePlace } from '@/store/queue'
import { showToast } from '@/ui/toast'
import type { CallToQueue } from '@/wallet/queue/changes'
import { contentOf, whyNoRoom } from '@/wallet/queue/changes'

/** Adds all of the calls or none, and says which. */
export function addToQueue(network: QueuePlace & Pick<Network, 'name'>, added: readonly CallToQueue[]): void {
  const problem = whyNoRoom(network, added.length)
  if (!problem) {
    const fresh = added.map((each) => ({
      id: newId(),
      ...contentOf(each),
      meantFor: each.call.from,
      attempts: [],
    }))
    void changeQueue(network, ({ calls }) => ({ calls: [...calls, ...fresh] }))
  }
  showToast(problem ? `Nothing was added. ${problem}` : `Queued ${counted(added.length, 'call')} on ${network.name}.`)
}
