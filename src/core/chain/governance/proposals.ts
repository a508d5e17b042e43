import {
  type Address,
  concat,
  encodeAbiParameters,
  type Hash,
  type Hex,
  keccak256,
  parseAbiParameters,
  toEventSelector,
  toFunctionSelector,
} from 'viem'
import { askAll, callTo, wordIn } from '../inspect/stateReads'
import type { BlockRange } from '../logs/blockRanges'
import type { ChainLog } from '../logs/chainLog'
import { type History, scanHistory } from '../logs/scanHistory'
import type { Rpc } from '../rpc/rpc'
import { type Action, tryParameters, unzipActions, zipActions } from './encoding'
import type { Governor } from './governor'

export interface Proposal {
  id: bigint
  actions: readonly Action[]
  /** The bytes of its author's text, which need not be UTF-8. Only the proposal's log holds them. */
  description?: Hex
  /** OpenZeppelin's `queue` and `execute` take it. */
  descriptionHash?: Hash
  proposer?: Address
  /** The block of its log. */
  block?: number
}

const CREATED = 'ProposalCreated(uint256,address,address[],uint256[],string[],bytes[],uint256,uint256,string'
/** The second is Venus's, which adds the proposal's type. */
export const CREATED_TOPICS = [toEventSelector(`${CREATED})`), toEventSelector(`${CREATED},uint8)`)]
const createdParams = parseAbiParameters(
  'uint256, address, address[], uint256[], bytes[], bytes[], uint256, uint256, bytes',
)
/** The arguments of OpenZeppelin's `queue`, `execute` and `hashProposal`. */
export const proposalParams = parseAbiParameters('address[], uint256[], bytes[], bytes32')

const MAX_RANGES = 200
const MAX_LOGS = 5000

export const encodeProposal = (actions: readonly Action[], descriptionHash: Hash): Hex =>
  encodeAbiParameters(proposalParams, [...unzipActions(actions), descriptionHash])

/** The id that OpenZeppelin's Governor gives a proposal, unless it numbers them. */
const hashProposal = (actions: readonly Action[], descriptionHash: Hash): bigint =>
  BigInt(keccak256(encodeProposal(actions, descriptionHash)))

/** The id by which one of OpenZeppelin's governors knows these actions. One that numbers proposals may have none. */
export async function fetchProposalId(
  rpc: Rpc,
  { address }: Governor,
  actions: readonly Action[],
  descriptionHash: Hash,
  signal?: AbortSignal,
): Promise<bigint | undefined> {
  const selector = (name: string): Hex => toFunctionSelector(`${name}(address[],uint256[],bytes[],bytes32)`)
  const ask = (name: string) => callTo(address, concat([selector(name), encodeProposal(actions, descriptionHash)]))
  const { id, hash } = await askAll(rpc, { id: ask('getProposalId'), hash: ask('hashProposal') }, signal)
  return wordIn(id) ?? wordIn(hash)
}

/** Whether the id stands for exactly these actions and this description. A log alone proves nothing. */
export async function matchesId(
  rpc: Rpc,
  governor: Governor,
  { id, actions, descriptionHash }: Proposal,
  signal?: AbortSignal,
): Promise<boolean> {
  if (!descriptionHash) return false
  if (hashProposal(actions, descriptionHash) === id) return true
  return (await fetchProposalId(rpc, governor, actions, descriptionHash, signal)) === id
}

function proposalOfLog({ data, blockNumber }: ChainLog): Proposal | [] {
  const fields = tryParameters(createdParams, data)
  if (!fields) return []
  const [id, proposer, targets, values, signatures, calldatas, , , description] = fields
  const actions = zipActions(targets, values, calldatas, signatures)
  if (!actions) return []
  return { id, actions, description, descriptionHash: keccak256(description), proposer, block: blockNumber }
}

export interface ProposalScan {
  /** The default is every block. */
  blocks?: readonly BlockRange[]
  /** Ends the scan with what it has. */
  stop?: AbortSignal
  onProgress?(covered: readonly BlockRange[]): void
}

/**
 * The proposals that a governor has logged, newest first, with the blocks that were covered. It never rejects. These
 * are only what the RPC says: `verifyProposal` confirms one.
 */
export async function scanProposals(
  rpc: Rpc,
  { address, clock }: Governor,
  { blocks = [{ from: 0, to: clock.head.number }], stop, onProgress }: ProposalScan = {},
): Promise<Omit<History, 'logs'> & { proposals: Proposal[] }> {
  const query = { address, anyOf: [[CREATED_TOPICS]] }
  const limits = { maxRanges: MAX_RANGES, maxLogs: MAX_LOGS }
  const { logs, ...coverage } = await scanHistory(rpc, { query, blocks, stop, onProgress, ...limits })
  return { ...coverage, proposals: logs.flatMap(proposalOfLog) }
}
