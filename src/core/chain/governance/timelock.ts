import { type Address, zeroAddress, zeroHash } from 'viem'
import { keccakOfText } from '../../abi/entries'
import { addressIn, askAll, callTo, NONSENSE_CALL, wordIn } from '../inspect/stateReads'
import type { Rpc } from '../rpc/rpc'
import { getter } from './encoding'

export const EXECUTOR_ROLE = keccakOfText('EXECUTOR_ROLE')

/** OpenZeppelin's TimelockController, or Compound's Timelock. `delay` is the least that a call waits, in seconds. */
export type Timelock = { address: Address; delay: bigint } & (
  | { family: 'openZeppelin' /** Anyone may execute. */; isOpen: boolean }
  | { family: 'compound'; admin?: Address /** How long a call stays executable. */; gracePeriod: bigint }
)

/** The timelock at an address, if its answers are a timelock's. It takes one round trip. */
export async function fetchTimelock(rpc: Rpc, address: Address, signal?: AbortSignal): Promise<Timelock | undefined> {
  const questions = {
    nonsense: callTo(address, NONSENSE_CALL),
    minDelay: getter(address, 'getMinDelay()'),
    timestamp: getter(address, 'getTimestamp(bytes32)', zeroHash),
    isOpen: getter(address, 'hasRole(bytes32,address)', EXECUTOR_ROLE, zeroAddress),
    delay: getter(address, 'delay()'),
    isQueued: getter(address, 'queuedTransactions(bytes32)', zeroHash),
    gracePeriod: getter(address, 'GRACE_PERIOD()'),
    admin: getter(address, 'admin()'),
  }
  const answers = await askAll(rpc, questions, signal)
  if (answers.nonsense !== '0x') return undefined
  const [minDelay, delay, gracePeriod] = [answers.minDelay, answers.delay, answers.gracePeriod].map(wordIn)
  if (minDelay !== undefined && wordIn(answers.timestamp) === 0n)
    return { family: 'openZeppelin', address, delay: minDelay, isOpen: wordIn(answers.isOpen) === 1n }
  if (delay === undefined || gracePeriod === undefined || wordIn(answers.isQueued) !== 0n) return undefined
  return { family: 'compound', address, delay, gracePeriod, admin: addressIn(answers.admin) }
}
