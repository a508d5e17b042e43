import { librariesByAddress, librariesOn } from '../../chain/safe/libraries'
import type { DecodeContext } from '../../explain/displayNames'
import type { SigningRequest, WalletTransaction } from '../../formats/requests/request'
import { chainIdOf, transactionOf } from '../../formats/requests/requestParts'
import { errorMessage } from '../../lib/errorMessage'
import { type DryRun, dryRun } from './dryRun'
import type { Facts, Gap, ReviewOptions, Run } from './facts'
import { flatten, openEnvelopes } from './openEnvelopes'
import { runPlan } from './runPlan'
import { exactPlan, fetchSenderState, hasOwnTerms, type SenderState } from './senderState'

interface TransactionFacts {
  sender?: SenderState
  dryRun?: DryRun
  runs: Run[]
  gaps: Gap[]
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
  return { sender, dryRun: dry, runs: ran.runs, gaps: [...gaps, ...ran.gaps] }
}

/** Opens a request's envelopes and runs its calls. A failing chain leaves gaps, and is not thrown. */
export async function gatherFacts(
  context: DecodeContext,
  request: SigningRequest,
  options: ReviewOptions,
): Promise<Facts> {
  const { network } = context
  const chainId = chainIdOf(request) ?? network.chainId
  const isHere = chainId === network.chainId
  const given = transactionOf(request)
  const transaction = given && { ...given, from: given.from ?? options.account }
  const findLibrary = isHere ? librariesOn(network.rpc) : librariesByAddress

  async function openAndRun(): Promise<Pick<Facts, 'root' | 'nodes' | 'runs' | 'gaps'>> {
    const { root, gaps } = await openEnvelopes(request, transaction, { ...options, network, chainId, findLibrary })
    const nodes = flatten(root)
    const running = nodes.flatMap(({ envelope, index, inner }) => {
      const plan = isHere ? envelope?.plan : undefined
      if (!plan) return []
      // In a batch, each call of the plan has a position of its own.
      const placeAt = (at?: number) => ({ plan, index: index ?? (at === undefined ? at : inner[at]?.index) })
      return runPlan(context, plan, placeAt, { ...options, outputs: undefined })
    })
    const ran = await Promise.all(running)
    return { root, nodes, runs: ran.flatMap(({ runs }) => runs), gaps: [...gaps, ...ran.flatMap((each) => each.gaps)] }
  }

  const [opened, own] = await Promise.all([
    openAndRun(),
    transaction && isHere ? runTransaction(context, transaction, options) : undefined,
  ])
  return {
    ...own,
    ...opened,
    request,
    options,
    transaction,
    otherChainId: isHere ? undefined : chainId,
    runs: [...(own?.runs ?? []), ...opened.runs],
    gaps: [...(own?.gaps ?? []), ...opened.gaps],
  }
}
