import { type Address, parseAbiParameters, zeroHash } from 'viem'
import { fetchDelayModule } from '../../chain/governance/delayModule'
import { fetchHeader } from '../../chain/logs/header'
import type { Hazard } from '../../evm/effects/hazards'
import { allFrames } from '../../evm/frames'
import type { Frame } from '../../evm/trace'
import { addressSpan } from '../../explain/phrase'
import {
  afterDelay,
  type DelayedFunction,
  executing,
  functionsOf,
  laterEnvelope,
  usualAssumptions,
} from './delayedFunction'
import { callsFrom, type Envelope } from './envelope'

const FROM_MODULE = '0x468721a7'
const params = parseAbiParameters('address, uint256, bytes, uint256')

const delayFunction = functionsOf(async (address, { network: { rpc }, now, signal }) => {
  const [module, head] = await Promise.all([fetchDelayModule(rpc, address, signal), fetchHeader(rpc, 'latest', signal)])
  return (
    module && { ...module, hasWaiting: module.queueNonce > module.txNonce, now: now ?? BigInt(head.timestamp) + 1n }
  )
})

/** A Safe answers a module's failed call with `false`, for which the Delay reverts. */
const failureIn = (root: Frame): Frame | undefined =>
  root.output === zeroHash ? (allFrames(root).find(({ error }) => error) ?? root) : undefined

/** The rule for a Safe's settings tells of their changes, and the Safe's `false` is told as a failure. */
function throughModule(safe: Address): Pick<Envelope, 'moduleOf' | 'accountsFor'> {
  const accountsFor = (hazard: Hazard): boolean =>
    hazard.kind === 'controlChange'
      ? hazard.address === safe
      : hazard.kind === 'swallowedFailure'
        ? hazard.frame.caller === safe
        : hazard.kind === 'falseReturn' && hazard.frame.target === safe
  return { moduleOf: safe, accountsFor }
}

const queueing = (name: string): DelayedFunction =>
  delayFunction(`${name}(address,uint256,bytes,uint8)`, params, ([to, value, data, operation], delay, call) => {
    const { address, safe, cooldown, hasWaiting, now } = delay
    const actions = [{ to, value, data, isDelegateCall: operation === 1n }]
    const waiting = hasWaiting ? [['The calls that wait in the module before it are skipped.']] : []
    const fromModule = { from: address, to: safe, data: `${FROM_MODULE}${call.data.slice(10)}` as const, value: 0n }
    return laterEnvelope('Delayed call', {
      step: ['queues a call in the Delay module ', addressSpan(address, true), afterDelay(cooldown)],
      executor: safe,
      calls: callsFrom(safe, actions),
      earliest: now + cooldown,
      assumptions: [['Nobody skips it, and it is executed in time.'], ...waiting, ...usualAssumptions([])],
      isInSequence: true,
      plan: async ({ network: { chainId } }) => ({ calls: [{ chainId, ...fromModule }] }),
      failureIn,
      ...throughModule(safe),
    })
  })

/** Zodiac's Delay, a module through which a Safe makes a call after a cooldown. */
export const zodiacDelayFunctions: readonly DelayedFunction[] = [
  queueing('execTransactionFromModule'),
  queueing('execTransactionFromModuleReturnData'),
  delayFunction(
    'executeNextTx(address,uint256,bytes,uint8)',
    params,
    ([to, value, data, operation], { safe }, call) => ({
      ...executing(call, ['a delayed call'], safe, [{ to, value, data, isDelegateCall: operation === 1n }]),
      ...throughModule(safe),
    }),
  ),
]
