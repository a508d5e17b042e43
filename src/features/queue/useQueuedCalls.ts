import { activity } from '@/store/activity'
import { useItem } from '@/store/collection'
import { useObservable } from '@/store/observable'
import { type QueuedCall, type QueuePlace, queueId, queues } from '@/store/queue'

const NONE: readonly QueuedCall[] = []

/** A queue's calls. It renders again with Activity too, which decides how each one stands. */
export function useQueuedCalls(place: QueuePlace): readonly QueuedCall[] {
  useObservable(activity)
  return useItem(queues, queueId(place))?.calls ?? NONE
}
