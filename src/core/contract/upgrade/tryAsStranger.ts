import { type Address, concat, getAddress, type Hex, numberToHex, pad, parseEther } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { toWord } from '../../abi/word'
import type { RecoveredFunction } from '../../chain/inspect/dispatcher'
import { PROXY_SLOTS } from '../../chain/inspect/proxySlots'
import { accessChanges } from '../../evm/effects/accessChanges'
import { approvals } from '../../evm/effects/approvals'
import { balanceChanges } from '../../evm/effects/balanceChanges'
import { controlChanges } from '../../evm/effects/controlChanges'
import { borrowsCode, lastingFrames, selectorOf } from '../../evm/frames'
import { balanceKey, codeKey } from '../../evm/state/stateKey'
import type { Frame, Trace } from '../../evm/trace'
import type { GetterComparison } from './compareGetters'
import { HARMS, type Harm } from './harms'
import { sampleCall } from './sampleCall'
import type { Side, Sides } from './sides'

export interface Opening {
  fn: RecoveredFunction
  harm: Harm
  /** False for a function that was there before, and did not let a stranger do this. */
  isAdded: boolean
  token?: Address
  /** The getter of the setting that changes. */
  setting?: RecoveredFunction
}

type Seen = Pick<Opening, 'harm' | 'token' | 'setting'>

/**
 * A made-up contract that passes for a token which the proxy holds, and for an implementation. It answers
 * `proxiableUUID()` with the ERC-1967 slot, and everything else with 1.
 */
export const DECOY = getAddress(pad('0xdec01ca11b0a2', { size: 20 }))
const DECOY_CODE = concat([
  '0x60003560e01c6352d1902d147f',
  toWord(BigInt(PROXY_SLOTS.eip1967) - 1n),
  '0x0260010160005260206000f3',
])

const argument = ({ input }: Frame, at: number): bigint => BigInt(`0x0${input.slice(10 + 64 * at, 74 + 64 * at)}`)

/** A deposit or a swap also takes the token in, and a flash loan also calls its borrower. */
function givesDecoyAway(calls: readonly Frame[], { stranger }: Side): boolean {
  const giving = (frame: Frame): boolean => {
    const selector = selectorOf(frame)
    if (selector === SELECTORS.transfer) return argument(frame, 1) > 0n
    if (selector === SELECTORS.approve) return argument(frame, 0) === BigInt(stranger)
    const isPull = selector === SELECTORS.transferFrom || selector === SELECTORS.safeTransferItem
    return isPull && ![stranger, DECOY].map(BigInt).includes(argument(frame, 0))
  }
  return calls.length > 0 && calls.every(giving)
}

function harmIn(trace: Trace, side: Side, variables: GetterComparison['variables']): Seen | undefined {
  const { root, storage = [] } = trace
  const { proxy, stranger } = side
  if (root.error) return undefined
  const frames = lastingFrames(root).filter(({ caller }) => caller === proxy)
  const controls = controlChanges(trace).map(({ control }) => control)
  const runsDecoy = frames.some(
    ({ kind, target }) => kind === 'selfdestruct' || (borrowsCode(kind) && target === DECOY),
  )
  if (runsDecoy || controls.includes('implementation') || controls.includes('beacon')) return { harm: 'code' }
  const grants = accessChanges(trace).some((change) =>
    change.kind === 'roleBits' ? change.bits > 0n : change.kind === 'grant' || change.kind === 'offer',
  )
  if (grants || controls.length > 0) return { harm: 'control' }

  const toDecoy = frames.filter(({ kind, target }) => kind === 'call' && target === DECOY)
  if (givesDecoyAway(toDecoy, side)) return { harm: 'anyToken' }
  const holders = balanceChanges(root)
  const changesOf = (address: Address) => holders.find(({ holder }) => holder === address)?.changes ?? []
  // A contract that gets something back, as when it invests its funds, gives nothing away.
  const lost = changesOf(proxy).every(({ amount }) => amount < 0n) ? changesOf(proxy)[0]?.asset : undefined
  const approved = approvals(root).find(({ owner, spender }) => owner === proxy && spender === stranger)
  if (lost) return lost.kind === 'native' ? { harm: 'currency' } : { harm: 'token', token: lost.token }
  if (approved) return { harm: 'token', token: approved.token }
  const gained = toDecoy.length === 0 ? changesOf(stranger).find(({ amount }) => amount > 0n)?.asset : undefined
  if (gained) return { harm: 'gain', token: gained.kind === 'native' ? undefined : gained.token }

  // Only a variable that takes the caller's own argument is a setting. A counter or a timestamp is none.
  const isArgument = (after: Hex): boolean => BigInt(after) === 1n || after.includes(stranger.slice(2).toLowerCase())
  const set = storage.find(
    ({ address, slot, before, after }) =>
      address === proxy && variables.has(slot) && BigInt(before) !== 0n && isArgument(after),
  )
  return set && root.input.length > 10 ? { harm: 'setting', setting: variables.get(set.slot) } : undefined
}

/** The proxy holds some currency here, since it may hold some later. */
const withBait = (side: Side): Side => ({
  ...side,
  sandbox: side.sandbox.with(
    new Map([
      [codeKey(DECOY), DECOY_CODE],
      [balanceKey(side.proxy), numberToHex(parseEther('1'))],
    ]),
  ),
})

function trialsOf(fn: RecoveredFunction, stranger: Address): Hex[] {
  const bytes = concat([SELECTORS.transfer, toWord(BigInt(stranger)), toWord(1)])
  const pairs = [stranger, DECOY].flatMap((first) => [stranger, DECOY].map((rest) => [first, rest] as const))
  return [...new Set(pairs.flatMap((addresses) => sampleCall(fn, { addresses, bytes }) ?? []))]
}

/** Calls each function from a stranger on the upgraded state, and keeps the harms that the old code did not allow. */
export async function tryAsStranger(
  sides: Sides,
  functions: readonly { fn: RecoveredFunction; isAdded: boolean }[],
  comparing: Promise<GetterComparison>,
): Promise<Opening[]> {
  const [before, after] = [withBait(sides.before), withBait(sides.after)]
  const harmOf = async (side: Side, calldata: Hex): Promise<Seen | undefined> =>
    harmIn(await side.sandbox.call(side.stranger, side.proxy, calldata), side, (await comparing).variables)

  const trying = functions.map(async ({ fn, isAdded }) => {
    const trials = trialsOf(fn, after.stranger).map(async (calldata): Promise<Opening | []> => {
      const seen = await harmOf(after, calldata)
      const wasOpen = seen && !isAdded && (await harmOf(before, calldata))
      return seen && !wasOpen ? { ...seen, fn, isAdded } : []
    })
    const found = (await Promise.all(trials)).flat()
    return found.sort((a, b) => HARMS.indexOf(a.harm) - HARMS.indexOf(b.harm)).slice(0, 1)
  })
  return (await Promise.all(trying)).flat()
}
