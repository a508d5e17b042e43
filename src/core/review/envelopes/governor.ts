import { type Hex, keccak256, parseAbiParameters } from 'viem'
import { type Action, zipActions } from '../../chain/governance/encoding'
import { findProposal } from '../../chain/governance/findProposal'
import { fetchGovernor, forProposalType, type Governor } from '../../chain/governance/governor'
import { fetchProposalStatus } from '../../chain/governance/proposalStatus'
import { fetchProposalId, proposalParams } from '../../chain/governance/proposals'
import { addressSpan } from '../../explain/phrase'
import { counted } from '../../lib/words'
import { type DelayedFunction, executing, functionsOf, laterEnvelope } from './delayedFunction'
import type { Envelope, EnvelopeContext } from './envelope'
import { laterOfProposal, proposalById, proposalName } from './proposal'
import { voting } from './vote'

const governorFunction = functionsOf((address, { network, signal }) => fetchGovernor(network, address, signal))

const idParams = parseAbiParameters('uint256')
const voteParams = parseAbiParameters('uint256, uint256')

function proposing(
  governor: Governor,
  actions: readonly Action[] | undefined,
  description: Hex,
  context: EnvelopeContext,
): Envelope | undefined {
  if (!actions?.length) return undefined
  const proposal = { actions, description, descriptionHash: keccak256(description) }
  const step = [`proposes ${counted(actions.length, 'action')} to the governor `, addressSpan(governor.address, true)]
  return laterEnvelope('Proposal', laterOfProposal({ governor, proposal }, step, context))
}

const vote = (signature: string): DelayedFunction =>
  governorFunction(signature, voteParams, ([id, support], governor, _, context) =>
    voting(governor, { id, support, isRelayed: signature.includes('BySig') }, context),
  )

/** OpenZeppelin's Governor, and Compound's Bravo and Alpha. */
export const governorFunctions: readonly DelayedFunction[] = [
  governorFunction(
    'propose(address[],uint256[],bytes[],string)',
    parseAbiParameters('address[], uint256[], bytes[], bytes'),
    ([targets, values, calldatas, description], governor, _, context) =>
      proposing(governor, zipActions(targets, values, calldatas), description, context),
  ),
  governorFunction(
    'propose(address[],uint256[],string[],bytes[],string)',
    parseAbiParameters('address[], uint256[], bytes[], bytes[], bytes'),
    ([targets, values, signatures, calldatas, description], governor, _, context) =>
      proposing(governor, zipActions(targets, values, calldatas, signatures), description, context),
  ),
  governorFunction(
    'propose(address[],uint256[],string[],bytes[],string,uint8)',
    parseAbiParameters('address[], uint256[], bytes[], bytes[], bytes, uint256'),
    async ([targets, values, signatures, calldatas, description, type], given, _, context) => {
      const governor = await forProposalType(context.network, given, type, context.signal)
      return proposing(governor, zipActions(targets, values, calldatas, signatures), description, context)
    },
  ),
  ...[
    'castVote(uint256,uint8)',
    'castVote(uint256,bool)',
    'castVoteWithReason(uint256,uint8,string)',
    'castVoteWithReasonAndParams(uint256,uint8,string,bytes)',
    'castVoteBySig(uint256,uint8,address,bytes)',
    'castVoteBySig(uint256,uint8,uint8,bytes32,bytes32)',
    'castVoteBySig(uint256,bool,uint8,bytes32,bytes32)',
    'castVoteWithReasonBySig(uint256,uint8,string,uint8,bytes32,bytes32)',
    'castVoteWithReasonAndParamsBySig(uint256,uint8,address,string,bytes,bytes)',
    'castVoteWithReasonAndParamsBySig(uint256,uint8,string,bytes,uint8,bytes32,bytes32)',
  ].map(vote),
  governorFunction(
    'queue(address[],uint256[],bytes[],bytes32)',
    proposalParams,
    async ([targets, values, calldatas, descriptionHash], governor, _, context) => {
      const { network, signal } = context
      const actions = zipActions(targets, values, calldatas)
      if (!actions?.length) return undefined
      const id = await fetchProposalId(network.rpc, governor, actions, descriptionHash, signal)
      const status = id === undefined ? undefined : await fetchProposalStatus(network.rpc, governor, id, signal)
      // The call itself holds the actions, so the log only adds the description.
      const found =
        id !== undefined && status ? await findProposal(network.rpc, governor, id, status, signal, true) : undefined
      const known = {
        governor,
        status,
        proposal: found && 'proposal' in found ? found.proposal : { actions, descriptionHash },
      }
      return laterEnvelope(
        'Queued proposal',
        laterOfProposal(known, ['queues ', ...proposalName(governor, id)], context),
      )
    },
  ),
  governorFunction('queue(uint256)', idParams, async ([id], governor, _, context) => {
    const known = await proposalById(governor, id, context)
    return laterEnvelope('Queued proposal', laterOfProposal(known, ['queues ', ...proposalName(governor, id)], context))
  }),
  governorFunction(
    'execute(address[],uint256[],bytes[],bytes32)',
    proposalParams,
    async ([targets, values, calldatas, descriptionHash], governor, call, { network, signal }) => {
      const actions = zipActions(targets, values, calldatas)
      if (!actions?.length) return undefined
      const id = await fetchProposalId(network.rpc, governor, actions, descriptionHash, signal)
      return executing(call, proposalName(governor, id), governor.executor, actions)
    },
  ),
  governorFunction('execute(uint256)', idParams, async ([id], given, call, context) => {
    const { governor, proposal, status, missing } = await proposalById(given, id, context)
    if (status && !proposal) throw new Error(missing)
    return proposal && executing(call, proposalName(governor, id), governor.executor, proposal.actions)
  }),
]
