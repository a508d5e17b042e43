import { activity } from '@/store/activity'
import { type QueuedCall, type QueuePlace, queueId, queues } from '@/store/queue'
import { useItem, useObservable } from './useObservable'

const NONE: readonly QueuedCall[] = []

/** A queue's calls. It renders again with Activity too, which decides how each one stands. */
export function useQueuedCalls(place: QueuePlace): readonly QueuedCall[] {
  useObservable(activity)
  return useItem(queues, queueId(place))?.calls ?? NONE
}
