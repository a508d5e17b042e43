import { keccak256, stringToBytes } from 'viem'
import type { Queue, QueuedCall } from '@/store/queue'
import { bytesOf } from './queuedCall'

function mergeVersions(mine: QueuedCall, theirs: QueuedCall): QueuedCall[] {
  const added = theirs.attempts.filter(({ entryId }) => !mine.attempts.some((own) => own.entryId === entryId))
  if (bytesOf(mine) === bytesOf(theirs)) return [{ ...mine, attempts: [...mine.attempts, ...added] }]
  // One was edited. An unsent version of a call that went to a signer would run it a second time.
  if (theirs.attempts.length === 0 && mine.attempts.length > 0) return [mine]
  if (mine.attempts.length === 0 && theirs.attempts.length > 0) return [theirs]
  return [mine, { ...theirs, id: `${theirs.id}~${keccak256(stringToBytes(bytesOf(theirs))).slice(2, 10)}` }]
}

/** Every call of both, with what either knows of its sending. Merging the same queue again changes nothing. */
export function mergeQueues(mine: Queue, theirs: Queue): Queue {
  const retired = new Set([...mine.retired, ...theirs.retired])
  const calls = new Map(mine.calls.map((call) => [call.id, call]))
  for (const call of theirs.calls) {
    const own = calls.get(call.id)
    const [merged = call, other] = own ? mergeVersions(own, call) : []
    if (own || !mine.retired.includes(call.id)) calls.set(call.id, merged)
    if (other && !calls.has(other.id) && !retired.has(other.id)) calls.set(other.id, other)
  }
  // A call that was sent and removed there gets an attempt with no entry, so that the user is asked how it ended.
  const kept = [...calls.values()].flatMap((call): QueuedCall[] => {
    if (!theirs.retired.includes(call.id) || mine.retired.includes(call.id)) return [call]
    return [{ ...call, attempts: [...call.attempts, { entryId: `elsewhere:${call.id}` }] }]
  })
  return { ...mine, calls: kept, retired: [...retired] }
}
