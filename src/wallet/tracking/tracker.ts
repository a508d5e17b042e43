import type { Network } from '@/core/chain/network'
import { pollIntervalMs } from '@/core/chain/networks/polling'
import { type ActivityEntry, activity, isOpen } from '@/store/activity'
import { entryNetwork, networks } from '@/store/networkRegistry'
import type { WalletProvider } from '../signers/signer'
import { needsTracking, trackEntry } from './trackEntry'

/** This is short enough to show a transaction within two seconds of its block. */
const EAGER_PAUSE_MS = 750
const EAGER_FOR_MS = 60_000
const OLD_AFTER_MS = 30 * 60_000
/** An imported workspace can bring thousands of ended entries, which are looked up a batch at a time. */
const MAX_ENDED_AT_ONCE = 50

interface TrackerOptions {
  wallet(): WalletProvider | undefined
  isVisible(): boolean
  onMined(network: Network): void
}

interface Tracker {
  /** Looks every entry up now, whatever its pause. */
  refresh(): void
  stop(): void
}

/** A transaction that is about to be mined is looked up often; one that has ended, or is old, seldom. */
function pauseOf(entry: ActivityEntry, network: Network, now: number): number {
  if (entry.state === 'pending' && now - (entry.sentAt ?? entry.createdAt) < EAGER_FOR_MS) return EAGER_PAUSE_MS
  return pollIntervalMs(network) * (now - entry.createdAt > OLD_AFTER_MS ? 10 : isOpen(entry) ? 1 : 4)
}

/**
 * Follows every Activity entry to its outcome, on one timer. An entry is due at each multiple of its pause on the
 * clock, so entries are looked up together and share their requests. A poll without news changes no state.
 */
export function startTracker({ wallet, isVisible, onMined }: TrackerOptions): Tracker {
  const lookedUpAt = new Map<string, number>()
  const underWay = new Set<string>()
  let timer: ReturnType<typeof setTimeout> | undefined
  let isStopped = false

  function pollIn(ms: number): void {
    clearTimeout(timer)
    if (!isStopped && Number.isFinite(ms)) timer = setTimeout(poll, ms)
  }

  async function lookUp(id: string, network: Network): Promise<void> {
    underWay.add(id)
    // A failing RPC is no news, and the next poll asks again.
    const news = await trackEntry(network, id, wallet()).catch(() => undefined)
    underWay.delete(id)
    lookedUpAt.set(id, Date.now())
    if (news?.mined) onMined(network)
    pollIn(0)
  }

  function poll(): void {
    const now = Date.now()
    const due: { entry: ActivityEntry; network: Network; dueAt: number }[] = []
    let nextAt = Number.POSITIVE_INFINITY
    for (const entry of activity.get().values()) {
      const network = !underWay.has(entry.id) && needsTracking(entry, now) && entryNetwork(entry)
      const last = lookedUpAt.get(entry.id) ?? 0
      // People look at another tab while they wait for the wallet or a block, so open entries go on in the background.
      if (!network || (last > 0 && !isOpen(entry) && !isVisible())) continue
      const pause = pauseOf(entry, network, now)
      // A clock that has been set back must not put the next poll off.
      const dueAt = last > now ? now : (Math.floor(last / pause) + 1) * pause
      if (dueAt <= now) due.push({ entry, network, dueAt })
      else nextAt = Math.min(nextAt, dueAt)
    }
    for (const { entry, network } of due.sort((a, b) => a.dueAt - b.dueAt || b.entry.createdAt - a.entry.createdAt))
      if (!entry.mined || underWay.size < MAX_ENDED_AT_ONCE) void lookUp(entry.id, network)
    pollIn(nextAt - now)
  }

  function refresh(): void {
    lookedUpAt.clear()
    pollIn(0)
  }

  const subscriptions = [activity.subscribe(() => pollIn(0)), networks.subscribe(refresh)]
  pollIn(0)
  return {
    refresh,
    stop() {
      isStopped = true
      clearTimeout(timer)
      for (const unsubscribe of subscriptions) unsubscribe()
    },
  }
}
