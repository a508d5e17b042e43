import { type Address, type Hash, parseAbiParameters, zeroHash } from 'viem'
import { asDate } from '../../abi/codec/readings'
import { type Action, getter, withSignature, zipActions } from '../../chain/governance/encoding'
import { type Operation, queuedParams } from '../../chain/governance/operations'
import { EXECUTOR_ROLE, fetchTimelock, type Timelock } from '../../chain/governance/timelock'
import { askAll, wordIn } from '../../chain/inspect/stateReads'
import { fetchHeader } from '../../chain/logs/header'
import { addressSpan, type Phrase } from '../../explain/phrase'
import { larger } from '../../lib/bigint'
import { counted } from '../../lib/words'
import {
  afterDelay,
  type DelayedCall,
  type DelayedFunction,
  executing,
  functionsOf,
  laterEnvelope,
  usualAssumptions,
} from './delayedFunction'
import { callsFrom, type Envelope, type EnvelopeContext } from './envelope'
import { asIfReady } from './later/asIfReady'

type Found = Timelock & { now: bigint }

/** It executes in place of a holder of the role, so that a grant of the role to a real account still shows. */
const SOME_EXECUTOR: Address = '0x00000000000000000000000000000000000E8ec0'

const timelockOf = (family: Timelock['family']) =>
  functionsOf(async (address, { network: { rpc }, now, signal }): Promise<Found | undefined> => {
    const [timelock, head] = await Promise.all([
      fetchTimelock(rpc, address, signal),
      fetchHeader(rpc, 'latest', signal),
    ])
    return timelock?.family === family ? { ...timelock, now: now ?? BigInt(head.timestamp) + 1n } : undefined
  })

async function mayExecute(timelock: Found, account: Address, { network, signal }: EnvelopeContext): Promise<boolean> {
  if (timelock.family === 'openZeppelin' && timelock.isOpen) return true
  const question = getter(timelock.address, 'hasRole(bytes32,address)', EXECUTOR_ROLE, account)
  return wordIn((await askAll(network.rpc, { question }, signal)).question) === 1n
}

async function scheduling(
  operation: Operation,
  delay: bigint,
  timelock: Found,
  { from }: DelayedCall,
  context: EnvelopeContext,
): Promise<Envelope> {
  const { address, now } = timelock
  const { actions, predecessor } = operation
  const isOwn = from !== undefined && (await mayExecute(timelock, from, context))
  const caller = isOwn ? { address: from } : { address: SOME_EXECUTOR, needsRole: true }
  const who: Phrase = isOwn ? [addressSpan(from)] : ['an account with the executor’s role']
  const first = predecessor === zeroHash ? [] : [[`Its predecessor, ${predecessor}, counts as executed.`]]
  return laterEnvelope('Scheduled calls', {
    step: [
      `schedules ${counted(actions.length, 'call')} on the timelock `,
      addressSpan(address, true),
      afterDelay(delay),
    ],
    executor: address,
    calls: callsFrom(address, actions),
    earliest: now + delay,
    assumptions: [['Nobody cancels it, and ', ...who, ' executes it.'], ...first, ...usualAssumptions(actions)],
    isInSequence: true,
    plan: (place) => asIfReady(place, address, operation, caller),
  })
}

const operationOf = (actions: readonly Action[], isBatch: boolean, predecessor: Hash, salt: Hash): Operation => ({
  actions,
  isBatch,
  predecessor,
  salt,
})

const controller = timelockOf('openZeppelin')
const compound = timelockOf('compound')

/** OpenZeppelin's TimelockController and Compound's Timelock. */
export const timelockFunctions: readonly DelayedFunction[] = [
  controller(
    'schedule(address,uint256,bytes,bytes32,bytes32,uint256)',
    parseAbiParameters('address, uint256, bytes, bytes32, bytes32, uint256'),
    ([to, value, data, predecessor, salt, delay], ...rest) =>
      scheduling(operationOf([{ to, value, data }], false, predecessor, salt), delay, ...rest),
  ),
  controller(
    'scheduleBatch(address[],uint256[],bytes[],bytes32,bytes32,uint256)',
    parseAbiParameters('address[], uint256[], bytes[], bytes32, bytes32, uint256'),
    ([targets, values, payloads, predecessor, salt, delay], ...rest) => {
      const actions = zipActions(targets, values, payloads)
      return actions && scheduling(operationOf(actions, true, predecessor, salt), delay, ...rest)
    },
  ),
  controller(
    'execute(address,uint256,bytes,bytes32,bytes32)',
    parseAbiParameters('address, uint256, bytes'),
    ([to, value, data], { address }, call) => executing(call, ['a scheduled call'], address, [{ to, value, data }]),
  ),
  controller(
    'executeBatch(address[],uint256[],bytes[],bytes32,bytes32)',
    parseAbiParameters('address[], uint256[], bytes[]'),
    (lists, { address }, call) => {
      const actions = zipActions(...lists)
      return actions?.length ? executing(call, ['a scheduled batch'], address, actions) : undefined
    },
  ),
  compound(
    'queueTransaction(address,uint256,string,bytes,uint256)',
    queuedParams,
    ([to, value, signature, data, eta], { address, now }) => {
      const actions = [{ to, value, data: withSignature(signature, data) }]
      return laterEnvelope('Scheduled call', {
        step: [
          'queues a call on the timelock ',
          addressSpan(address, true),
          `, for ${asDate(eta) ?? `the time ${eta}`}`,
        ],
        executor: address,
        calls: callsFrom(address, actions),
        earliest: larger(eta, now),
        assumptions: [['Nobody cancels it, and the timelock’s admin executes it.'], ...usualAssumptions(actions)],
        isInSequence: true,
      })
    },
  ),
  compound(
    'executeTransaction(address,uint256,string,bytes,uint256)',
    queuedParams,
    ([to, value, signature, data], { address }, call) =>
      executing(call, ['a queued call'], address, [{ to, value, data: withSignature(signature, data) }]),
  ),
]
