import { zeroHash } from 'viem'
import { fetchBalance } from '../../chain/account'
import { findProposal } from '../../chain/governance/findProposal'
import { forProposalType, type Governor, suppliedValue } from '../../chain/governance/governor'
import { operationOf } from '../../chain/governance/operations'
import {
  earliestExecution,
  fetchProposalStatus,
  isOpen,
  type ProposalStatus,
} from '../../chain/governance/proposalStatus'
import type { Proposal } from '../../chain/governance/proposals'
import { addressSpan, type Phrase } from '../../explain/phrase'
import { larger } from '../../lib/bigint'
import { shorten } from '../../lib/words'
import { usualAssumptions } from './delayedFunction'
import { callsFrom, type EnvelopeContext, type Later, type LaterPlace } from './envelope'
import { asIfReady, governanceCalls, planWith } from './later/asIfReady'

/** A proposal as far as it is known. One that is only now being made has no status. */
export interface KnownProposal {
  governor: Governor
  proposal?: Omit<Proposal, 'id'>
  status?: ProposalStatus
  missing?: string
}

export function proposalName({ address }: Governor, id: bigint | undefined): Phrase {
  const digits = id?.toString()
  const name = digits === undefined ? 'a proposal' : `proposal ${digits.length > 12 ? shorten(digits) : digits}`
  return [`${name} of the governor `, addressSpan(address, true)]
}

export async function proposalById(given: Governor, id: bigint, context: EnvelopeContext): Promise<KnownProposal> {
  const { network, signal } = context
  const status = await fetchProposalStatus(network.rpc, given, id, signal)
  if (!status) return { governor: given, missing: 'The governor has no proposal with this id.' }
  const [governor, found] = await Promise.all([
    forProposalType(network, given, status.type, signal),
    findProposal(network.rpc, given, id, status, signal),
  ])
  return { governor, status, ...found }
}

/** The executor makes the calls itself, unless it is a timelock whose own `executeBatch` can run them as one. */
async function planOf(governor: Governor, { actions, descriptionHash }: Omit<Proposal, 'id'>, place: LaterPlace) {
  const { address, family, executor, timelock } = governor
  const probes = family === 'openZeppelin' ? governanceCalls(address, executor, actions) : []
  if (timelock?.family === 'openZeppelin')
    return asIfReady(place, executor, operationOf(governor, actions, descriptionHash ?? zeroHash), { address }, probes)
  const calls = actions.map((action) => ({ ...action, from: executor }))
  if (probes.length > 0) return planWith(place, calls, probes)
  const supplied = suppliedValue(governor, actions)
  if (supplied === 0n) return undefined
  const { network, block, signal } = place
  const balance = (await fetchBalance(network.rpc, executor, block ?? 'latest', { signal })) + supplied
  const overrides = { accounts: { [executor]: { balance } } }
  return { calls: calls.map((call) => ({ ...call, chainId: network.chainId })), overrides }
}

function premiseOf(status: ProposalStatus | undefined): string {
  if (status && !isOpen(status)) return `The proposal could still be executed, although it is ${status.state}.`
  const hasPassed = status?.state === 'succeeded' || status?.state === 'queued'
  return `${hasPassed ? 'Nobody cancels the proposal' : 'The proposal passes'}, and it is executed as soon as it may be.`
}

/** What a proposal leads to, for a request that takes `step` towards it. */
export function laterOfProposal(known: KnownProposal, step: Phrase, { now }: EnvelopeContext): Later {
  const { governor, proposal, status, missing } = known
  const { executor, clock } = governor
  const present = BigInt(clock.head.timestamp)
  // A proposal that is itself made later starts its vote later.
  const soonest = earliestExecution(governor, status) + (status || now === undefined ? 0n : now - present)
  const least = now ?? present + 1n
  const actions = proposal?.actions ?? []
  const amount = suppliedValue(governor, actions)
  const supplying: Phrase[] =
    amount > 0n
      ? [['Whoever executes it first gives the timelock the ', { kind: 'native', amount }, ' that it sends.']]
      : []
  return {
    step,
    executor,
    calls: callsFrom(executor, actions),
    missing,
    earliest: larger(soonest, least),
    isEstimate: !status?.eta,
    description: proposal?.description,
    assumptions: [[premiseOf(status)], ...usualAssumptions(amount > 0n ? [] : actions), ...supplying],
    plan: proposal && ((place) => planOf(governor, proposal, place)),
  }
}
