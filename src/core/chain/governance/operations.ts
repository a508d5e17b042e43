import {
  type Address,
  encodeAbiParameters,
  encodeFunctionData,
  type Hash,
  type Hex,
  keccak256,
  pad,
  parseAbi,
  parseAbiParameters,
} from 'viem'
import { toWord } from '../../abi/word'
import { type Action, unzipActions } from './encoding'
import type { Governor } from './governor'

/** What OpenZeppelin's timelock schedules and executes as one. */
export interface Operation {
  actions: readonly Action[]
  /** Whether it goes through `scheduleBatch`, which gives even a single call another id. */
  isBatch: boolean
  /** The operation that must be executed first, or zero. */
  predecessor: Hash
  salt: Hash
}

const abi = parseAbi([
  'function execute(address, uint256, bytes, bytes32, bytes32)',
  'function executeBatch(address[], uint256[], bytes[], bytes32, bytes32)',
])

/** The calldata that executes an operation. */
export function encodeExecution({ actions, isBatch, predecessor, salt }: Operation): Hex {
  const [only] = actions
  return only && !isBatch
    ? encodeFunctionData({ abi, functionName: 'execute', args: [only.to, only.value, only.data, predecessor, salt] })
    : encodeFunctionData({ abi, functionName: 'executeBatch', args: [...unzipActions(actions), predecessor, salt] })
}

/** An operation's id is the hash of the arguments that execute it. */
export const operationId = (operation: Operation): Hash => keccak256(`0x${encodeExecution(operation).slice(10)}`)

/** The operation that one of OpenZeppelin's governors schedules for a proposal. */
export function operationOf(governor: Governor, actions: readonly Action[], descriptionHash: Hash): Operation {
  const own = governor.isVersion5 ? BigInt(pad(governor.address, { dir: 'right' })) : 0n
  return { actions, isBatch: true, predecessor: toWord(0), salt: toWord(own ^ BigInt(descriptionHash)) }
}

/** The arguments of `queueTransaction` and `executeTransaction` on Compound's timelock, with the signature as bytes. */
export const queuedParams = parseAbiParameters('address, uint256, bytes, bytes, uint256')

export type QueuedTransaction = readonly [target: Address, value: bigint, signature: Hex, data: Hex, eta: bigint]

export const queuedId = (transaction: QueuedTransaction): Hash =>
  keccak256(encodeAbiParameters(queuedParams, transaction))
