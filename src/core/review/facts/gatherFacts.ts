import { librariesByAddress, librariesOn } from '../../chain/safe/libraries'
import type { DecodeContext } from '../../explain/displayNames'
import type { SigningRequest, WalletTransaction } from '../../formats/requests/request'
import { chainIdOf, transactionOf } from '../../formats/requests/requestParts'
import { errorMessage } from '../../lib/errorMessage'
import type { RunPlan } from '../envelopes/envelope'
import { exactPlan, fetchSenderState, hasOwnTerms, type SenderState } from '../envelopes/senderState'
import { type DryRun, dryRun } from './dryRun'
import type { CallNode, Facts, Followed, Gap, Nesting, Place, ReviewOptions } from './facts'
import { flatten, openEnvelopes } from './openEnvelopes'
import { openRevealed } from './openRevealed'
import { type Ran, runPlan } from './runPlan'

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

  const opening = { ...options, network, chainId, findLibrary, now }
  const running = new Map<RunPlan, Promise<Ran>>()

  async function follow(nodes: readonly CallNode[]): Promise<Followed> {
    if (!nodes.some(({ envelope }) => envelope?.later)) return { later: [], gaps: [] }
    const writesOf = async ({ plan }: Place) => (await (plan ? running.get(plan) : runningOwn))?.writes
    return (await import('./gatherLater')).gatherLater(context, nodes, options, { gatherFacts, budget, writesOf })
  }

  async function openAndRun(): Promise<Pick<Facts, 'root' | 'nodes' | 'runs'> & Followed> {
    const { root, gaps } = await openEnvelopes(request, transaction, opening, outermost)
    const nodes = flatten(root)
    for (const { envelope, index, inner } of isHere ? nodes : []) {
      const plan = envelope?.plan
      // In a batch, each call of the plan has a position of its own.
      const placeAt = (at?: number) => ({ plan, index: index ?? (at === undefined ? at : inner[at]?.index) })
      if (plan) running.set(plan, runPlan(context, plan, placeAt, { ...options, outputs: undefined }))
    }
    const [ran, followed] = await Promise.all([Promise.all(running.values()), follow(nodes)])
    onWrites?.(ran[0]?.writes)
    const allGaps = [...gaps, ...[followed, ...ran].flatMap((each) => each.gaps)]
    return { root, nodes, runs: ran.flatMap(({ runs }) => runs), later: followed.later, gaps: allGaps }
  }

  const [opened, own] = await Promise.all([openAndRun(), runningOwn])
  const runs = [...(own?.runs ?? []), ...opened.runs]
  const revealed = await openRevealed(runs, opened.nodes, opening)
  const followed = await follow(revealed.nodes)
  return {
    ...opened,
    sender: own?.sender,
    dryRun: own?.dryRun,
    request,
    options,
    transaction,
    otherChainId: isHere ? undefined : chainId,
    runs,
    later: [...opened.later, ...followed.later],
    gaps: [...(own?.gaps ?? []), ...opened.gaps, ...revealed.gaps, ...followed.gaps],
  }
}
