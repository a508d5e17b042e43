import { zeroHash } from 'viem'
import { hazards } from '../evm/effects/hazards'
import type { Trace } from '../evm/trace'
import { returnsBool } from '../explain/decodeFrame'
import type { DecodeContext } from '../explain/displayNames'
import { errorMessage } from '../lib/errorMessage'
import type { Facts } from './facts/facts'
import type { Rule } from './rules/rule'
import { rules } from './rules/rules'
import { unchecked, type Warning } from './rules/warning'

/** The facts, with what each rule has gathered for itself or why it could not. */
export interface Evidence {
  facts: Facts
  gathered?: ReadonlyMap<Rule, { value: unknown } | { failure: string }>
}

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
  return { facts, gathered: new Map<Rule, { value: unknown } | { failure: string }>(await Promise.all(asking)) }
}

/** Applies every rule. Dangers come first. */
export function judge({ facts, gathered }: Evidence, context: DecodeContext): { warnings: Warning[]; notes: string[] } {
  const unknown = new Map<string, string[]>()
  const findings = rules.flatMap((rule) => {
    const own = gathered?.get(rule)
    if (own && 'failure' in own)
      unknown.set(own.failure, [...(unknown.get(own.failure) ?? []), rule.gather?.subject ?? ''])
    return rule.judge(facts, context, own && 'value' in own ? own.value : undefined)
  })
  // A node that is down fails every rule alike, and that is one warning.
  const gaps = [...unknown].map(([cause, subjects]) => unchecked('chain', subjects.join('; '), cause))
  const warnings = [...findings.filter((each) => 'kind' in each), ...gaps]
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
