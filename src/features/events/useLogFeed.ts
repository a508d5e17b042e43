import { startTransition, useEffect, useMemo, useState } from 'react'
import type { Address } from 'viem'
import { type FeedState, NOTHING_YET } from '@/core/chain/logs/feedState'
import { LogFeed } from '@/core/chain/logs/logFeed'
import type { Network } from '@/core/chain/network'
import { pollIntervalMs } from '@/core/chain/networks/polling'
import { useHead, useTip } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { useOnChange } from '@/hooks/useOnChange'
import { createLogCache } from '@/store/logCache'
import type { ActiveFilter } from './filter/useEventFilter'

const DRAW_EVERY_MS = 120
const HIDDEN_POLL_MS = 30_000
/** A new head prompts a poll by itself; the timer is for retries and second reads. */
const HEAD_POLLS_PER_TIMER = 3

const store = createLogCache()

/** Restarts whenever a new head arrives, so that its timer fires only while there is none. */
function keepPolling(feed: LogFeed, network: Network): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined
  function schedule(): void {
    clearTimeout(timer)
    timer = setTimeout(poll, document.hidden ? HIDDEN_POLL_MS : pollIntervalMs(network) * HEAD_POLLS_PER_TIMER)
  }
  function poll(): void {
    void feed.poll()
    schedule()
  }
  const controller = new AbortController()
  const { signal } = controller
  document.addEventListener('visibilitychange', () => (document.hidden ? schedule() : poll()), { signal })
  window.addEventListener('online', poll, { signal })
  schedule()
  return () => {
    controller.abort()
    clearTimeout(timer)
  }
}

/** Runs a feed for as long as the network, the address and what is asked of the node stay the same. */
export function useLogFeed(
  address: Address,
  { anyOf, range, isUsable }: ActiveFilter,
): { feed?: LogFeed; state: FeedState } {
  const network = useNetwork()
  const topicsText = isUsable ? JSON.stringify(anyOf) : undefined
  const source = useMemo(
    () => (topicsText ? { network, query: { address, anyOf: JSON.parse(topicsText) } } : undefined),
    [network, address, topicsText],
  )
  const [latest, setLatest] = useState<{ source: typeof source; feed: LogFeed; state: FeedState }>()
  const { feed, state = NOTHING_YET } = latest?.source === source ? (latest ?? {}) : {}

  useEffect(() => {
    if (!source) return undefined
    let drawing: ReturnType<typeof setTimeout> | undefined
    let drawnAt = 0
    function draw(): void {
      drawing = undefined
      const current = created.state()
      // The first rows are never kept waiting.
      drawnAt = current.logs.length > 0 ? performance.now() : 0
      // As a transition, drawing gives way to input and scrolling.
      startTransition(() => setLatest({ source, feed: created, state: current }))
    }
    function onChange(): void {
      drawing ??= setTimeout(draw, drawnAt + DRAW_EVERY_MS - performance.now())
    }
    const created = new LogFeed({ ...source, store, onChange })
    draw()
    return () => {
      void created.stop()
      clearTimeout(drawing)
    }
  }, [source])

  const { from, to } = range
  useEffect(() => feed?.setRange({ from, to }), [feed, from, to])
  useEffect(() => void feed?.poll(), [feed])

  const tip = useTip()
  const head = useHead().data
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new tip restarts the timer.
  useEffect(() => feed && keepPolling(feed, network), [feed, network, tip])
  useOnChange(tip ?? 'unknown', () => {
    const known = feed?.state()
    const isNews = known?.headError || (known?.head && known.head.hash !== tip)
    const fresh = head?.hash === tip ? head : undefined
    if (isNews) void feed?.poll(fresh && { ...fresh, number: Number(fresh.number), timestamp: Number(fresh.timestamp) })
  })

  return { feed, state }
}
