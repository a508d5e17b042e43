import { hexToString } from 'viem'
import { asDate, asDuration } from '../../abi/codec/readings'
import type { ContractAbi, EventEntry } from '../../abi/model'
import { type Clock, timeOf } from '../../chain/governance/governor'
import type { ProposalState } from '../../chain/governance/proposalStatus'
import { CREATED_TOPICS } from '../../chain/governance/proposals'
import { blocksText } from '../../chain/logs/blockRanges'
import { visibleText } from '../../lib/visibleText'
import { clipped, counted, grouped, shorten } from '../../lib/words'
import type { Governance } from './fetchGovernance'
import type { Listing } from './listWaiting'
import { isWaiting, type Waiting, type WaitingOperation, type WaitingProposal } from './waiting'

export interface Standing {
  /** One or two words. */
  state: string
  /** Whether someone can take its next step now. */
  isDue: boolean
  /** Its times as sentences, in the contract's own clock. */
  time: string
}

const TITLE_LENGTH = 120

const STATES: Record<ProposalState, string> = {
  pending: 'Pending',
  active: 'Active',
  canceled: 'Cancelled',
  defeated: 'Defeated',
  succeeded: 'Succeeded',
  queued: 'Queued',
  expired: 'Expired',
  executed: 'Executed',
}
const ENDS = { executed: 'Executed', canceled: 'Cancelled', gone: 'No longer waiting' }

const dateOf = (time: bigint): string => asDate(time) ?? 'a date too far off to name'

/** Rounds up to whole hours from two days on, and to whole minutes below that. */
function roughly(seconds: bigint): string {
  const unit = seconds >= 172_800n ? 3600n : 60n
  return asDuration(((seconds + unit - 1n) / unit) * unit)
}

const timeAhead = (time: bigint, now: bigint): string => `${dateOf(time)}, in ${roughly(time - now)}`

function tickAhead(clock: Clock, tick: bigint): string {
  if (clock.unit === 'second') return `on ${timeAhead(tick, clock.now)}`
  const seconds = timeOf(clock, tick) - BigInt(clock.head.timestamp)
  return `at block ${grouped(tick)}, in ${counted(tick - clock.now, 'block')} (about ${roughly(seconds || 1n)})`
}

const executable = (readyAt: bigint, now: bigint): string =>
  readyAt > now ? `It can be executed from ${timeAhead(readyAt, now)}.` : 'It can be executed now.'

function proposalStanding({ status }: WaitingProposal, clock: Clock): Standing {
  const { voteStart, voteEnd, eta = 0n } = status
  const state = status.state ? STATES[status.state] : 'Unknown state'
  const now = BigInt(clock.head.timestamp)
  switch (status.state) {
    case 'pending':
      return { state, isDue: false, time: `Voting opens ${tickAhead(clock, voteStart + 1n)}.` }
    case 'active':
      return { state, isDue: true, time: `Voting closes ${tickAhead(clock, voteEnd + 1n)}.` }
    case 'succeeded':
      return { state, isDue: true, time: 'The vote has passed.' }
    case 'queued':
      return { state, isDue: eta <= now, time: executable(eta, now) }
    default:
      return { state, isDue: false, time: status.state ? '' : 'This governor has a state of its own for it.' }
  }
}

export const isExpired = ({ expiresAt }: WaitingOperation, { head }: Governance): boolean =>
  expiresAt !== undefined && expiresAt < head.timestamp

function operationStanding(operation: WaitingOperation, governance: Governance): Standing {
  const { end, readyAt, expiresAt, isBlocked, predecessor } = operation
  const now = BigInt(governance.head.timestamp)
  if (end) return { state: ENDS[end], isDue: false, time: '' }
  if (isExpired(operation, governance))
    return { state: 'Expired', isDue: false, time: `It expired on ${dateOf(expiresAt ?? now)}.` }
  const isDue = readyAt <= now && !isBlocked
  const sentences = [
    (readyAt > now || !isBlocked) && executable(readyAt, now),
    isBlocked && `It has to wait for ${predecessor ? `operation ${shorten(predecessor)}` : 'the calls before it'}.`,
    expiresAt !== undefined && `It expires on ${dateOf(expiresAt)}.`,
  ]
  return { state: isDue ? 'Ready' : 'Waiting', isDue, time: sentences.filter(Boolean).join(' ') }
}

export function standingOf(item: Waiting, governance: Governance): Standing {
  if (item.kind === 'operation') return operationStanding(item, governance)
  if (governance.kind !== 'governor') throw new Error('Only a governor has proposals.')
  return proposalStanding(item, governance.governor.clock)
}

/** `Proposal 7`, `Operation 0x12ab…cdef`, `Call 3`. */
export function nameOf({ kind, id }: Waiting): string {
  const noun = kind === 'proposal' ? 'Proposal' : typeof id === 'bigint' ? 'Call' : 'Operation'
  const digits = String(id)
  return `${noun} ${digits.length > 12 ? shorten(digits) : digits}`
}

/** The first line of a proposal's description, without Markdown's heading marks. */
export function titleOf(item: Waiting): string | undefined {
  const description = item.kind === 'proposal' ? item.proposal?.description : undefined
  const [line] = hexToString(description ?? '0x').match(/[^#\s][^\r\n]*/) ?? []
  return line && visibleText(clipped(line, TITLE_LENGTH))
}

/** Why something may be missing from a list, if it may. */
export function whyIncomplete({ unread, cause = '' }: Listing, { events }: ContractAbi): string | undefined {
  if (unread.length > 0) return `The logs of ${blocksText(unread)} were not read. ${cause}`.trim()
  const isOwnForm = ({ name, topic, inputs }: EventEntry): boolean =>
    name === 'ProposalCreated' && (!CREATED_TOPICS.includes(topic) || inputs.some(({ indexed }) => indexed))
  return events.some(isOwnForm) ? 'This governor also logs proposals in a form of its own. See its events.' : undefined
}

/** It says that there are none only when nothing was left unread. */
export function listingSummary(listing: Listing, abi: ContractAbi): string {
  const { governance, items } = listing
  const count = items.filter(isWaiting).length
  if (governance.kind === 'delay') {
    const { queueNonce, txNonce } = governance.module
    const total = queueNonce - txNonce
    const shown = total > count ? ` The first ${count} are listed.` : ''
    return `This module has ${total > 0n ? counted(total, 'waiting call') : 'no waiting calls'}.${shown}`
  }
  const noun = governance.kind === 'governor' ? 'open proposal' : 'scheduled operation'
  if (!whyIncomplete(listing, abi))
    return `This ${governance.kind} has ${count > 0 ? counted(count, noun) : `no ${noun}s`}.`
  return count > 0
    ? `This list is incomplete. There may be more than the ${counted(count, noun)} found.`
    : `This list is incomplete, so there may be ${noun}s that were not found.`
}
