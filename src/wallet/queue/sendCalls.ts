import type { Address } from 'viem'
import type { KnownAbis } from '@/core/abi/knownAbis'
import type { Network } from '@/core/chain/network'
import { activity } from '@/store/activity'
import { type QueuedCall, queuedCalls, queues } from '@/store/queue'
import { submitBatch } from '../send/submitBatch'
import { newEntryId, submitCall } from '../send/submitCall'
import { isAlreadySent, vetCall } from '../send/vetCall'
import type { Signer } from '../signers/signer'
import { changeAttempts } from './changes'
import { claim, QueueStop } from './claim'
import { decodeQueued, paysAnAccount, titleOf, toCall } from './queuedCall'
import { isSendable, type Progress, progressOf, unfinished } from './standing'
import { aboutAll, type Finding, tryInOrder } from './tryInOrder'

export type SendMode = 'together' | 'oneByOne'

export interface SendJob {
  network: Network
  signer: Signer
  known: KnownAbis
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
  ask(findings: readonly Finding[]): Promise<void>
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
      if (progress.standing === 'open' && !signal.aborted) return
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

async function seeThrough(network: Network, call: QueuedCall, { signal, say }: SendControl): Promise<void> {
  const name = positionName(network, call)
  say(`Waiting for ${name.toLowerCase()} to be mined…`)
  const { standing, attempt, entry, isUnclear } = await untilEnded(network, call, signal)
  if (attempt && entry && !isUnclear && (standing === 'done' || standing === 'failed')) {
    await changeAttempts(network, attempt.entryId, { seen: standing })
  }
  if (standing === 'done') return
  const subject = entry?.batch ? 'The batch' : name
  if (standing === 'doubtful')
    throw new QueueStop(`${subject} may or may not have run. Find out, then use “Say how it ended”.`)
  throw new QueueStop(`${subject} did not go through${entry?.batch ? '' : ', and nothing after it was sent'}.`)
}

function otherSenders(calls: readonly QueuedCall[], from: Address, { addressFormat }: Network): Finding[] {
  const others = new Set(calls.flatMap(({ meantFor }) => (meantFor && meantFor !== from ? [meantFor] : [])))
  const names = [...others].map(addressFormat.format).join(' and ')
  return names
    ? [aboutAll(`Calls here were prepared for ${names}, and ${addressFormat.format(from)} would send them.`)]
    : []
}

/** Sends a plan, and stops at the first failure by rejecting. A call that is under way is waited for, never repeated. */
export async function sendCalls(job: SendJob, control: SendControl): Promise<void> {
  const { network, signer, known, mode, plan } = job
  const { signal, say, ask } = control
  const from = signer.account
  const remaining = (): QueuedCall[] =>
    unfinished(
      plan.flatMap((call) => current(network, call) ?? []),
      network,
    )
  /** The last step before the signer. */
  const claiming = (calls: readonly QueuedCall[], entryId: string) => async (): Promise<void> => {
    signal.throwIfAborted()
    if (!calls.every((call) => isSendable(call, network))) throw new QueueStop('This call has been sent already.')
    await claim(network, calls, entryId)
    say(signer.prompts ? 'Waiting for the wallet…' : 'Sending…')
  }

  for (const call of remaining()) {
    const hasFailed = progressOf(call, network).standing === 'failed'
    if (!isSendable(call, network) || (job.isResumed && hasFailed)) await seeThrough(network, call, control)
  }
  const calls = remaining()
  const [first] = calls
  if (!first) return

  say('Checking the wallet, and trying the calls in order…')
  await signer.prepare()
  // Sent one by one, each call is also checked on its own.
  const needsTrial = mode === 'together' || (calls.length > 1 && !network.unavailable.preview)
  const repeats = calls.filter((call) => isAlreadySent(network, toCall(call, network.chainId, from)))
  await ask([
    ...otherSenders(calls, from, network),
    ...repeats.map((call): Finding => ({ call, objection: { kind: 'alreadySent' } })),
    ...(needsTrial ? await tryInOrder(calls, { network, from, known, signal }) : []),
  ])

  if (mode === 'together') {
    const batch = calls.flatMap((call) =>
      call.to ? [{ to: call.to, data: call.data, value: call.value, title: titleOf(call, known) }] : [],
    )
    const wallet = signer.provider
    if (!wallet || batch.length < calls.length) throw new QueueStop('These calls cannot be sent together.')
    const id = newEntryId()
    await submitBatch({ id, network, wallet, from, calls: batch, beforeAsking: claiming(calls, id) })
    return seeThrough(network, first, control)
  }

  for (const queued of calls) {
    say(`Checking ${positionName(network, queued).toLowerCase()}…`)
    const call = toCall(queued, network.chainId, from)
    const outputs = decodeQueued(queued, known)?.fn.outputs
    const { objections, fee, previewDigest } = await vetCall({ network, call, outputs, known, signal })
    const real = objections.filter(({ kind }) => kind !== 'noCode' || !paysAnAccount(queued, known))
    await ask(real.map((objection) => ({ call: queued, objection })))
    const id = newEntryId()
    const title = titleOf(queued, known)
    const { deployment } = queued
    const beforeAsking = claiming([queued], id)
    await submitCall({ id, network, signer, call, title, fee, previewDigest, deployment, beforeAsking })
    await seeThrough(network, queued, control)
  }
}
