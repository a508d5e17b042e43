import { zeroAddress, zeroHash } from 'viem'
import { asDuration } from '../../../abi/codec/readings'
import { keccakOfText } from '../../../abi/entries'
import type { Power } from '../reading/controller'
import type { Finding, Pattern } from './pattern'

const EXECUTOR = keccakOfText('EXECUTOR_ROLE')
const PASSIVE: readonly string[] = [EXECUTOR, keccakOfText('CANCELLER_ROLE')]
/** An admin can make itself a proposer at once, but only the timelock can change its own delay. */
const SCHEDULING = [keccakOfText('PROPOSER_ROLE'), keccakOfText('TIMELOCK_ADMIN_ROLE'), zeroHash]

/** Only the powers in `delayed` are known to wait. Any other, such as a bypasser's, is taken to act at once. */
function timelock(delay: bigint, delayed: readonly string[], interpret = (power: Power): Power => power): Finding {
  return {
    kind: 'timelock',
    notes: [delay > 0n ? `Its delay is ${asDuration(delay)}.` : 'It has no delay.'],
    interpret: (power) => (delayed.includes(power.id) ? { ...power, delay } : interpret(power)),
  }
}

export const openZeppelinTimelock: Pattern = async ({ address, reader }) => {
  const [delay, isOpen] = await Promise.all([
    reader.word(address, 'getMinDelay()'),
    reader.word(address, 'hasRole(bytes32,address)', EXECUTOR, zeroAddress),
  ])
  if (delay === undefined || isOpen === undefined) return undefined
  return timelock(delay, SCHEDULING, (power) =>
    PASSIVE.includes(power.id) ? { ...power, isPassive: true, isOpen: power.id === EXECUTOR && isOpen === 1n } : power,
  )
}

export const compoundTimelock: Pattern = async ({ address, reader }) => {
  const [delay, admin, isQueued] = await Promise.all([
    reader.word(address, 'delay()'),
    reader.word(address, 'admin()'),
    reader.word(address, 'queuedTransactions(bytes32)', zeroHash),
  ])
  if (delay === undefined || admin === undefined || isQueued === undefined) return undefined
  return timelock(delay, ['admin', 'pendingAdmin'])
}
