import { type Address, hexToString } from 'viem'
import { asDate } from '../abi/codec/readings'
import { callTargets, type NameTargets, traceTargets } from '../contract/names/nameTargets'
import type { PreviewedCall } from '../evm/preview/previewCalls'
import type { DecodeContext } from '../explain/displayNames'
import { addressSpan, type Phrase } from '../explain/phrase'
import { counted } from '../lib/words'
import { describeActions } from './describeRequest'
import { actionsOf, type Run } from './facts/facts'
import { judge, type LaterEvidence } from './judge'
import type { Warning } from './rules/warning'

/** Calls that a request sets in motion: a proposal's actions, or a scheduled operation's. */
export interface LaterReview {
  /** Who makes the calls, how many there are, and when. */
  summary: Phrase
  executor: Address
  /** The first time at which they can run, in seconds. */
  earliest: bigint
  /** What their author says of them. Nothing checks it. */
  description?: string
  /** A sentence for each, followed by those of the calls inside it. There is none where they could not be found. */
  actions: readonly (readonly Phrase[])[]
  /** What the previews take for granted. */
  assumptions: readonly Phrase[]
  /** One run of them all, or one for each, which `action` then counts from 0. */
  previews: readonly { previewed: PreviewedCall; block: Run['block']; action?: number }[]
  warnings: readonly Warning[]
  /** Whether those warnings are the request's too. They are not for a vote against. */
  counts: boolean
  /** The position in a batch of the call that leads to them. */
  index?: number
  evidence: LaterEvidence
}

export const CLAIM_NOTE = 'This is its author’s claim, which nothing checks.'
export const OPPOSED_NOTE = 'This vote does not help the proposal, so these warnings about it do not stop the vote.'

/** What a view of them needs names for: the calls as they are written, and all that their runs reach. */
export function laterTargets({ facts }: LaterEvidence): NameTargets {
  const all = [callTargets(actionsOf(facts)), ...facts.runs.map(({ previewed }) => traceTargets(previewed.trace))]
  return {
    contracts: new Map(all.flatMap(({ contracts }) => [...contracts])),
    tokens: [...new Set(all.flatMap(({ tokens }) => tokens))],
    calls: all.flatMap(({ calls }) => calls),
    reverts: all.flatMap(({ reverts }) => reverts),
    logs: all.flatMap(({ logs }) => logs),
    delegations: all.flatMap(({ delegations }) => delegations),
  }
}

function summarize({ facts: { delayed }, isNested }: LaterEvidence): Phrase {
  const { executor, calls, missing, earliest, isEstimate } = delayed
  if (missing !== undefined)
    return [`The proposal’s actions could not be found, so its effects are unknown. ${missing}`]
  const exact = asDate(earliest)
  const date = isEstimate ? exact?.replace(/:\d\d UTC$/, ' UTC') : exact
  const when = date ? `${isEstimate ? 'around' : 'on'} ${date} at the earliest` : 'at a time too far off to name'
  const action = ` makes ${counted(calls.length, 'call')}, ${when}.`
  return [isNested ? 'Later still, ' : '', addressSpan(executor, true), action]
}

/** A pure function: the page calls it again as names arrive. */
export function describeLater(evidence: LaterEvidence, context: DecodeContext): LaterReview {
  const { facts, counts, index } = evidence
  const { executor, earliest, description, assumptions, calls } = facts.delayed
  const runs = facts.runs.filter(({ plan }) => plan === facts.root.plan)
  return {
    summary: summarize(evidence),
    executor,
    earliest,
    description: description && description !== '0x' ? hexToString(description) : undefined,
    actions: describeActions(facts.root, context),
    assumptions: runs.length > 0 ? assumptions : [],
    previews: runs.map(({ previewed, block, index: at }) => ({
      previewed,
      block,
      action: calls.length > 1 ? at : undefined,
    })),
    warnings: judge(evidence, context).warnings,
    counts,
    index,
    evidence,
  }
}

export const describeAllLater = (all: readonly LaterEvidence[], context: DecodeContext): LaterReview[] =>
  all.map((evidence) => describeLater(evidence, context))
