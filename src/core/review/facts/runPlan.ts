import { isOneBool } from '../../abi/types'
import { hazards } from '../../evm/effects/hazards'
import { trustedCalls } from '../../evm/preview/compare'
import { previewCalls } from '../../evm/preview/previewCalls'
import type { Overrides } from '../../evm/state/overrides'
import type { State } from '../../evm/state/stateKey'
import { returnsBool } from '../../explain/decodeFrame'
import type { DecodeContext } from '../../explain/displayNames'
import { errorMessage } from '../../lib/errorMessage'
import { within } from '../../lib/within'
import type { RunPlan } from '../envelopes/envelope'
import type { Gap, Place, ReviewOptions, Run } from './facts'

/** The user's assumptions, with the plan's own on top. */
export function merged(assumed: Overrides = {}, own: Overrides = {}): Overrides {
  const entries = [assumed, own].flatMap(({ accounts = {} }) => Object.entries(accounts))
  const accounts: Record<string, NonNullable<Overrides['accounts']>[`0x${string}`]> = {}
  for (const [address, account] of entries) {
    const earlier = accounts[address.toLowerCase()]
    accounts[address.toLowerCase()] = { ...earlier, ...account, storage: { ...earlier?.storage, ...account.storage } }
  }
  return { accounts, timestamp: own.timestamp ?? assumed.timestamp }
}

export interface Ran {
  runs: Run[]
  gaps: Gap[]
  /** The state that the calls left behind. */
  writes?: State
}

/** Previews a plan's calls. It never rejects for the preview's own failure, which is a gap in the facts. */
export async function runPlan(
  { network, known }: DecodeContext,
  plan: RunPlan,
  placeAt: (index?: number) => Place,
  { trial, balances, previewWaitMs, outputs, signal }: ReviewOptions,
): Promise<Ran> {
  const gap = (reason: 'unsupported' | 'slow' | 'failed', cause: string): Gap[] => [
    { ...placeAt(), subject: 'preview', reason, cause },
  ]
  if (network.unavailable.preview) return { runs: [], gaps: gap('unsupported', network.unavailable.preview) }
  const timeout = previewWaitMs === undefined ? undefined : AbortSignal.timeout(previewWaitMs)
  const tooSlow = { runs: [], gaps: gap('slow', 'The preview took too long.') }
  const overrides = merged(trial?.overrides, plan.overrides)
  let writes: State | undefined
  try {
    const previewing = previewCalls(network, plan.calls, {
      ...trial,
      overrides,
      onWrites: (written) => {
        writes = written
      },
      balances,
      signal: AbortSignal.any([signal, timeout].flatMap((each) => each ?? [])),
    })
    // `within` would pass a failure off as slowness, so it only waits for the preview to end.
    if (previewWaitMs !== undefined && !(await within(previewWaitMs, Promise.allSettled([previewing])))) return tooSlow
    const preview = await previewing
    const trusted = trustedCalls(preview.calls)
    const runs = trusted.map((previewed, index): Run => {
      const isBool = isOneBool(outputs) || returnsBool(previewed.trace.root, known)
      const source = { calls: plan.calls, overrides, position: index }
      return { ...placeAt(index), previewed, block: preview.block, hazards: hazards(previewed.trace, isBool), source }
    })
    const isCut = trusted.length < preview.calls.length
    return { runs, writes, gaps: isCut ? gap('failed', 'The preview’s result differs from the node’s.') : [] }
  } catch (error) {
    signal?.throwIfAborted()
    return timeout?.aborted ? tooSlow : { runs: [], gaps: gap('failed', errorMessage(error)) }
  }
}
