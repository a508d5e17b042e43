import type { DecodeContext } from '../../explain/displayNames'
import { counted } from '../../lib/words'
import type { Facts } from '../facts/facts'
import { caution, danger, type Warning } from './warning'

/** A warning, or a remark that is none: what was confirmed, or what the request leaves open. */
export type Finding = Warning | { note: string }

/** Turns facts into warnings. rules.ts lists them. */
export interface Rule<Gathered = unknown> {
  /** Asks the chain for what only this rule needs. It is skipped for a request that is for another chain. */
  gather?: {
    /** What is unknown if it fails, to follow "Not checked:". */
    subject: string
    run(facts: Facts, context: DecodeContext): Promise<Gathered | undefined>
  }
  /** A pure function: the page calls it again as names arrive. */
  judge(facts: Facts, context: DecodeContext, gathered: Gathered | undefined): readonly Finding[]
}

const MAX_LISTED = 8

/** Keeps a flood of one kind of warning short enough to read, and says how many it leaves out. */
export function firstFew(warnings: readonly Warning[]): Warning[] {
  const rest = warnings.slice(MAX_LISTED)
  const [next] = rest
  if (!next) return [...warnings]
  const level = rest.some(({ severity }) => severity === 'danger') ? danger : caution
  const more = level('more', { count: rest.length }, `And ${counted(rest.length, 'more warning')} of this kind.`)
  return [...warnings.slice(0, MAX_LISTED), { ...more, index: next.index, rest }]
}

/** Ties findings to one call of a batch. */
export const atIndex = <Each extends Finding>(index: number | undefined, findings: readonly Each[]): Each[] =>
  findings.map((finding) => (index === undefined || 'note' in finding ? finding : { ...finding, index }))
