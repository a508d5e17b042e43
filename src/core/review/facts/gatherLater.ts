import type { Address } from 'viem'
import type { AccountOverride, Overrides } from '../../evm/state/overrides'
import { type State, splitKey } from '../../evm/state/stateKey'
import type { DecodeContext } from '../../explain/displayNames'
import type { SigningRequest } from '../../formats/requests/request'
import { requestOfCalls } from '../../formats/requests/requestParts'
import { errorMessage } from '../../lib/errorMessage'
import type { Later, RunPlan } from '../envelopes/envelope'
import type { CallNode, Facts, Followed, Gap, LaterFacts, Nesting, Place, ReviewOptions } from './facts'
import { merged } from './runPlan'

interface Gathering {
  gatherFacts(context: DecodeContext, request: SigningRequest, options: ReviewOptions, nesting: Nesting): Promise<Facts>
  budget: { left: number }
  /** The state that the request's own run leaves behind. */
  writesOf(place: Place): Promise<State | undefined>
}

const AFTER_OWN_CALLS = ['It starts from the state that the other calls here leave.']
const AFTER_EARLIER = ['What is scheduled before it here has been executed.']

function asOverrides(writes: State = new Map()): Overrides {
  const accounts: Record<Address, AccountOverride> = {}
  for (const [key, value] of writes) {
    const [kind, address, slot] = splitKey(key)
    const account = accounts[address]
    if (kind === 'storage') accounts[address] = { ...account, storage: { ...account?.storage, [slot]: value } }
    else if (kind === 'code') accounts[address] = { ...account, code: value }
    else if (kind === 'balance' || kind === 'nonce') accounts[address] = { ...account, [kind]: BigInt(value) }
  }
  return { accounts }
}

/** Runs calls that execute later, and gives their facts with the state that they leave. */
async function runLater(
  context: DecodeContext,
  delayed: Later,
  given: ReviewOptions,
  before: Overrides,
  { gatherFacts, budget }: Gathering,
): Promise<{ facts: LaterFacts['facts']; after: Overrides }> {
  const { network } = context
  const { calls, executor, earliest, moduleOf, accountsFor } = delayed
  const { signal, trial } = given
  const overrides = { ...before, timestamp: earliest }
  const direct = calls.map(({ to, data, value }) => ({ chainId: network.chainId, from: executor, to, data, value }))
  const gaps: Gap[] = []
  let plan: (RunPlan & { block?: bigint }) | undefined
  try {
    const place = { network, block: trial?.block, overrides, signal }
    const own = calls.length > 0 && !network.unavailable.preview ? await delayed.plan?.(place) : undefined
    plan = own ?? (calls.length > 0 ? { calls: direct } : undefined)
  } catch (error) {
    signal?.throwIfAborted()
    gaps.push({ subject: 'preview', reason: 'failed', cause: errorMessage(error) })
  }
  // What the options say of the request's own sender, nonce and earlier sending does not hold for these calls.
  const { meantFor, unsettledCalls, outputs, safe, nonce, balances, ...shared } = given
  const options = { ...shared, trial: { ...trial, block: plan?.block ?? trial?.block, overrides } }
  let after = before
  const facts = await gatherFacts(context, requestOfCalls(direct, true), options, {
    outermost: { calls, plan, moduleOf, accountsFor, details: undefined },
    budget,
    onWrites: (writes) => {
      after = merged(before, asOverrides(writes))
    },
  })
  return { facts: { ...facts, delayed, gaps: [...gaps, ...facts.gaps] }, after }
}

/** The facts of all that these nodes set in motion. */
export async function gatherLater(
  context: DecodeContext,
  nodes: readonly CallNode[],
  options: ReviewOptions,
  gathering: Gathering,
): Promise<Followed> {
  const { budget, writesOf } = gathering
  const all = nodes.flatMap(({ envelope, plan, index }) =>
    envelope?.later ? { ...envelope.later, place: { plan, index } } : [],
  )
  const followed = all.slice(0, budget.left)
  budget.left -= followed.length
  const cause = 'It schedules more than Callboard follows in one review.'
  const unopened = all
    .slice(followed.length, followed.length + 1)
    .map(({ place }): Gap => ({ ...place, subject: 'envelope', cause }))
  // A request that does nothing else leaves the state as it is, so what comes later need not wait for its run.
  const hasOtherCalls = nodes.some((node) => node.call && (!node.envelope || node.envelope.intent))
  const lastOf = new Map<Address, Promise<{ after: Overrides }>>()

  const running = followed.map(async ({ place, ...delayed }): Promise<LaterFacts[]> => {
    const earlier = delayed.isInSequence ? lastOf.get(delayed.executor) : undefined
    const assumptions = [
      ...delayed.assumptions,
      ...(hasOtherCalls ? [AFTER_OWN_CALLS] : []),
      ...(earlier ? [AFTER_EARLIER] : []),
    ]
    async function run(): ReturnType<typeof runLater> {
      const own = hasOtherCalls ? asOverrides(await writesOf(place)) : undefined
      const before = (await earlier)?.after ?? merged(options.trial?.overrides, own)
      return runLater(context, { ...delayed, assumptions }, options, before, gathering)
    }
    const ran = run()
    if (delayed.isInSequence) lastOf.set(delayed.executor, ran)
    const { later: nested = [], ...facts } = (await ran).facts
    const { index } = place
    const counts = !delayed.isOpposed
    return [
      { facts, index, counts },
      ...nested.map((each) => ({ ...each, index, isNested: true, counts: counts && each.counts })),
    ]
  })
  return { later: (await Promise.all(running)).flat(), gaps: unopened }
}
