import { setTimeout as sleep } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { concat, numberToHex, zeroAddress, zeroHash } from 'viem'
import { expect, test } from 'vitest'
import { toBlockContext } from '../blockContext'
import { codeKey, emptyValue, layered } from '../state/stateKey'
import { PathRecorder } from './pathRecorder'
import { runTransaction } from './runTransaction'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

const header = { number: '0x1', hash: zeroHash, parentHash: zeroHash, timestamp: '0x1', gasLimit: '0x1000000' }
const block = toBlockContext(1, { ...header, transactions: [] }, { hardfork: 'osaka' })
const addressOf = (index) => numberToHex(0x10000 + index, { size: 20 })
const CALLER = addressOf(1000)

/** Runs a contract that calls each of `codes` in turn with 1,000 gas, `rounds` times over. */
async function callEach(codes, rounds, paths = new PathRecorder()) {
  const calls = codes.map((_, index) => concat(['0x5f5f5f5f5f73', addressOf(index), '0x6103e8f150']))
  const state = new Map(codes.map((code, index) => [codeKey(addressOf(index)), code]))
  state.set(codeKey(CALLER), concat(Array(rounds).fill(calls).flat()))
  const read = layered(state, async (keys) => keys.map(emptyValue))
  const transaction = { from: zeroAddress, to: CALLER, data: '0x', value: 0n, gas: 5_000_000n }
  const { trace } = await runTransaction(transaction, { block, read, pace: () => undefined, paths })
  return () => {
    paths.finish(trace.root)
    return trace.root.calls.map(({ path }) => path)
  }
}

/** Gives a recorder that also shows the interpreter's state to `look` at every instruction. */
function watching(look) {
  const paths = new PathRecorder()
  const hook = paths.hook.bind(paths)
  paths.hook = (opcodes, recorder) =>
    hook(opcodes, recorder).map((entry) => ({
      ...entry,
      opHandler(run, common) {
        look(run)
        return entry.opHandler(run, common)
      },
    }))
  return paths
}

test('the interpreter’s state of a call that has returned is not kept', async () => {
  const [seen, references] = [new WeakSet(), []]
  const paths = watching((run) => {
    if (!seen.has(run)) references.push(new WeakRef(run))
    seen.add(run)
  })
  const finish = await callEach(['0x5f5000'], 200, paths)
  await sleep(0)
  collectGarbage()
  expect(references).toHaveLength(201)
  expect(references.filter((reference) => reference.deref()).length).toBeLessThan(5)
  expect(finish().map(({ pcs }) => [...pcs])).toEqual(Array(200).fill([0, 1, 2]))
})

test('each code is kept once, however many of one length take turns', async () => {
  const codes = Array.from({ length: 20 }, (_, index) => concat(['0x60', numberToHex(index, { size: 1 }), '0x00']))
  const paths = (await callEach(codes, 5))()
  expect(new Set(paths.map(({ code }) => code)).size).toBe(20)
  expect(paths.map(({ code }) => code[1])).toEqual(paths.map((_, index) => index % 20))
})

test('a path ends at the instruction that could not be paid for', async () => {
  const paths = (await callEach(['0x5f5f5500', '0x5f00'], 2))()
  expect(paths.map(({ pcs }) => pcs.join())).toEqual(['0,1,2', '0,1', '0,1,2', '0,1'])
})

test('a contract’s jumps are analysed once, however often it is called, and never taken for another’s', async () => {
  const analyses = new Set()
  const paths = watching((run) => run.validJumps.length > 0 && analyses.add(run.validJumps))
  // The second jumps into a push's data, at the place where the first has its destination.
  const finish = await callEach(['0x600456005b00', '0x600456605b00'], 50, paths)
  expect(finish().map(({ pcs }) => pcs.join())).toEqual(Array(50).fill(['0,2,4,5', '0,2']).flat())
  expect(analyses.size).toBe(2)
})
