import { type Address, concat, type Hex, toFunctionSelector } from 'viem'
import { recoverFunctions } from '#recoverFunctions'
import { toWord } from '../../abi/word'
import type { RecoveredFunction } from '../../chain/inspect/dispatcher'
import { lastingFrames, selectorOf } from '../../evm/frames'
import type { State } from '../../evm/state/stateKey'
import type { Frame } from '../../evm/trace'
import { compareGetters, type Getter, type Shift } from './compareGetters'
import type { Side, Sides } from './sides'
import { type Opening, tryAsStranger } from './tryAsStranger'

export interface Implementation {
  address: Address
  code: Hex
}

/** What an upgrade changes, as far as running the two codes shows. */
export interface Upgrade {
  /** The proxy or the beacon. */
  address: Address
  /** For a beacon, the one of its proxies on which the codes were compared. */
  proxy?: Address
  /** No proxy of the beacon was found, so there are no values, and nothing was tried. */
  lacksProxy: boolean
  before: Implementation
  after: Implementation
  added: RecoveredFunction[]
  removed: RecoveredFunction[]
  getters: Getter[]
  shifts: Shift[]
  openings: Opening[]
  /** Set if no further upgrade can follow, or none by `upgrader`, who makes this one. */
  lock?: { cause: 'noFunction' | 'refused'; upgrader: Address }
  /** Why some functions were neither compared nor tried. */
  omission?: 'unreadable' | 'tooMany'
}

export const MAX_FUNCTIONS = 200

const UPGRADE_TO = toFunctionSelector('upgradeTo(address)')
const UPGRADE_TO_AND_CALL = toFunctionSelector('upgradeToAndCall(address,bytes)')
const isUpgrading = (selector: Hex): boolean => selector === UPGRADE_TO || selector === UPGRADE_TO_AND_CALL

/** Whether `from` can upgrade to the code that is already there. */
async function mayUpgrade({ sandbox, proxy, implementation }: Side, from: Address): Promise<boolean> {
  const target = toWord(BigInt(implementation))
  const trials = [concat([UPGRADE_TO, target]), concat([UPGRADE_TO_AND_CALL, target, toWord(64), toWord(0)])]
  const traces = await Promise.all(trials.map((data) => sandbox.call(from, proxy, data)))
  return traces.some(({ root }) => !root.error)
}

/** Only an implementation that upgrades its own proxy can take that ability away. */
async function findLock(sides: Sides, root: Frame, functions: readonly RecoveredFunction[]): Promise<Upgrade['lock']> {
  const { proxy, implementation } = sides.before
  const upgrader = lastingFrames(root).find(
    (frame) => frame.storageAddress === proxy && frame.target === implementation && isUpgrading(selectorOf(frame)),
  )?.sender
  if (!upgrader) return undefined
  const [could, can] = await Promise.all([mayUpgrade(sides.before, upgrader), mayUpgrade(sides.after, upgrader)])
  if (!functions.some(({ selector }) => isUpgrading(selector)) && !can) return { cause: 'noFunction', upgrader }
  return could && !can ? { cause: 'refused', upgrader } : undefined
}

/** `root` is the call that upgrades, and `written` all that is written between the two sides. */
export async function compareUpgrade(address: Address, sides: Sides, root: Frame, written: State): Promise<Upgrade> {
  async function readCode({ sandbox, implementation }: Side) {
    const code = await sandbox.codeAt(implementation)
    return { address: implementation, code, functions: code === '0x' ? [] : await recoverFunctions(code) }
  }
  const [{ functions: old, ...before }, { functions: next, ...after }] = await Promise.all([
    readCode(sides.before),
    readCode(sides.after),
  ])
  const notIn = (others: readonly RecoveredFunction[]) => (fn: RecoveredFunction) =>
    !others.some(({ selector }) => selector === fn.selector)
  const [added, removed] = [next.filter(notIn(old)), old.filter(notIn(next))]
  const lacksProxy = sides.through === 'emptyProxy'
  const proxy = sides.through === 'beaconProxy' ? sides.after.proxy : undefined
  const upgrade = { address, proxy, lacksProxy, before, after, added, removed, getters: [], shifts: [], openings: [] }
  if (after.code === '0x') return upgrade
  if (next.length === 0) return { ...upgrade, removed: [], omission: 'unreadable' }
  if (Math.max(old.length, next.length) > MAX_FUNCTIONS) return { ...upgrade, omission: 'tooMany' }

  const comparing = compareGetters(sides, { before: old, after: next }, written)
  if (lacksProxy) return { ...upgrade, shifts: (await comparing).shifts }
  // The reader of bytecode can take a function that writes for a getter, so every added one is tried.
  const tried = next
    .map((fn) => ({ fn, isAdded: added.includes(fn) }))
    .filter(({ fn, isAdded }) => isAdded || !fn.seemsReadOnly)
  const [{ getters, shifts }, openings, lock] = await Promise.all([
    comparing,
    tryAsStranger(sides, tried, comparing),
    findLock(sides, root, next),
  ])
  return { ...upgrade, getters, shifts, openings, lock }
}
