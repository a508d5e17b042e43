import { RpcError } from '../chain/rpc/rpcError'
import { callTargets, type NameTargets, traceTargets } from '../contract/names/nameTargets'
import type { PreviewedCall } from '../evm/preview/previewCalls'
import { NO_SENDER } from '../explain/describeProvenance'
import type { DecodeContext } from '../explain/displayNames'
import type { Phrase } from '../explain/phrase'
import type { SigningRequest } from '../formats/requests/request'
import { within } from '../lib/within'
import { describeRequest, digestsOf, onOtherChain } from './describeRequest'
import { actionsOf, type Facts, type ReviewOptions, type Run } from './facts/facts'
import { gatherFacts } from './facts/gatherFacts'
import { signedFields } from './facts/signedFields'
import { gatherForRules, judge } from './judge'
import type { Review } from './review'
import type { Warning } from './rules/warning'

/** A slow lookup must not hold the warnings back. */
const NAMES_WAIT_MS = 4000
const MAX_NAMED_RUNS = 10

function targetsOf(facts: Facts): NameTargets[] {
  const { runs, options } = facts
  const { names = 'all' } = options
  if (names === 'none') return []
  const worded = runs.filter(({ hazards, previewed }) => hazards.length > 0 || previewed.trace.root.error)
  const traces = worded.slice(0, MAX_NAMED_RUNS).map(({ previewed }) => traceTargets(previewed.trace))
  const calls = names === 'all' ? actionsOf(facts).filter(({ to, data }) => to && data !== '0x') : []
  return [...traces, ...(calls.length > 0 ? [callTargets(calls)] : [])]
}

/** `context`, with whatever ABIs can be found for the calls that the review puts into words. */
async function withNames(context: DecodeContext, facts: Facts): Promise<DecodeContext> {
  const { network, known } = context
  // What the user saved for an address here says nothing of that address on another chain.
  if (facts.otherChainId !== undefined) return { ...context, known: { forAddress: () => known.forAddress(undefined) } }
  const targets = [facts, ...(facts.later ?? []).map((each) => each.facts)].flatMap(targetsOf)
  if (targets.length === 0) return context
  const { lookups, etherscanKey, signal } = facts.options
  async function search(): Promise<DecodeContext> {
    const [{ findNames }, { knownWith }] = await Promise.all([
      import('../contract/names/findNames'),
      import('../contract/names/names'),
    ])
    const found = await Promise.all(
      targets.map((each) => findNames(network, each, { known, lookups, etherscanKey, signal })),
    )
    return {
      ...context,
      known: targets.reduce((all, each, at) => (found[at] ? knownWith(all, each, found[at]) : all), known),
    }
  }
  // Names only improve the words, so the review does without them if they fail.
  return (
    (await within(
      NAMES_WAIT_MS,
      search().catch(() => undefined),
    )) ?? context
  )
}

/** An outcome that rests on something which is not so must say that first. */
function withPremise({ previewed, plan }: Run, warnings: readonly Warning[]): PreviewedCall {
  const isUnminable = warnings.some((warning) => warning.kind === 'fails' && warning.data.reason === 'unminable')
  const premise = plan ? plan.premise : isUnminable && 'If it could be mined'
  return premise ? { ...previewed, trace: { ...previewed.trace, premise } } : previewed
}

/**
 * Judges a request, whoever asks: a form, the queue, Check, the command or the library. Nothing is signed or sent.
 * What the chain fails to tell becomes a warning. Only a request that cannot be completed is thrown, as `RequestError`.
 */
export async function reviewRequest(
  context: DecodeContext,
  request: SigningRequest,
  options: ReviewOptions = {},
): Promise<Review> {
  const facts = await gatherFacts(context, request, options)
  const [evidence, named] = await Promise.all([gatherForRules(facts, context), withNames(context, facts)])
  options.signal?.throwIfAborted()
  const { root, runs, transaction, dryRun, otherChainId } = facts
  const { warnings, notes } = judge(evidence, named)
  const { title, summary, items, signer } = describeRequest(facts, named)
  const inPlace = (phrase: Phrase): Phrase => (otherChainId === undefined ? phrase : onOtherChain(phrase, otherChainId))
  const ownPlan = transaction ? undefined : root.envelope?.plan
  const ownRuns = runs.filter(({ plan }) => plan === ownPlan)
  const lacksSender = ownRuns.length > 0 && !(ownPlan?.calls[0] ?? transaction)?.from
  return {
    title,
    summary: inPlace(summary),
    items: items.map(inPlace),
    warnings: warnings.map((warning) => ({ ...warning, phrase: inPlace(warning.phrase) })),
    notes: [
      ...(transaction?.hash ? ['It is signed already: anyone who has these bytes can broadcast it.'] : []),
      ...notes,
      ...(lacksSender ? [NO_SENDER] : []),
    ],
    previews: ownRuns.map((run) => ({ previewed: withPremise(run, warnings), block: run.block, index: run.index })),
    later: evidence.later?.length ? (await import('./describeLater')).describeAllLater(evidence.later, named) : [],
    fee: dryRun?.fee instanceof RpcError ? undefined : dryRun?.fee,
    fields: signedFields(facts),
    digests: digestsOf(facts),
    otherChainId,
    signer,
    evidence,
  }
}
