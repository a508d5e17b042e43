import { zeroHash } from 'viem'
import { hazards } from '../evm/effects/hazards'
import type { Trace } from '../evm/trace'
import { returnsBool } from '../explain/decodeFrame'
import type { DecodeContext } from '../explain/displayNames'
import { styled } from '../explain/phrase'
import { errorMessage } from '../lib/errorMessage'
import type { Facts, LaterFacts } from './facts/facts'
import type { Rule } from './rules/rule'
import { rules } from './rules/rules'
import { unchecked, type Warning, warningText } from './rules/warning'

/** The facts, with what each rule has gathered for itself or why it could not. */
export interface Evidence {
  facts: Facts
  gathered?: ReadonlyMap<Rule, { value: unknown } | { failure: string }>
  later?: readonly LaterEvidence[]
}

export type LaterEvidence = Evidence & LaterFacts

/** Lets every rule ask the chain, all at once. */
export async function gatherForRules(facts: Facts, context: DecodeContext): Promise<Evidence> {
  if (facts.otherChainId !== undefined) return { facts }
  const asking = rules.map(async (rule) => {
    try {
      return [rule, { value: await rule.gather?.run(facts, context) }] as const
    } catch (error) {
      facts.options.signal?.throwIfAborted()
      return [rule, { failure: errorMessage(error) }] as const
    }
  })
  const askingLater = facts.later?.map(async (each) => ({ ...(await gatherForRules(each.facts, context)), ...each }))
  const [answers, later] = await Promise.all([Promise.all(asking), Promise.all(askingLater ?? [])])
  return { facts, gathered: new Map<Rule, { value: unknown } | { failure: string }>(answers), later }
}

/** The warnings about what executes later, as the request's own. One that the request has already is not repeated. */
function laterWarnings(later: readonly LaterEvidence[], own: readonly Warning[], context: DecodeContext): Warning[] {
  const said = new Set(own.map((warning) => warningText(warning, context)))
  return later.flatMap((evidence, position) => {
    if (!evidence.counts) return []
    const { warnings } = judge(evidence, context)
    return warnings.flatMap(({ hazard: _, ...warning }) => {
      if (said.has(warningText(warning, context))) return []
      const phrase = [styled('muted', 'When this executes: '), ...warning.phrase]
      return { ...warning, phrase, index: evidence.index, later: position }
    })
  })
}

/** Applies every rule. Dangers come first. */
export function judge(
  { facts, gathered, later = [] }: Evidence,
  context: DecodeContext,
): { warnings: Warning[]; notes: string[] } {
  const unknown = new Map<string, string[]>()
  const findings = rules.flatMap((rule) => {
    const answer = gathered?.get(rule)
    if (answer && 'failure' in answer)
      unknown.set(answer.failure, [...(unknown.get(answer.failure) ?? []), rule.gather?.subject ?? ''])
    return rule.judge(facts, context, answer && 'value' in answer ? answer.value : undefined)
  })
  // A node that is down fails every rule alike, and that is one warning.
  const gaps = [...unknown].map(([cause, subjects]) => unchecked('chain', subjects.join('; '), cause))
  const own = [...findings.filter((each) => 'kind' in each), ...gaps]
  const warnings = [...own, ...laterWarnings(later, own, context)]
  return {
    warnings: warnings.toSorted((a, b) => Number(b.severity === 'danger') - Number(a.severity === 'danger')),
    notes: [...new Set(findings.flatMap((each) => ('note' in each ? each.note : [])))],
  }
}

/** The warnings of a trace that stands alone, such as a mined transaction's. */
export function judgeTrace(trace: Trace, context: DecodeContext): Warning[] {
  const found = hazards(trace, returnsBool(trace.root, context.known))
  const run = {
    previewed: { trace, check: 'unchecked' as const },
    block: { number: 0n, hash: zeroHash },
    hazards: found,
  }
  const root = { inner: [] }
  return judge({ facts: { options: {}, root, nodes: [root], runs: [run], gaps: [] } }, context).warnings
}
