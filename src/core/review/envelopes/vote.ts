import { type Address, getAddress } from 'viem'
import type { Leaf } from '../../abi/typedData/field'
import { domainOf, type TypedData } from '../../abi/typedData/typedData'
import { fetchGovernor, type Governor } from '../../chain/governance/governor'
import { laterEnvelope } from './delayedFunction'
import type { Envelope, EnvelopeContext } from './envelope'
import { laterOfProposal, proposalById, proposalName } from './proposal'

export interface Vote {
  id: bigint
  support: bigint
  /** The call only passes on a vote that someone else has signed. */
  isRelayed?: boolean
  voter?: Address
}

/** The fields that OpenZeppelin's and Compound's governors have a voter sign, in any of their versions. */
const BALLOTS = [
  'Ballot(uint256 proposalId,bool support)',
  'Ballot(uint256 proposalId,uint8 support)',
  'Ballot(uint256 proposalId,uint8 support,address voter,uint256 nonce)',
  'ExtendedBallot(uint256 proposalId,uint8 support,string reason,bytes params)',
  'ExtendedBallot(uint256 proposalId,uint8 support,address voter,uint256 nonce,string reason,bytes params)',
]

const CHOICES = ['against', 'for', 'to abstain on']

/** A vote against a proposal does not stop for its harms. Abstaining does where it helps to reach the quorum. */
export async function voting(governor: Governor, vote: Vote, context: EnvelopeContext): Promise<Envelope> {
  const { id, support, isRelayed, voter } = vote
  const choice = governor.countsAsBravo ? CHOICES[Number(support)] : undefined
  const verb = `${isRelayed ? 'submits a signed vote' : 'votes'} ${choice ?? `with option ${support} on`} `
  const isAbstaining = choice !== undefined && support === 2n
  const helpsQuorum = isAbstaining && governor.abstainsToQuorum
  const step = [verb, ...proposalName(governor, id), helpsQuorum ? ', which counts towards its quorum' : '']
  const later = laterOfProposal(await proposalById(governor, id, context), step, context)
  const isOpposed = choice === 'against' || (isAbstaining && !helpsQuorum)
  return laterEnvelope('Vote', { ...later, isOpposed, signer: voter })
}

/** A vote as typed data, for a contract that answers as a governor. */
export async function openBallot(typedData: TypedData, context: EnvelopeContext): Promise<Envelope | undefined> {
  const { type, members } = typedData.message
  const { verifyingContract } = domainOf(typedData)
  const isBallot = BALLOTS.includes(`${type}(${members.map((member) => `${member.type} ${member.name}`).join()})`)
  const governor =
    isBallot &&
    verifyingContract &&
    (await fetchGovernor(context.network, getAddress(verifyingContract), context.signal))
  if (!governor) return undefined
  const [id = 0n, support = 0n, voter] = (members as readonly Leaf[]).map(({ value }) => value)
  const named = members[2]?.name === 'voter' ? (voter as Address) : undefined
  return voting(governor, { id: BigInt(id), support: BigInt(support), voter: named }, context)
}
