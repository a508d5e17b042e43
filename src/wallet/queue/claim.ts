import { isStorageOpen } from '@/store/database'
import { bytesOf, changeQueue, type QueuedCall, type QueuePlace } from '@/store/queue'

/** Why a run of the queue ends early. The message is written for the user. */
export class QueueStop extends Error {
  override name = 'QueueStop'
}

const versionOf = (call: QueuedCall): string =>
  [call.id, bytesOf(call), ...call.attempts.map(({ entryId }) => entryId)].join()

/**
 * Marks calls as handed to a signer, if they are stored exactly as given. The check and the mark are one storage
 * transaction, so of two tabs only one can win, and a reload finds the mark. Rejects unless this one won.
 */
export async function claim(place: QueuePlace, claimed: readonly QueuedCall[], entryId: string): Promise<void> {
  const versions = new Set(claimed.map(versionOf))
  let hasWon = false
  const isSaved = await changeQueue(place, ({ calls }) => {
    const found = new Set(calls.filter((call) => versions.has(versionOf(call))))
    hasWon = found.size === claimed.length
    if (!hasWon) return {}
    return {
      calls: calls.map((call) => (found.has(call) ? { ...call, attempts: [...call.attempts, { entryId }] } : call)),
    }
  })
  if (!hasWon) throw new QueueStop('Another tab has sent or changed this call, so it was not sent from here.')
  // Without any storage the queue dies with the page, and cannot be sent again either.
  if (isSaved || place.ephemeral || !isStorageOpen()) return
  await changeQueue(place, ({ calls }) => ({
    calls: calls.map((call) => ({ ...call, attempts: call.attempts.filter((each) => each.entryId !== entryId) })),
  }))
  throw new QueueStop('The browser could not record that this call is being sent, so a reload could send it twice.')
}
