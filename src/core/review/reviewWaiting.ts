import { encodeFunctionData, type Hex, parseAbi, zeroHash } from 'viem'
import { unzipActions } from '../chain/governance/encoding'
import { forProposalType } from '../chain/governance/governor'
import { librariesOn } from '../chain/safe/libraries'
import type { Governance } from '../contract/governance/fetchGovernance'
import type { Waiting, WaitingOperation } from '../contract/governance/waiting'
import type { DecodeContext } from '../explain/displayNames'
import { requestOfCalls } from '../formats/requests/requestParts'
import { larger } from '../lib/bigint'
import { describeAllLater, type LaterReview } from './describeLater'
import { openDelayed } from './envelopes/delayedCalls'
import { laterEnvelope } from './envelopes/delayedFunction'
import type { EnvelopeContext, Later } from './envelopes/envelope'
import { laterOfProposal } from './envelopes/proposal'
import type { ReviewOptions } from './facts/facts'
import { gatherFacts } from './facts/gatherFacts'
import { gatherForRules } from './judge'

const abi = parseAbi([
  'function scheduleBatch(address[], uint256[], bytes[], bytes32, bytes32, uint256)',
  'function queueTransaction(address, uint256, string, bytes, uint256)',
  'function execTransactionFromModule(address, uint256, bytes, uint8)',
])

const NOT_VERIFIED = 'The actions in its log are not the ones that its id stands for.'

/** A call that would schedule the same calls, so that they are previewed exactly as they were for whoever did. */
function scheduling({ actions, predecessor = zeroHash }: WaitingOperation, governance: Governance): Hex | undefined {
  const [first] = actions
  if (!first) return undefined
  const { to, value, data, isDelegateCall } = first
  if (governance.kind !== 'timelock')
    return encodeFunctionData({
      abi,
      functionName: 'execTransactionFromModule',
      args: [to, value, data, isDelegateCall ? 1 : 0],
    })
  return governance.timelock.family === 'compound'
    ? encodeFunctionData({ abi, functionName: 'queueTransaction', args: [to, value, '', data, 0n] })
    : encodeFunctionData({
        abi,
        functionName: 'scheduleBatch',
        args: [...unzipActions(actions), predecessor, zeroHash, 0n],
      })
}

async function laterOf(item: Waiting, governance: Governance, context: EnvelopeContext): Promise<Later | undefined> {
  if (item.kind === 'proposal') {
    if (governance.kind !== 'governor') return undefined
    const { proposal, status } = item
    const governor = await forProposalType(context.network, governance.governor, status.type, context.signal)
    return laterOfProposal({ governor, proposal, status, missing: proposal ? undefined : NOT_VERIFIED }, [], context)
  }
  const data = scheduling(item, governance)
  const envelope = data && (await openDelayed({ kind: 'call', to: governance.address, data, value: 0n }, context))
  return (
    envelope?.later && { ...envelope.later, earliest: larger(item.readyAt, BigInt(governance.head.timestamp) + 1n) }
  )
}

/** What a proposal or an operation that is on the chain already will do, judged by the rules that judge a request. */
export async function reviewWaiting(
  context: DecodeContext,
  governance: Governance,
  item: Waiting,
  options: ReviewOptions = {},
): Promise<LaterReview[]> {
  const { network } = context
  const { chainId, rpc } = network
  const later = await laterOf(item, governance, {
    network,
    chainId,
    findLibrary: librariesOn(rpc),
    signal: options.signal,
  })
  if (!later) throw new Error('Its calls were not found in the logs.')
  const facts = await gatherFacts(context, requestOfCalls([], true), options, { outermost: laterEnvelope('', later) })
  return describeAllLater((await gatherForRules(facts, context)).later ?? [], context)
}
