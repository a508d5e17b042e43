import { type Address, type Hex, hexToString, size, slice } from 'viem'
import { addressIn, askAll, callTo, NONSENSE_CALL, wordIn } from '../inspect/stateReads'
import { fetchHeader, type Header } from '../logs/header'
import type { Network } from '../network'
import { type Action, getter, tryParameters } from './encoding'
import { fetchTimelock, type Timelock } from './timelock'

/** What a governor counts its votes' starts and ends in (ERC-6372). */
export interface Clock {
  unit: 'block' | 'second'
  now: bigint
  /** For blocks this is a guess. */
  secondsPerTick: number
  /** The block at which it was read. */
  head: Header
}

export interface Governor {
  address: Address
  /** `compound` is Bravo, Alpha and their forks, which store actions under ids that count up. */
  family: 'openZeppelin' | 'compound'
  clock: Clock
  /** These two are in the clock's unit. */
  votingDelay: bigint
  votingPeriod: bigint
  /** Whom the actions' targets see as the sender: the timelock, or else the governor. */
  executor: Address
  /** It is absent too where the executor is a timelock of an unknown kind. */
  timelock?: Timelock
  /** Whether 0, 1 and 2 stand for against, for and abstain. */
  countsAsBravo: boolean
  /** Whether abstaining helps a proposal to reach its quorum. */
  abstainsToQuorum: boolean
  /** OpenZeppelin's 5 mixes the governor's address into its timelock's salt. */
  isVersion5: boolean
  /** Venus's Bravo has a timelock and a voting period for each type of proposal. */
  hasProposalTypes: boolean
}

type Chain = Pick<Network, 'rpc' | 'blockTime'>

const ETHEREUM_BLOCK_TIME = 12
/** A clock that was read beside the head is this close to it, if it counts the same blocks. */
const SAME_BLOCKS = 1000

const textIn = (answer: Hex): string | undefined => {
  const [bytes] = tryParameters([{ type: 'bytes' }], answer) ?? []
  return bytes && hexToString(bytes)
}

function clockOf(mode: string | undefined, stated: bigint | undefined, head: Header, blockTime: number): Clock {
  if (mode?.includes('mode=timestamp'))
    return { unit: 'second', now: stated ?? BigInt(head.timestamp), secondsPerTick: 1, head }
  const now = stated ?? BigInt(head.number)
  // Arbitrum's contracts count Ethereum's blocks.
  const isOwn = Math.abs(Number(now) - head.number) < SAME_BLOCKS
  return { unit: 'block', now, secondsPerTick: isOwn ? blockTime : ETHEREUM_BLOCK_TIME, head }
}

/** The governor at an address, if its answers are a governor's. It takes a round trip, and one more for a timelock. */
export async function fetchGovernor(
  { rpc, blockTime }: Chain,
  address: Address,
  signal?: AbortSignal,
): Promise<Governor | undefined> {
  const questions = {
    nonsense: callTo(address, NONSENSE_CALL),
    counting: getter(address, 'COUNTING_MODE()'),
    votingDelay: getter(address, 'votingDelay()'),
    votingPeriod: getter(address, 'votingPeriod()'),
    timelock: getter(address, 'timelock()'),
    clock: getter(address, 'clock()'),
    clockMode: getter(address, 'CLOCK_MODE()'),
    needsQueuing: getter(address, 'proposalNeedsQueuing(uint256)', 0n),
    proposalCount: getter(address, 'proposalCount()'),
    firstTimelock: getter(address, 'proposalTimelocks(uint256)', 0n),
  }
  const [answers, head] = await Promise.all([askAll(rpc, questions, signal), fetchHeader(rpc, 'latest', signal)])
  const [votingDelay, votingPeriod] = [answers.votingDelay, answers.votingPeriod].map(wordIn)
  if (answers.nonsense !== '0x' || votingDelay === undefined || votingPeriod === undefined) return undefined
  const counting = textIn(answers.counting)
  const firstTimelock = addressIn(answers.firstTimelock)
  const executor = firstTimelock ?? addressIn(answers.timelock)
  if (counting === undefined && (!executor || wordIn(answers.proposalCount) === undefined)) return undefined
  const terms = new URLSearchParams(counting ?? 'support=bravo&quorum=bravo')
  return {
    address,
    family: counting === undefined ? 'compound' : 'openZeppelin',
    clock: clockOf(textIn(answers.clockMode), wordIn(answers.clock), head, blockTime),
    votingDelay,
    votingPeriod,
    executor: executor ?? address,
    timelock: executor && (await fetchTimelock(rpc, executor, signal)),
    countsAsBravo: terms.get('support')?.split(',').includes('bravo') ?? false,
    abstainsToQuorum: !['bravo', 'for'].includes(terms.get('quorum') ?? ''),
    isVersion5: answers.needsQueuing !== '0x',
    hasProposalTypes: firstTimelock !== undefined,
  }
}

/** The governor as it treats one type of proposal, where it has types. */
export async function forProposalType(
  { rpc }: Chain,
  governor: Governor,
  type: bigint | undefined,
  signal?: AbortSignal,
): Promise<Governor> {
  if (!governor.hasProposalTypes || type === undefined) return governor
  const questions = {
    timelock: getter(governor.address, 'proposalTimelocks(uint256)', type),
    config: getter(governor.address, 'proposalConfigs(uint256)', type),
  }
  const { timelock, config } = await askAll(rpc, questions, signal)
  const executor = addressIn(timelock)
  if (!executor || size(config) < 64) return governor
  return {
    ...governor,
    votingDelay: BigInt(slice(config, 0, 32)),
    votingPeriod: BigInt(slice(config, 32, 64)),
    executor,
    timelock: await fetchTimelock(rpc, executor, signal),
  }
}

/** When a governor's clock shows `tick`, in seconds. For a clock of blocks it is an estimate. */
export function timeOf({ now, secondsPerTick, head }: Clock, tick: bigint): bigint {
  return BigInt(head.timestamp) + ((tick - now) * BigInt(Math.round(secondsPerTick * 1000))) / 1000n
}

/** Compound's own governors pass each action's currency on to the timelock, so whoever executes has to supply it. */
export const suppliedValue = ({ family, hasProposalTypes }: Governor, actions: readonly Action[]): bigint =>
  family === 'compound' && !hasProposalTypes ? actions.reduce((sum, { value }) => sum + value, 0n) : 0n
