import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { requestOfCalls } from '@/core/formats/requests/requestParts'
import type { LaterReview } from '@/core/review/describeLater'
import { reviewRequest } from '@/core/review/reviewRequest'
import type { Warning } from '@/core/review/rules/warning'
import { activity } from '@/store/activity'
import { decodeContext } from '@/store/decodeContext'
import { type QueuedCall, queuedCalls, queues } from '@/store/queue'
import { sendingOptions } from '../send/checkRequest'
import type { CallRequest, WalletRequest } from '../send/request'
import { type Sender, sendRequest } from '../send/sendRequest'
import { changeAttempts } from './changes'
import { claim, QueueStop } from './claim'
import { isSendable, type Progress, progressOf, unfinished } from './progress'
import { decodeQueued, titleOf, toCall } from './queuedCall'

/** Without `call` it is about the queue as a whole. */
export interface QueueWarning {
  call?: QueuedCall
  warning: Warning
  /** The calls that it is about, where they execute later. */
  later?: LaterReview
}

export type SendMode = 'together' | 'oneByOne'

export interface SendJob extends Sender {
  mode: SendMode
  /** The calls that the user saw when pressing the button. Ones that are added later are not sent. */
  plan: readonly QueuedCall[]
  /** Only follows what is under way, and does not repeat what has failed. */
  isResumed?: boolean
}

export interface SendControl {
  signal: AbortSignal
  say(text: string): void
  /** Resolves if the user wants to send all the same. */
  ask(warnings: readonly QueueWarning[]): Promise<void>
}

const current = (network: Network, { id }: QueuedCall): QueuedCall | undefined =>
  queuedCalls(network).find((call) => call.id === id)

export function positionName(network: Network, { id }: QueuedCall): string {
  return `Call ${queuedCalls(network).findIndex((call) => call.id === id) + 1}`
}

function untilEnded(network: Network, call: QueuedCall, signal: AbortSignal): Promise<Progress> {
  return new Promise((resolve, reject) => {
    function look(): void {
      const progress = progressOf(current(network, call) ?? call, network)
      if (progress.status === 'open' && !signal.aborted) return
      for (const stop of stops) stop()
      signal.removeEventListener('abort', look)
      if (signal.aborted) reject(signal.reason)
      else resolve(progress)
    }
    const stops = [activity.subscribe(look), queues.subscribe(look)]
    signal.addEventListener('abort', look)
    look()
  })
}

async function waitForOutcome(network: Network, call: QueuedCall, { signal, say }: SendControl): Promise<void> {
  const name = positionName(network, call)
  const isProposed = progressOf(current(network, call) ?? call, network).entry?.proposal
  say(isProposed ? 'Waiting for the Safe’s proposal to be executed…' : `Waiting for ${name.toLowerCase()} to be mined…`)
  const { status, attempt, entry, isUnclear } = await untilEnded(network, call, signal)
  if (attempt && entry && !isUnclear && (status === 'done' || status === 'failed')) {
    await changeAttempts(network, attempt.entryId, { seen: status })
  }
  if (status === 'done') return
  const isBatch = entry?.kind === 'batch'
  const subject = isBatch ? 'The batch' : name
  if (status === 'doubtful')
    throw new QueueStop(`${subject} may or may not have run. Find out, then use “Say how it ended”.`)
  throw new QueueStop(`${subject} did not go through${isBatch ? '' : ', and nothing after it was sent'}.`)
}

const meantFor = (calls: readonly QueuedCall[]): Address[] => calls.flatMap((call) => call.meantFor ?? [])

function callRequest({ network, signer, known }: Sender, queued: QueuedCall): CallRequest {
  const call = toCall(queued, network.chainId, signer.account)
  const outputs = decodeQueued(queued, known)?.fn.outputs
  return { kind: 'call', call, title: titleOf(queued, known), outputs, deployment: queued.deployment }
}

function batchRequest({ network, signer, known }: Sender, queued: readonly QueuedCall[]): WalletRequest {
  const calls = queued.map((call) => {
    if (!call.to) throw new QueueStop('A deployment cannot be sent together with other calls.')
    return { ...toCall(call, network.chainId, signer.account), to: call.to, title: titleOf(call, known) }
  })
  return { kind: 'batch', calls, meantFor: meantFor(queued) }
}

/** Sends a plan, and stops at the first failure by rejecting. A call that is under way is waited for, never repeated. */
export async function sendQueue(job: SendJob, control: SendControl): Promise<void> {
  const { network, signer, known, mode, plan } = job
  const { signal, say } = control
  function remaining(): QueuedCall[] {
    const byId = new Map(queuedCalls(network).map((call) => [call.id, call]))
    return unfinished(
      plan.flatMap(({ id }) => byId.get(id) ?? []),
      network,
    )
  }

  function ask(
    calls: readonly QueuedCall[],
    warnings: readonly Warning[],
    later: readonly LaterReview[] = [],
  ): Promise<void> {
    return control.ask(
      warnings.map((warning) => ({
        call: calls[warning.index ?? (calls.length === 1 ? 0 : -1)],
        warning,
        later: later[warning.later ?? -1],
      })),
    )
  }

  async function send(calls: readonly QueuedCall[], request: WalletRequest): Promise<void> {
    await sendRequest(job, request, {
      signal,
      review: ({ warnings, later }) => ask(calls, warnings, later),
      async beforeAsking(entryId) {
        if (!calls.every((call) => isSendable(call, network))) throw new QueueStop('This call has been sent already.')
        await claim(network, calls, entryId)
        say(signer.prompts ? 'Waiting for the wallet…' : 'Sending…')
      },
    })
    await waitForOutcome(network, calls[0] as QueuedCall, control)
  }

  for (const call of remaining()) {
    const hasFailed = progressOf(call, network).status === 'failed'
    if (!isSendable(call, network) || (job.isResumed && hasFailed)) await waitForOutcome(network, call, control)
  }
  const calls = remaining()
  if (calls.length === 0) return

  say('Checking the wallet, and trying the calls in order…')
  if (mode === 'together') return send(calls, batchRequest(job, calls))

  const [only] = calls.length === 1 ? calls : []
  if (only) return send(calls, { ...callRequest(job, only), meantFor: meantFor(calls) })

  // A later call that cannot work should be known before the first is signed.
  await signer.prepare()
  const sequence = calls.map((call) => toCall(call, network.chainId, signer.account))
  const options = { ...sendingOptions(network, signal), meantFor: meantFor(calls) }
  const { warnings, later } = await reviewRequest(
    decodeContext(network, known),
    requestOfCalls(sequence, false),
    options,
  )
  // Where there is no preview, the node checks each call just before it is sent.
  const needsPreview = !network.unavailable.preview
  await ask(
    calls,
    warnings.filter(({ kind, data }) => needsPreview || kind !== 'unchecked' || data.subject !== 'preview'),
    later,
  )
  for (const call of calls) {
    say(`Checking ${positionName(network, call).toLowerCase()}…`)
    await send([call], callRequest(job, call))
  }
}
