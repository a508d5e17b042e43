import { type Hex, size, slice } from 'viem'
import { askAll, wordIn } from '../inspect/stateReads'
import type { Rpc } from '../rpc/rpc'
import { getter } from './encoding'
import { type Governor, timeOf } from './governor'

/** In the order of the contracts' own enum. */
const STATES = ['pending', 'active', 'canceled', 'defeated', 'succeeded', 'queued', 'expired', 'executed'] as const

export type ProposalState = (typeof STATES)[number]

export interface ProposalStatus {
  /** It is absent for a state that only this governor has. */
  state?: ProposalState
  /** Voting is open after `voteStart`, up to and including `voteEnd`. Both are in the unit of the governor's clock. */
  voteStart: bigint
  voteEnd: bigint
  /** When a queued proposal can be executed, in seconds. */
  eta?: bigint
  /** Its type, where the governor has types. */
  type?: bigint
}

/** Whether a proposal can still be executed one day. */
export const isOpen = ({ state }: ProposalStatus): boolean =>
  !state || ['pending', 'active', 'succeeded', 'queued'].includes(state)

const wordAt = (answer: Hex, index: number): bigint | undefined =>
  size(answer) > index * 32 ? wordIn(slice(answer, index * 32)) : undefined

/** Where a proposal stands, or `undefined` if the governor has none with this id. It takes one round trip. */
export async function fetchProposalStatus(
  rpc: Rpc,
  { address, family, hasProposalTypes }: Governor,
  id: bigint,
  signal?: AbortSignal,
): Promise<ProposalStatus | undefined> {
  const ask = (name: string) => getter(address, `${name}(uint256)`, id)
  if (family === 'compound') {
    const answers = await askAll(rpc, { state: ask('state'), stored: ask('proposals') }, signal)
    const state = wordIn(answers.state)
    const [eta, voteStart = 0n, voteEnd = 0n, type] = [2, 3, 4, 10].map((index) => wordAt(answers.stored, index))
    if (state === undefined) return undefined
    const typed = hasProposalTypes ? { type } : {}
    return { state: STATES[Number(state)], voteStart, voteEnd, eta: eta || undefined, ...typed }
  }
  const questions = {
    state: ask('state'),
    start: ask('proposalSnapshot'),
    end: ask('proposalDeadline'),
    eta: ask('proposalEta'),
  }
  const answers = await askAll(rpc, questions, signal)
  const [state, voteStart = 0n, voteEnd = 0n, eta] = [answers.state, answers.start, answers.end, answers.eta].map(
    wordIn,
  )
  return state === undefined ? undefined : { state: STATES[Number(state)], voteStart, voteEnd, eta: eta || undefined }
}

/**
 * The earliest time at which a proposal can be executed, in seconds, if each step is taken as soon as it may be.
 * Without a status, it is that of a proposal made now.
 */
export function earliestExecution(governor: Governor, status?: ProposalStatus): bigint {
  const { clock, votingDelay, votingPeriod, timelock } = governor
  if (status?.eta) return status.eta
  const voteEnd = status?.voteEnd ?? clock.now + 1n + votingDelay + votingPeriod
  return timeOf(clock, (voteEnd > clock.now ? voteEnd : clock.now) + 1n) + (timelock?.delay ?? 0n)
}
