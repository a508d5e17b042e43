import { keccakOfText } from '@/core/abi/entries'
import type { Queue, QueuedCall } from '../queue'
import { bytesOf } from '../queue'

/** Adds an attempt with no Activity entry, which holds the call back until the user has said how it ended. */
const inDoubt = (call: QueuedCall): QueuedCall => ({
  ...call,
  attempts: [...call.attempts, { entryId: `elsewhere:${call.id}` }],
})

function mergeVersions(mine: QueuedCall, theirs: QueuedCall): QueuedCall[] {
  const added = theirs.attempts.filter(({ entryId }) => !mine.attempts.some((own) => own.entryId === entryId))
  if (bytesOf(mine) === bytesOf(theirs)) return [{ ...mine, attempts: [...mine.attempts, ...added] }]
  // One was edited, so both stay. If only one went to a signer, sending the other might do its job twice.
  const both = [mine, { ...theirs, id: `${theirs.id}~${keccakOfText(bytesOf(theirs)).slice(2, 10)}` }]
  const wasSent = both.some(({ attempts }) => attempts.length > 0)
  return both.map((call) => (wasSent && call.attempts.length === 0 ? inDoubt(call) : call))
}

/** Keeps every call of both queues, with what either knows of its sending. A second merge changes nothing. */
export function mergeQueues(mine: Queue, theirs: Queue): Queue {
  const retired = new Set([...mine.retired, ...theirs.retired])
  const isNewlyRetired = (id: string): boolean => theirs.retired.includes(id) && !mine.retired.includes(id)
  const calls = new Map(mine.calls.map((call) => [call.id, isNewlyRetired(call.id) ? inDoubt(call) : call]))
  for (const call of theirs.calls) {
    const own = calls.get(call.id)
    const [merged = call, other] = own ? mergeVersions(own, call) : []
    if (own || !mine.retired.includes(call.id)) calls.set(call.id, merged)
    if (other && !calls.has(other.id) && !retired.has(other.id)) calls.set(other.id, other)
  }
  return { ...mine, calls: [...calls.values()], retired: [...retired] }
}
