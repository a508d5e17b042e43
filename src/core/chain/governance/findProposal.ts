import { parseAbiParameters } from 'viem'
import { askAll } from '../inspect/stateReads'
import { blockBefore } from '../logs/blockPace'
import { type BlockRange, blocksText, clip, type RangeSet, subtract, union } from '../logs/blockRanges'
import type { Rpc } from '../rpc/rpc'
import { getter, tryParameters, zipActions } from './encoding'
import type { Governor } from './governor'
import type { ProposalStatus } from './proposalStatus'
import { matchesId, type Proposal, proposalParams, scanProposals } from './proposals'

const actionsParams = parseAbiParameters('address[], uint256[], bytes[], bytes[]')

const SEARCH_MS = 12_000
/** A stored proposal lacks only its description, which is not worth a long wait. */
const DESCRIPTION_SEARCH_MS = 3000
/** After the likely block, the search goes this far back from the head, and then to the first block. */
const REACHES = [10_000, 100_000, 1_000_000, Number.POSITIVE_INFINITY]

/** What the governor itself stores: Compound's always, and OpenZeppelin's with GovernorStorage. */
async function fetchStored(
  rpc: Rpc,
  governor: Governor,
  id: bigint,
  signal?: AbortSignal,
): Promise<Proposal | undefined> {
  const isCompound = governor.family === 'compound'
  const question = getter(governor.address, isCompound ? 'getActions(uint256)' : 'proposalDetails(uint256)', id)
  const { stored } = await askAll(rpc, { stored: question }, signal)
  if (isCompound) {
    const lists = tryParameters(actionsParams, stored)
    const actions = lists && zipActions(lists[0], lists[1], lists[3], lists[2])
    return actions?.length ? { id, actions } : undefined
  }
  const lists = tryParameters(proposalParams, stored)
  const actions = lists && zipActions(lists[0], lists[1], lists[2])
  const proposal = actions && { id, actions, descriptionHash: lists[3] }
  return proposal && (await matchesId(rpc, governor, proposal, signal)) ? proposal : undefined
}

/**
 * A logged proposal with actions that can be relied on: those that its id stands for, or that Compound's governor
 * stores under it. It gives `undefined` where the log is not true.
 */
export async function verifyProposal(
  rpc: Rpc,
  governor: Governor,
  logged: Proposal,
  signal?: AbortSignal,
): Promise<Proposal | undefined> {
  if (governor.family === 'openZeppelin') return (await matchesId(rpc, governor, logged, signal)) ? logged : undefined
  const stored = await fetchStored(rpc, governor, logged.id, signal)
  return stored && { ...logged, ...stored }
}

/** A proposal was made one voting delay before its vote starts, unless that delay has changed since. */
async function likelyBlocks(
  rpc: Rpc,
  { clock, votingDelay }: Governor,
  { voteStart }: ProposalStatus,
  signal: AbortSignal,
): Promise<BlockRange[]> {
  const { unit, now, secondsPerTick, head } = clock
  const age = Number(now - voteStart + votingDelay)
  if (unit === 'block' && Number(now) - head.number < 1000 && head.number - Number(now) < 1000) {
    const block = Number(voteStart - votingDelay)
    return [{ from: block - 2, to: block + 2 }]
  }
  if (head.number < (REACHES[0] ?? 0)) return []
  const block = await blockBefore(rpc, head.number, age * secondsPerTick, signal).catch(() => undefined)
  if (block === undefined) return []
  const margin = Math.ceil((head.number - block) / 100) + 100
  return [{ from: block - margin, to: block + margin }]
}

/** The proposal, or why its actions could not be found, as a sentence. */
export type FoundProposal = { proposal: Proposal } | { missing: string }

/**
 * Finds a proposal's actions by its id, in the governor's storage or its logs, and verifies them. A caller that
 * `hasActions` only wants the description.
 */
export async function findProposal(
  rpc: Rpc,
  governor: Governor,
  id: bigint,
  status: ProposalStatus,
  signal?: AbortSignal,
  hasActions = false,
): Promise<FoundProposal> {
  const stored = await fetchStored(rpc, governor, id, signal)
  const timeout = AbortSignal.timeout(stored || hasActions ? DESCRIPTION_SEARCH_MS : SEARCH_MS)
  const stop = signal ? AbortSignal.any([signal, timeout]) : timeout
  const last = governor.clock.head.number
  const all = [{ from: 0, to: last }]
  const windows = REACHES.map((reach) => [{ from: last - reach, to: last }])
  let covered: RangeSet = []
  let failure = ''
  let isForged = false

  for (const window of [await likelyBlocks(rpc, governor, status, stop), ...windows]) {
    const blocks = subtract(clip(window, { from: 0, to: last }), covered)
    if (blocks.length === 0) continue
    const scan = await scanProposals(rpc, governor, { blocks, stop })
    signal?.throwIfAborted()
    for (const logged of scan.proposals.filter((each) => each.id === id)) {
      if (stored && governor.family === 'compound') return { proposal: { ...logged, ...stored } }
      if (await matchesId(rpc, governor, logged, signal)) return { proposal: logged }
      isForged = true
    }
    covered = union(covered, scan.covered)
    failure = scan.gaps[0]?.error.message ?? (scan.cutBy ? 'The search would take too long.' : '')
    if (scan.cutBy || (failure && scan.covered.length === 0 && window === windows[0])) break
  }
  if (stored) return { proposal: stored }
  if (isForged) return { missing: 'The actions in its log are not the ones that its id stands for.' }
  const unread = subtract(all, covered)
  if (unread.length === 0) return { missing: 'The RPC has no log of its creation.' }
  return { missing: `Only its log holds them, and ${blocksText(unread)} could not be searched. ${failure}`.trim() }
}
