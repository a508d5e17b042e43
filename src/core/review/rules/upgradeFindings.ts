import type { Address } from 'viem'
import type { Network } from '../../chain/network'
import { hasVerifiers } from '../../contract/abiSources'
import { strangerAt } from '../../contract/approvals/tokens'
import { compareUpgrade, type Upgrade } from '../../contract/upgrade/compareUpgrade'
import { nameFunctions } from '../../contract/upgrade/nameFunctions'
import { openSandbox } from '../../contract/upgrade/sandbox'
import { findSides } from '../../contract/upgrade/sides'
import { DECOY } from '../../contract/upgrade/tryAsStranger'
import { findSource } from '../../debugger/findSource'
import type { State } from '../../evm/state/stateKey'
import type { NamedUpgrade } from '../../explain/describeUpgrade'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan } from '../../explain/phrase'
import { errorMessage } from '../../lib/errorMessage'
import type { ReviewOptions, Run } from '../facts/facts'
import { atIndex, firstFew } from './rule'
import { upgradeWarnings } from './upgradeWarnings'
import { caution, type Warning } from './warning'

/** `index` is the position of the call that makes it, in a batch. */
export type ReviewedUpgrade = NamedUpgrade & { index?: number }

export interface Upgrades {
  upgrades: ReviewedUpgrade[]
  warnings(context: DecodeContext): Warning[]
}

interface Change {
  run: Run
  address: Address
  /** The new implementation or beacon, as an event or a slot announces it. */
  to?: Address
}

const MAX_UPGRADES = 10
const TIMEOUT_SECONDS = 60

const together = (writes: readonly State[]): State => new Map(writes.flatMap((each) => [...each]))

/** The new code is judged after the calls that follow it too, since they may initialise it. */
async function compare(change: Change, all: readonly Change[], network: Network, signal: AbortSignal) {
  const { run, address, to } = change
  if (!run.source) throw new Error('Its call could not be repeated.')
  const { calls, overrides, position } = run.source
  const again = all.flatMap(
    (each) => (each.address === address && each.run.source?.calls === calls && each.run.source) || [],
  )
  const end = again.find((each) => each.position > position)?.position ?? calls.length
  const stranger = strangerAt(run.block.hash, address)
  const start = await openSandbox(network, run.block, overrides, [stranger, DECOY], signal)
  const writes = await start.replay(calls.slice(0, end))
  const written = together(writes.slice(position))
  const before = start.with(together(writes.slice(0, position)))
  const sides = await findSides(
    { rpc: network.rpc, address, before, after: before.with(written), stranger, signal },
    to,
  )
  if (!sides) throw new Error('It is not a proxy or a beacon with one old and one new implementation.')
  return sides === 'same' ? undefined : compareUpgrade(address, sides, run.previewed.trace.root, written)
}

async function withSource(upgrade: Upgrade, options: ReviewOptions, network: Network): Promise<NamedUpgrade> {
  const { signal } = options
  const places = { lookups: options.lookups, etherscanKey: options.etherscanKey, ...options.sources }
  const searches = await Promise.all(
    [upgrade.before, upgrade.after].map((side) => findSource(network, { ...side, isCreation: false }, places, signal)),
  )
  const [before, after] = searches.map(({ source }) => source)
  const signatures = [before, after].flatMap((source) => source?.signatures ?? [])
  const lookups = places.lookups && hasVerifiers(network)
  const [names, comparing] = await Promise.all([
    nameFunctions(upgrade, { signatures, lookups, signal }),
    before && after && import('../../contract/upgrade/compareSources'),
  ])
  const sourceFailures = [...new Set(searches.flatMap(({ failures }) => failures))]
  return { ...upgrade, names, sourceFailures, source: before && after && comparing?.compareSources(before, after) }
}

/** Compares the old and the new code of each contract that the runs upgrade. One that fails is a warning of its own. */
export async function gatherUpgrades(
  changes: readonly Change[],
  options: ReviewOptions,
  network: Network,
): Promise<Upgrades> {
  // A Safe's transaction can run twice: as it would be sent, and as if it were approved.
  const keyOf = ({ run, address, to }: Change): string => [run.index, address, to].join()
  const distinct = changes.filter(
    (change, at) =>
      at ===
      changes.findIndex(
        (each) => keyOf(each) === keyOf(change) || (each.run === change.run && each.address === change.address),
      ),
  )
  const upgrades: ReviewedUpgrade[] = []
  const gaps: Warning[] = []
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000)
  const signal = AbortSignal.any([timeout, ...(options.signal ? [options.signal] : [])])
  for (const [at, change] of distinct.entries()) {
    const { index } = change.run
    try {
      if (at >= MAX_UPGRADES) throw new Error(`One review compares at most ${MAX_UPGRADES} upgrades.`)
      const upgrade = await compare(change, changes, network, signal)
      if (upgrade) upgrades.push({ ...(await withSource(upgrade, options, network)), index })
    } catch (error) {
      options.signal?.throwIfAborted()
      const cause = timeout.aborted ? `The comparison took more than ${TIMEOUT_SECONDS} seconds.` : errorMessage(error)
      const phrase = ['Not checked: what the upgrade of ', addressSpan(change.address), ` changes. ${cause}`]
      gaps.push(...atIndex(index, [caution('unchecked', { subject: 'upgrade' }, ...phrase)]))
    }
  }
  return {
    upgrades,
    warnings: (context) => [
      ...upgrades.flatMap((upgrade) => atIndex(upgrade.index, upgradeWarnings(upgrade, context))),
      ...firstFew(gaps),
    ],
  }
}
