import { errorMessage } from '@/core/lib/errorMessage'
import { networks } from '@/store/networkRegistry'
import { type Observable, observable } from '@/store/observable'
import { bytesOf, type QueuedCall, queuedCalls, queueId, queues } from '@/store/queue'
import { QueueStop } from './claim'
import { unfinished } from './progress'
import { forgetRun, noteRun } from './resumeNote'
import { type QueueWarning, type SendJob, sendQueue } from './sendQueue'

export type Run =
  | { phase: 'working'; text: string; stop(): void }
  | { phase: 'asking'; warnings: readonly QueueWarning[]; proceed(): void; stop(): void }
  | { phase: 'stopped'; message: string }

const state = observable<ReadonlyMap<string, Run>>(new Map())

/** By `queueId`. A run outlives the queue's screen, so that the user can look elsewhere meanwhile. */
export const runs: Observable<ReadonlyMap<string, Run>> = state

export const isActive = (run: Run | undefined): boolean => run !== undefined && run.phase !== 'stopped'

function setRun(id: string, run: Run | undefined): void {
  const next = new Map(state.get())
  if (run) next.set(id, run)
  else next.delete(id)
  state.set(next)
}

export function dismissRun(id: string): void {
  if (!isActive(state.get().get(id))) setRun(id, undefined)
}

/** Whether the calls that have yet to go through are still first in the queue, in order and unchanged. */
function isIntact({ network, plan }: SendJob): boolean {
  const calls = queuedCalls(network)
  const waiting = unfinished(calls, network)
  const now = new Map(calls.map((call) => [call.id, call]))
  const left = plan.filter((call) => unfinished([now.get(call.id) ?? call], network).length > 0)
  const isSame = (a: QueuedCall, b: QueuedCall | undefined): boolean => a.id === b?.id && bytesOf(a) === bytesOf(b)
  return left.every((call, at) => isSame(call, waiting[at]))
}

/** A failure's words may change from the trial to the call's own check, and it is still the one that was accepted. */
const keyOf = ({ call, warning: { kind, phrase } }: QueueWarning): string =>
  JSON.stringify([call?.id, kind, kind !== 'fails' && phrase], (_, value) =>
    typeof value === 'bigint' ? String(value) : value,
  )

export async function startRun(job: SendJob): Promise<void> {
  const { network } = job
  const id = queueId(network)
  if (isActive(state.get().get(id))) return
  const controller = new AbortController()
  const { signal } = controller
  const accepted = new Set<string>()
  const show = (run: Run): void => void (signal.aborted || setRun(id, run))

  function end(message?: string): void {
    if (signal.aborted) return
    controller.abort()
    for (const unwatch of watches) unwatch()
    forgetRun()
    setRun(id, message ? { phase: 'stopped', message } : undefined)
  }
  const stop = (): void => end('You stopped it. What has already gone to the wallet can still be mined.')

  function ask(all: readonly QueueWarning[]): Promise<void> {
    const warnings = all.filter((each) => !accepted.has(keyOf(each)))
    return new Promise((resolve, reject) => {
      signal.throwIfAborted()
      if (warnings.length === 0) return resolve()
      signal.addEventListener('abort', () => reject(signal.reason))
      function proceed(): void {
        for (const each of warnings) accepted.add(keyOf(each))
        show({ phase: 'working', text: 'Sending…', stop })
        resolve()
      }
      show({ phase: 'asking', warnings, proceed, stop: () => end() })
    })
  }

  const watches = [
    queues.subscribe(() => isIntact(job) || end('The queue was changed while it was being sent.')),
    networks.subscribe(
      () => networks.get().get(network.chainId)?.key === network.key || end('A rehearsal began or ended meanwhile.'),
    ),
  ]
  noteRun(job)
  show({ phase: 'working', text: 'Starting…', stop })
  try {
    await sendQueue(job, { signal, ask, say: (text) => show({ phase: 'working', text, stop }) })
    end()
  } catch (error) {
    end(error instanceof QueueStop ? error.message : `Nothing more was sent. ${errorMessage(error)}`)
  }
}
