import { type Hex, size } from 'viem'
import type { RecoveredFunction } from '../../chain/inspect/dispatcher'
import { allFrames } from '../../evm/frames'
import { type State, storageKey } from '../../evm/state/stateKey'
import { sampleCall } from './sampleCall'
import type { Side, Sides } from './sides'

/** What a getter returns. A side on which the function does not exist has no answer. */
export type Answer = Hex | 'reverts'

export interface Getter {
  fn: RecoveredFunction
  before?: Answer
  after?: Answer
}

/** A getter that looks for its variable in another place than before. The slots are equal if only its offset moves. */
export interface Shift extends Getter {
  from: Hex
  to: Hex
}

export interface GetterComparison {
  /** Those without arguments. */
  getters: Getter[]
  shifts: Shift[]
  /** The slots in which the new code keeps the variables that have such a getter. */
  variables: Map<Hex, RecoveredFunction>
}

interface Reading {
  answer: Answer
  /** The one slot that a plain getter reads. A getter that computes its value from several has none. */
  slot?: Hex
}

/** Every byte is different, so a value cut from it tells its offset. */
const RULER: Hex = '0x0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f20'

const isText = (output: Hex): boolean => size(output) >= 64 && BigInt(output.slice(0, 66)) === 32n

async function read({ sandbox, proxy, implementation, stranger }: Side, data: Hex): Promise<Reading> {
  const { root } = await sandbox.call(stranger, proxy, data)
  if (root.error) return { answer: 'reverts' }
  // The proxy's own reading of its implementation slot is no part of the getter.
  const own = allFrames(root).find(({ kind, target }) => kind === 'delegatecall' && target === implementation)
  const frames = own ? allFrames(own).filter(({ storageAddress }) => storageAddress === proxy) : []
  const slots = [...new Set(frames.flatMap(({ reads }) => reads.map(({ slot }) => slot)))]
  return { answer: root.output, slot: slots.length === 1 || isText(root.output) ? slots[0] : undefined }
}

/** Whether the two sides cut different bytes out of one slot, as against computing something else from the same. */
async function movesInSlot({ before, after }: Sides, data: Hex, slot: Hex): Promise<boolean> {
  async function bytesRead(side: Side): Promise<string | undefined> {
    const sandbox = side.sandbox.with(new Map([[storageKey(side.proxy, slot), RULER]]))
    const { answer } = await read({ ...side, sandbox }, data)
    const digits = answer.slice(2).replace(/^(00)+|(00)+$/g, '')
    return answer.length === 66 && digits !== '' && RULER.includes(digits) ? digits : undefined
  }
  const [old, next] = await Promise.all([bytesRead(before), bytesRead(after)])
  return old !== undefined && next !== undefined
}

/**
 * Calls every getter on both sides, and watches which slot each reads. A value that changes proves nothing, since an
 * upgrade may mean it. A shift is a getter that turns to a place which the upgrade has not filled.
 */
export async function compareGetters(
  sides: Sides,
  functions: { before: readonly RecoveredFunction[]; after: readonly RecoveredFunction[] },
  written: State,
): Promise<GetterComparison> {
  const { proxy, stranger } = sides.before
  const all = new Map([...functions.after, ...functions.before].map((fn) => [fn.selector, fn]))
  const reading = [...all.values()].map(async (fn) => {
    const isOn = (side: 'before' | 'after'): boolean => functions[side].some((each) => each.selector === fn.selector)
    const isComparable = fn.seemsReadOnly && (fn.types === '' || (isOn('before') && isOn('after')))
    const data = isComparable && sampleCall(fn, { addresses: [stranger, stranger], bytes: '0x' })
    if (!data) return []
    const readOn = (side: 'before' | 'after') => (isOn(side) ? read(sides[side], data) : undefined)
    const [before, after] = await Promise.all([readOn('before'), readOn('after')])
    return { fn, data, before, after }
  })
  const readings = (await Promise.all(reading)).flat()
  const oldSlots = new Set(readings.map(({ before }) => before?.slot))

  const shifting = readings.map(async ({ fn, data, before, after }): Promise<Shift | []> => {
    if (!before?.slot || !after?.slot || written.has(storageKey(proxy, after.slot))) return []
    const [from, to] = [before.slot, after.slot]
    const differs = before.answer !== after.answer
    // An empty proxy has no values, and a made-up key has no entry, so there the place alone must tell.
    const mayHoldValue = differs || oldSlots.has(to) || fn.types !== '' || sides.through === 'emptyProxy'
    const isShift = from === to ? differs && (await movesInSlot(sides, data, to)) : mayHoldValue
    return isShift ? { fn, from, to, before: before.answer, after: after.answer } : []
  })
  const plain = readings.filter(({ fn }) => fn.types === '')
  return {
    getters: plain.map(({ fn, before, after }) => ({ fn, before: before?.answer, after: after?.answer })),
    shifts: (await Promise.all(shifting)).flat(),
    variables: new Map(plain.flatMap(({ fn, before, after }) => (before && after?.slot ? [[after.slot, fn]] : []))),
  }
}
