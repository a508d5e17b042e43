import { zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { atomicSupport } from './batch'

test.each([
  [{ '0x1': { atomic: { status: 'ready' } } }, 'ready'],
  [{ '0x0': { atomic: { status: 'supported' } } }, 'supported'],
  [{ '0x0': { atomic: { status: 'supported' } }, '0x1': { atomic: { status: 'unsupported' } } }, 'unsupported'],
  [{ '0x2': { atomic: { status: 'supported' } } }, 'unsupported'],
  [new Error('No such method'), 'unsupported'],
])('capabilities %j mean %s', async (answer, support) => {
  const request = () => (answer instanceof Error ? Promise.reject(answer) : Promise.resolve(answer))
  expect(await atomicSupport({ request }, zeroAddress, 1)).toBe(support)
})
