import { concat, type Hex, toFunctionSelector } from 'viem'
import type { ContractAbi } from '../../abi/model'
import { wordCall } from '../../chain/governance/encoding'
import { type Governor, suppliedValue } from '../../chain/governance/governor'
import { encodeProposal } from '../../chain/governance/proposals'
import { isExpired } from './describeWaiting'
import type { Governance } from './fetchGovernance'
import type { Waiting, WaitingOperation, WaitingProposal } from './waiting'

/** A call to the governor or timelock that moves a proposal or an operation on. */
export interface NextStep {
  label: string
  data: Hex
  /** What its sender has to pay. */
  value?: bigint
}

const VOTE = 'castVote(uint256,uint8)'
/** Compound's first governor, Alpha, has no abstaining. */
const ALPHA_VOTE = 'castVote(uint256,bool)'
const CHOICES = [
  ['Vote for', 1n],
  ['Vote against', 0n],
  ['Abstain', 2n],
] as const

function votes(id: bigint, { countsAsBravo }: Governor, { functions }: ContractAbi): NextStep[] {
  const has = (signature: string): boolean =>
    functions.some(({ selector }) => selector === toFunctionSelector(signature))
  if (!countsAsBravo) return []
  const isAlpha = has(ALPHA_VOTE) && !has(VOTE)
  const choices = isAlpha ? CHOICES.slice(0, 2) : CHOICES
  return choices.map(([label, support]) => ({ label, data: wordCall(isAlpha ? ALPHA_VOTE : VOTE, id, support) }))
}

function proposalSteps({ id, proposal, status }: WaitingProposal, governor: Governor, abi: ContractAbi): NextStep[] {
  if (status.state === 'active') return votes(id, governor, abi)
  if (status.state !== 'succeeded' && status.state !== 'queued') return []
  const needsQueuing = status.state === 'succeeded' && governor.executor !== governor.address
  const [label, name] = needsQueuing ? ['Queue in the timelock', 'queue'] : ['Execute', 'execute']
  if (governor.family === 'compound') {
    const value = needsQueuing ? 0n : suppliedValue(governor, proposal?.actions ?? [])
    return [{ label, data: wordCall(`${name}(uint256)`, id), value }]
  }
  if (!proposal?.descriptionHash) return []
  const selector = toFunctionSelector(`${name}(address[],uint256[],bytes[],bytes32)`)
  return [{ label, data: concat([selector, encodeProposal(proposal.actions, proposal.descriptionHash)]) }]
}

function operationSteps(operation: WaitingOperation, governance: Governance): NextStep[] {
  const { end, execution, isBlocked } = operation
  const isInModule = governance.kind === 'delay'
  // A module executes whichever call is next, and an earlier one may have the same bytes.
  if (end || (isInModule && isBlocked)) return []
  if (isExpired(operation, governance))
    return isInModule ? [{ label: 'Skip expired calls', data: wordCall('skipExpired()') }] : []
  return execution ? [{ label: 'Execute', data: execution }] : []
}

/** An execution is offered before its time too, so that a Safe can gather signatures. Its review says that it is early. */
export function nextSteps(item: Waiting, governance: Governance, abi: ContractAbi): NextStep[] {
  if (item.kind === 'operation') return operationSteps(item, governance)
  return governance.kind === 'governor' ? proposalSteps(item, governance.governor, abi) : []
}
