import { numberToHex, parseEther } from 'viem'
import { afterAll, beforeEach } from 'vitest'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { cases } from './cases'
import { networkAt, startWorld } from './fullWorld'

export const world = await startWorld()
export const { chain, proxy, bench, gold } = world
await bench.write('link', [30n])
afterAll(() => world.stop())
beforeEach(() => {
  proxy.clearFaults()
  proxy.reset()
})

export const ether = parseEther('1')
export const word = (value) => numberToHex(BigInt(value), { size: 32 })
export const callOf = (name) => cases[name][0](world)
export const preview = async (call, options) => (await previewCalls(networkAt(proxy.url), [call], options)).calls[0]
export const traceOf = async (name) => (await preview(callOf(name))).trace
