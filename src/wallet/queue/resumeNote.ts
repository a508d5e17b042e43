import * as v from 'valibot'
import { keccakOfText } from '@/core/abi/entries'
import type { Network } from '@/core/chain/network'
import { currentLink } from '@/store/location'
import { bytesOf, type QueuedCall, queuedCalls } from '@/store/queue'
import { withTabStorage } from '@/store/tabStorage'
import type { Signer } from '../signers/signer'
import type { SendJob } from './sendQueue'

/** In the tab's own storage, so that no other tab, link or imported file can start a run. */
const KEY = 'callboard:sending'

const noteSchema = v.object({
  networkKey: v.string(),
  account: v.string(),
  mode: v.picklist(['together', 'oneByOne']),
  ids: v.array(v.string()),
  digest: v.string(),
})

const digestOf = (calls: readonly QueuedCall[]): string => keccakOfText(calls.map(bytesOf).join())

export function noteRun({ network, signer, mode, plan }: SendJob): void {
  if (network.ephemeral) return
  const ids = plan.map(({ id }) => id)
  const note = { networkKey: network.key, account: signer.account, mode, ids, digest: digestOf(plan) }
  withTabStorage((storage) => storage.setItem(KEY, JSON.stringify(note)))
}

export function forgetRun(): void {
  withTabStorage((storage) => storage.removeItem(KEY))
}

function wasJustReloaded(): boolean {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  return navigation?.type === 'reload' && currentLink.get().visit === 0
}

/** The run that a reload of this screen cut short, if its account and calls are still the same. */
export function interruptedRun(network: Network, signer: Signer): Pick<SendJob, 'mode' | 'plan'> | undefined {
  const note = withTabStorage((storage) => v.parse(noteSchema, JSON.parse(storage.getItem(KEY) ?? '')))
  if (!note || !wasJustReloaded() || note.networkKey !== network.key || note.account !== signer.account)
    return undefined
  const plan = queuedCalls(network).filter(({ id }) => note.ids.includes(id))
  return digestOf(plan) === note.digest ? { mode: note.mode, plan } : undefined
}
