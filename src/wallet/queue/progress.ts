import type { Network } from '@/core/chain/network'
import { type ActivityEntry, type ActivityState, activity } from '@/store/activity'
import type { Attempt, QueuedCall } from '@/store/queue'

/** `open` may still be mined; `doubtful` may or may not have run. Only `unsent` and `failed` calls are ever sent. */
export type QueueStatus = 'unsent' | 'failed' | 'open' | 'doubtful' | 'done'

type Where = Pick<Network, 'key' | 'ephemeral'>

const BY_STATE: Record<ActivityState, QueueStatus> = {
  signing: 'open',
  pending: 'open',
  notFound: 'open',
  confirmed: 'done',
  reverted: 'failed',
  cancelled: 'failed',
  expired: 'failed',
  rejected: 'failed',
  notSent: 'failed',
  reset: 'failed',
  // The wallet may have sent the same call with another amount.
  replaced: 'doubtful',
  unverified: 'doubtful',
}

/** Of several attempts, the one that comes first here decides. */
const PRECEDENCE: readonly QueueStatus[] = ['done', 'open', 'doubtful', 'failed']

export interface Progress {
  status: QueueStatus
  attempt?: Attempt
  entry?: ActivityEntry
  /** The chain does not tell how it ended, so the user may. */
  isUnclear?: boolean
}

/** A proposal counts as replaced only once its nonce has gone to a transaction that makes none of its calls. */
const statusOf = ({ state, proposal }: ActivityEntry): QueueStatus =>
  state === 'replaced' && proposal ? 'failed' : BY_STATE[state]

/** How an entry has ended, if that is certain. */
export function endOf(entry: ActivityEntry): Attempt['seen'] {
  const status = statusOf(entry)
  return status === 'done' || status === 'failed' ? status : undefined
}

function ofAttempt(attempt: Attempt, { key, ephemeral }: Where): Progress {
  const entry = activity.get().get(attempt.entryId)
  // It was undone, or belongs to an earlier rehearsal.
  if (ephemeral && entry?.networkKey !== key) return { status: 'unsent' }
  const status = entry ? statusOf(entry) : (attempt.seen ?? 'doubtful')
  const isUnclear = status === 'doubtful' || entry?.state === 'notFound'
  return { status: (isUnclear && attempt.vouched) || status, attempt, entry, isUnclear }
}

export function progressOf({ attempts }: QueuedCall, network: Where): Progress {
  const all = attempts.map((attempt) => ofAttempt(attempt, network))
  const deciding = PRECEDENCE.flatMap((status) => all.findLast((each) => each.status === status) ?? [])
  return deciding[0] ?? { status: 'unsent' }
}

export function isSendable(call: QueuedCall, network: Where): boolean {
  const { status } = progressOf(call, network)
  return status === 'unsent' || status === 'failed'
}

export function unfinished(calls: readonly QueuedCall[], network: Where): QueuedCall[] {
  return calls.filter((call) => progressOf(call, network).status !== 'done')
}
