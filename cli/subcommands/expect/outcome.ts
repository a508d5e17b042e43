import type { Address } from 'viem'
import { inUnits } from '../../../src/core/abi/codec/formatValue'
import { balanceId } from '../../../src/core/evm/effects/balanceChanges'
import type { Explanation } from '../../../src/core/library/explainTrace'
import type { RequestReview } from '../../../src/core/library/requestReview'
import type { ExplainedWarning, WarningData, WarningKind } from '../../../src/core/review/rules/warning'
import type { Entry } from './entry'

/** These say that the request cannot work, or that some of it was not checked. No expect file can allow them. */
export const NEVER_EXPECTED: readonly WarningKind[] = [
  'fails',
  'failsLater',
  'notDeployed',
  'expired',
  'hashMismatch',
  'unchecked',
  'actionsUnknown',
  'doubt',
  'chain',
  'noSafe',
  'misread',
  'leftOut',
  'unknownFields',
  'more',
]

/** These fields follow the chain's fees, balances and nonces, so they are neither written nor compared. */
const VOLATILE: { [Kind in WarningKind]?: readonly (keyof WarningData[Kind])[] } = {
  feeExceedsBalance: ['balance', 'needed'],
  feeLimitTooLow: ['limit', 'leastLimit'],
  highFee: ['usualFee'],
  nonce: ['expected'],
}

/** What a review found, in the terms of an expect file. */
export interface Outcome {
  entries: Entry[]
  /** What fails the gate whatever is expected. */
  obstacles: string[]
}

/** The request's own calls, or those of one proposal or scheduled operation. */
interface Stage {
  later?: number
  warnings: readonly ExplainedWarning[]
  previews: readonly (Explanation & { index?: number; action?: number })[]
}

function isObstacle(warning: ExplainedWarning): boolean {
  if (warning.kind === 'nonce') return warning.data.nonce < (warning.data.expected ?? 0n)
  // The other faults of a Transaction Builder file, such as a wrong checksum, have no data to tell them apart.
  if (warning.kind === 'file') return warning.data.cause !== 'noChecksum'
  return NEVER_EXPECTED.includes(warning.kind)
}

function warningEntry({ kind, severity, index, data, text }: ExplainedWarning, later?: number): Entry {
  const volatile: readonly string[] = VOLATILE[kind] ?? []
  const lasting = Object.fromEntries(Object.entries(data).filter(([key]) => !volatile.includes(key)))
  return { list: 'warnings', data: { kind, severity, index, later, data: lasting }, note: text }
}

/** Each holder's net gain or loss of each asset, over all of a stage's calls. */
function changeEntries({ previews, later }: Stage, nameOf: (address: Address) => string): Entry[] {
  const sums = new Map<string, Explanation['changes'][number]>()
  for (const change of previews.flatMap(({ changes }) => changes)) {
    const id = balanceId(change.holder, change.asset)
    sums.set(id, { ...change, amount: change.amount + (sums.get(id)?.amount ?? 0n) })
  }
  return [...sums.values()].flatMap(({ holder, asset, amount, unit }): Entry[] => {
    if (amount === 0n) return []
    const size = amount < 0n ? -amount : amount
    const item = 'id' in asset && asset.id !== undefined ? ` × #${asset.id}` : ''
    const token = 'token' in asset ? `${unit ? ', the token at' : ' of'} ${nameOf(asset.token)}` : ''
    const note = `${nameOf(holder)} ${amount < 0n ? 'loses' : 'gains'} ${unit ? inUnits(size, unit) : size}${item}${token}.`
    return [{ list: 'changes', data: { holder, asset, amount, later }, note }]
  })
}

function approvalEntries({ previews, later }: Stage): Entry[] {
  return previews.flatMap(({ approvals, index, action }) =>
    approvals.map(({ text, ...approval }): Entry => {
      const data = { ...approval, index: action ?? index, later }
      return { list: 'approvals', data, note: `${text}.` }
    }),
  )
}

function ofStage(stage: Stage, nameOf: (address: Address) => string): Outcome {
  const { later, previews } = stage
  const lead = later === undefined ? '' : 'When this executes: '
  const warnings = stage.warnings.flatMap((warning) => warning.rest ?? warning)
  const entries = [
    ...warnings.flatMap((warning) => (isObstacle(warning) ? [] : warningEntry(warning, later))),
    ...changeEntries(stage, nameOf),
    ...approvalEntries(stage),
  ]
  const isPartial = previews.some(({ extent, mayMissChanges }) => extent !== 'calls' || mayMissChanges)
  const obstacles = [
    ...warnings.filter(isObstacle).map(({ text }) => text),
    ...(isPartial ? ['Not every balance could be checked, so more may change hands.'] : []),
  ]
  return {
    entries: entries.map((entry) => ({ ...entry, note: lead + entry.note })),
    obstacles: obstacles.map((text) => lead + text),
  }
}

export function outcomeOf(review: RequestReview, nameOf: (address: Address) => string): Outcome {
  const { warnings, preview, previews = preview ? [preview] : [], later = [] } = review
  const stages: Stage[] = [
    { warnings: warnings.filter((warning) => warning.later === undefined), previews },
    // What a vote is against is not its doing.
    ...later.flatMap((each, at) => (each.counts ? { ...each, later: at } : [])),
  ]
  const outcomes = stages.map((stage) => ofStage(stage, nameOf))
  return {
    entries: outcomes.flatMap(({ entries }) => entries),
    obstacles: [...new Set(outcomes.flatMap(({ obstacles }) => obstacles))],
  }
}
