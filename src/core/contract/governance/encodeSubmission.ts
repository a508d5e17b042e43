import { encodeFunctionData, type Hash, type Hex, parseAbi, zeroHash } from 'viem'
import { toWord } from '../../abi/word'
import { type Action, getter, unzipActions } from '../../chain/governance/encoding'
import type { Governor } from '../../chain/governance/governor'
import { operationId } from '../../chain/governance/operations'
import { askAll, wordIn } from '../../chain/inspect/stateReads'
import type { Rpc } from '../../chain/rpc/rpc'
import { larger } from '../../lib/bigint'
import { nowInSeconds } from '../../lib/time'
import type { Governance } from './fetchGovernance'

/** What a submission needs beside its calls. Each kind of contract reads only its own. */
export interface Terms {
  description: string
  /** In seconds. */
  delay: bigint
  /** Only Venus's governor has types of proposal. */
  type: number
}

const abi = parseAbi([
  'function propose(address[], uint256[], bytes[], string)',
  'function scheduleBatch(address[], uint256[], bytes[], bytes32, bytes32, uint256)',
  'function queueTransaction(address, uint256, string, bytes, uint256)',
  'function execTransactionFromModule(address, uint256, bytes, uint8)',
])
const bravoAbi = parseAbi([
  'function propose(address[], uint256[], string[], bytes[], string)',
  'function propose(address[], uint256[], string[], bytes[], string, uint8)',
])

const DONE = 1n
const SALTS_AT_ONCE = 32
const MAX_SALTS = 1024

/** These contracts execute each call on its own, so several would not be all or nothing. */
const takesOneCall = (governance: Governance): boolean =>
  governance.kind === 'delay' || (governance.kind === 'timelock' && governance.timelock.family === 'compound')

function encodePropose({ family, hasProposalTypes }: Governor, actions: readonly Action[], terms: Terms): Hex {
  const [targets, values, calldatas] = unzipActions(actions)
  const { description, type } = terms
  if (family === 'openZeppelin')
    return encodeFunctionData({ abi, functionName: 'propose', args: [targets, values, calldatas, description] })
  // With an empty signature, Compound's timelock sends the calldata as it is.
  const args = [targets, values, actions.map(() => ''), calldatas, description] as const
  return encodeFunctionData({ abi: bravoAbi, functionName: 'propose', args: hasProposalTypes ? [...args, type] : args })
}

/**
 * The first salt under which these calls have not been executed. So last month's payments can be made again, while
 * scheduling the same calls twice by mistake meets the operation that is pending, and fails.
 */
async function findSalt(
  rpc: Rpc,
  { address }: Governance,
  actions: readonly Action[],
  signal?: AbortSignal,
): Promise<Hash> {
  for (let first = 0; first < MAX_SALTS; first += SALTS_AT_ONCE) {
    const salts = Array.from({ length: SALTS_AT_ONCE }, (_, at) => toWord(first + at))
    const idOf = (salt: Hash): Hash => operationId({ actions, isBatch: true, predecessor: zeroHash, salt })
    const questions = salts.map((salt) => [salt, getter(address, 'getTimestamp(bytes32)', idOf(salt))] as const)
    const times = await askAll(rpc, Object.fromEntries(questions), signal)
    const salt = salts.find((each) => wordIn(times[each] ?? '0x') !== DONE)
    if (salt) return salt
  }
  throw new Error('The timelock says that these calls have been executed under every salt that was tried.')
}

/** The calldata that proposes calls to a governor, or has them wait in a timelock or a Delay module. */
export async function encodeSubmission(
  rpc: Rpc,
  governance: Governance,
  actions: readonly Action[],
  terms: Terms,
  signal?: AbortSignal,
): Promise<Hex> {
  if (governance.kind === 'governor') return encodePropose(governance.governor, actions, terms)
  if (!takesOneCall(governance)) {
    const args = [
      ...unzipActions(actions),
      zeroHash,
      await findSalt(rpc, governance, actions, signal),
      terms.delay,
    ] as const
    return encodeFunctionData({ abi, functionName: 'scheduleBatch', args })
  }
  const [only] = actions
  if (!only || actions.length > 1)
    throw new Error('This contract takes one call at a time, and cannot keep several together. Leave one in the queue.')
  const { to, value, data } = only
  if (governance.kind === 'delay')
    return encodeFunctionData({ abi, functionName: 'execTransactionFromModule', args: [to, value, data, 0] })
  const eta = larger(BigInt(governance.head.timestamp), nowInSeconds()) + terms.delay
  return encodeFunctionData({ abi, functionName: 'queueTransaction', args: [to, value, '', data, eta] })
}
