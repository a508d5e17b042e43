import {
  concat,
  encodeAbiParameters,
  type Hash,
  type Hex,
  parseAbiParameters,
  toEventSelector,
  toFunctionSelector,
  zeroHash,
} from 'viem'
import { wordToAddress } from '../../abi/word'
import { askAll, wordIn } from '../inspect/stateReads'
import type { ChainLog } from '../logs/chainLog'
import { fetchHeader } from '../logs/header'
import { type History, scanHistory } from '../logs/scanHistory'
import type { Rpc } from '../rpc/rpc'
import { type Action, getter, tryParameters, withSignature } from './encoding'
import { encodeExecution, type Operation, operationId, queuedId, queuedParams } from './operations'
import type { ProposalScan } from './proposals'
import type { Timelock } from './timelock'

/** Calls that wait in a timelock. */
export interface PendingOperation {
  id: Hash
  actions: readonly Action[]
  /**
   * The calldata that executes it. It is absent where the logs do not hash to the id, so that the actions are
   * unverified: before 4.9, OpenZeppelin's timelock did not log a salt.
   */
  execution?: Hex
  predecessor?: Hash
  /** These two are in seconds. Only Compound's calls expire. */
  readyAt: bigint
  expiresAt?: bigint
  /** The block of its log. */
  block: number
}

const SCHEDULED = toEventSelector('CallScheduled(bytes32,uint256,address,uint256,bytes,bytes32,uint256)')
const SALT = toEventSelector('CallSalt(bytes32,bytes32)')
const QUEUED = toEventSelector('QueueTransaction(bytes32,address,uint256,string,bytes,uint256)')
const EXECUTE_TRANSACTION = toFunctionSelector('executeTransaction(address,uint256,string,bytes,uint256)')
const scheduledParams = parseAbiParameters('address, uint256, bytes, bytes32, uint256')
const queuedLogParams = parseAbiParameters('uint256, bytes, bytes, uint256')

const DONE = 1n
const MAX_RANGES = 200
const MAX_LOGS = 5000

/** `logs` are those of one id, newest first. A cancelled operation can be scheduled again, so the newest count. */
function scheduled(id: Hash, logs: readonly ChainLog[], readyAt: bigint): PendingOperation | [] {
  const calls = logs.filter(({ topics }) => topics[0] === SCHEDULED)
  const newest = calls.slice(0, calls.findIndex(({ topics }) => topics[2] === zeroHash) + 1).reverse()
  const fields = newest.flatMap(({ data }) =>
    [tryParameters(scheduledParams, data)].filter((each) => each !== undefined),
  )
  const [predecessor, block] = [fields[0]?.[3], newest[0]?.blockNumber]
  if (!predecessor || block === undefined) return []
  const actions = fields.map(([to, value, data]) => ({ to, value, data }))
  const salt = logs.find(({ topics }) => topics[0] === SALT)?.data ?? zeroHash
  const candidates = [true, false].map((isBatch): Operation => ({ actions, isBatch, predecessor, salt }))
  const operation = candidates.find((each) => (each.isBatch || actions.length === 1) && operationId(each) === id)
  const after = predecessor === zeroHash ? {} : { predecessor }
  return { id, actions, execution: operation && encodeExecution(operation), ...after, readyAt, block }
}

function queued(id: Hash, [log]: readonly ChainLog[], gracePeriod: bigint): PendingOperation | [] {
  const fields = log && tryParameters(queuedLogParams, log.data)
  if (!log?.topics[2] || !fields) return []
  const to = wordToAddress(log.topics[2])
  const [value, signature, data, eta] = fields
  const execution = concat([EXECUTE_TRANSACTION, encodeAbiParameters(queuedParams, [to, ...fields])])
  return {
    id,
    actions: [{ to, value, data: withSignature(signature, data) }],
    execution: queuedId([to, ...fields]) === id ? execution : undefined,
    readyAt: eta,
    expiresAt: eta + gracePeriod,
    block: log.blockNumber,
  }
}

/** What waits in a timelock, newest first: found in logs, and confirmed by a read. It says which blocks it covered. */
export async function scanOperations(
  rpc: Rpc,
  timelock: Timelock,
  { blocks, stop, onProgress }: ProposalScan = {},
): Promise<Omit<History, 'logs'> & { operations: PendingOperation[] }> {
  const { address, family } = timelock
  const { logs, ...coverage } = await scanHistory(rpc, {
    query: { address, anyOf: [[family === 'compound' ? QUEUED : [SCHEDULED, SALT]]] },
    blocks: blocks ?? [{ from: 0, to: (await fetchHeader(rpc, 'latest')).number }],
    maxRanges: MAX_RANGES,
    maxLogs: MAX_LOGS,
    stop,
    onProgress,
  })
  const byId = new Map<Hash, ChainLog[]>()
  for (const log of logs) if (log.topics[1]) byId.set(log.topics[1], [...(byId.get(log.topics[1]) ?? []), log])
  const signature = family === 'compound' ? 'queuedTransactions(bytes32)' : 'getTimestamp(bytes32)'
  const questions = Object.fromEntries([...byId.keys()].map((id) => [id, getter(address, signature, id)]))
  const answers = await askAll(rpc, questions)
  const operations = [...byId].flatMap(([id, own]) => {
    const word = wordIn(answers[id] ?? '0x') ?? 0n
    if (timelock.family === 'compound') return word === 1n ? queued(id, own, timelock.gracePeriod) : []
    return word > DONE ? scheduled(id, own, word) : []
  })
  return { ...coverage, operations }
}
