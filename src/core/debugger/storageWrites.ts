import type { Address, Hex } from 'viem'
import { toWord } from '../abi/word'
import type { Frame, Path, SlotPath } from '../evm/trace'
import { callSteps } from './callSteps'
import type { Position } from './stepping'
import { framesDownTo, type TraceSources } from './traceSources'

export interface Store {
  frame: Frame
  step: number
  address: Address
  slot: Hex
  value: Hex
  /** The bits in which any write so far has changed the slot. They tell packed variables apart. */
  changed: bigint
  path?: SlotPath
}

type RawStore = Path['stores'][number] & Pick<Store, 'frame' | 'changed'>

const readsByFrame = new WeakMap<Frame, Map<bigint, bigint>>()

function firstReads(frame: Frame): Map<bigint, bigint> {
  const reads =
    readsByFrame.get(frame) ?? new Map(frame.reads.toReversed().map(({ slot, value }) => [BigInt(slot), BigInt(value)]))
  readsByFrame.set(frame, reads)
  return reads
}

/** The last write of each slot before a position, or in the whole run, without those that a revert has undone. */
export function storesBefore(root: Frame, { pathOf }: TraceSources, position?: Position): Store[] {
  const open = position ? framesDownTo(root, position.frame) : []
  const latest = new Map<string, RawStore>()
  function take(frame: Frame, store: Path['stores'][number]): void {
    const key = `${frame.storageAddress} ${store.slot}`
    const earlier = latest.get(key)
    // To write a packed variable, the same frame has to read its slot first.
    const before = earlier?.value ?? firstReads(frame).get(store.slot) ?? 0n
    latest.set(key, { ...store, frame, changed: (earlier?.changed ?? 0n) | (before ^ store.value) })
  }
  function visit(frame: Frame, level: number): void {
    const isOpen = open[level] === frame
    if (frame.error && !isOpen) return
    const path = pathOf(frame)
    const [stores = [], steps = []] = path ? [path.stores, callSteps(path)] : []
    const end = position?.frame === frame ? position.step : Number.POSITIVE_INFINITY
    let next = 0
    function takeBefore(step: number): void {
      for (let store = stores[next]; store && store.step < step; store = stores[++next]) take(frame, store)
    }
    for (const [index, call] of frame.calls.entries()) {
      const step = steps[index] ?? 0
      if (step >= end) break
      takeBefore(step)
      visit(call, level + 1)
      if (open[level + 1] === call) return
    }
    takeBefore(end)
  }
  visit(root, 0)
  return [...latest.values()].map(({ frame, step, slot, value, path, changed }) => ({
    ...{ frame, step, path, changed, address: frame.storageAddress },
    slot: toWord(slot),
    value: toWord(value),
  }))
}
