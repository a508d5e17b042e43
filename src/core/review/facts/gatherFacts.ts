import { librariesByAddress, librariesOn } from '../../chain/safe/libraries'
import type { DecodeContext } from '../../explain/displayNames'
import type { SigningRequest, WalletTransaction } from '../../formats/requests/request'
import { chainIdOf, transactionOf } from '../../formats/requests/requestParts'
import { errorMessage } from '../../lib/errorMessage'
import type { RunPlan } from '../envelopes/envelope'
import { type DryRun, dryRun } from './dryRun'
import type { Facts, Gap, Nesting, Place, ReviewOptions } from './facts'
import { flatten, openEnvelopes } from './openEnvelopes'
import { type Ran, runPlan } from './runPlan'
import { exactPlan, fetchSenderState, hasOwnTerms, type SenderState } from './senderState'

/** How many proposals and scheduled operations one review follows. */
const MAX_LATER = 25

interface TransactionFacts extends Ran {
  sender?: SenderState
  dryRun?: DryRun
}

async function runTransaction(
  context: DecodeContext,
  transaction: WalletTransaction,
  options: ReviewOptions,
): Promise<TransactionFacts> {
  const { network } = context
  const { trial, signal } = options
  const { from, to, data, value, authorizations } = transaction
  const gaps: Gap[] = []
  function noSender(error: unknown): undefined {
    signal?.throwIfAborted()
    gaps.push({ subject: 'sender', cause: errorMessage(error) })
  }
  const sender = hasOwnTerms(transaction)
    ? await fetchSenderState(network, transaction, signal).catch(noSender)
    : undefined
  // The node's plain answer says nothing of a call whose target is about to get other code.
  const asksNode = from && !trial && authorizations.length === 0
  const [ran, dry] = await Promise.all([
    runPlan(context, exactPlan(network.chainId, transaction, sender), () => ({}), options),
    asksNode ? dryRun(network, { chainId: network.chainId, from, to, data, value }, { signal }) : undefined,
  ])
  return { sender, dryRun: dry, ...ran, gaps: [...gaps, ...ran.gaps] }
}

/** Opens a request's envelopes and runs its calls. A failing chain leaves gaps, and is not thrown. */
export async function gatherFacts(
  context: DecodeContext,
  request: SigningRequest,
  options: ReviewOptions,
  { outermost, budget = { left: MAX_LATER }, onWrites }: Nesting = {},
): Promise<Facts> {
  const { network } = context
  const chainId = chainIdOf(request) ?? network.chainId
  const isHere = chainId === network.chainId
  const given = transactionOf(request)
  const transaction = given && { ...given, from: given.from ?? options.account }
  const findLibrary = isHere ? librariesOn(network.rpc) : librariesByAddress
  const now = options.trial?.overrides?.timestamp
  const runningOwn = transaction && isHere ? runTransaction(context, transaction, options) : undefined

  async function openAndRun(): Promise<Pick<Facts, 'root' | 'nodes' | 'runs' | 'gaps' | 'later'>> {
    const opening = { ...options, network, chainId, findLibrary, now }
    const { root, gaps } = await openEnvelopes(request, transaction, opening, outermost)
    const nodes = flatten(root)
    const running = new Map<RunPlan, Promise<Ran>>()
    for (const { envelope, index, inner } of isHere ? nodes : []) {
      const plan = envelope?.plan
      // In a batch, each call of the plan has a position of its own.
      const placeAt = (at?: number) => ({ plan, index: index ?? (at === undefined ? at : inner[at]?.index) })
      if (plan) running.set(plan, runPlan(context, plan, placeAt, { ...options, outputs: undefined }))
    }
    const writesOf = async ({ plan }: Place) => (await (plan ? running.get(plan) : runningOwn))?.writes
    const findLater = async () =>
      (await import('./gatherLater')).gatherLater(context, nodes, options, { gatherFacts, budget, writesOf })
    const [ran, { later, unopened = [] }] = await Promise.all([
      Promise.all(running.values()),
      nodes.some(({ envelope }) => envelope?.later) ? findLater() : { later: undefined, unopened: undefined },
    ])
    onWrites?.(ran[0]?.writes)
    const runs = ran.flatMap((each) => each.runs)
    return { root, nodes, runs, later, gaps: [...gaps, ...unopened, ...ran.flatMap((each) => each.gaps)] }
  }

  const [opened, own] = await Promise.all([openAndRun(), runningOwn])
  return {
    ...opened,
    sender: own?.sender,
    dryRun: own?.dryRun,
    request,
    options,
    transaction,
    otherChainId: isHere ? undefined : chainId,
    runs: [...(own?.runs ?? []), ...opened.runs],
    gaps: [...(own?.gaps ?? []), ...opened.gaps],
  }
}
