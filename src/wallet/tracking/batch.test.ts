import { pad } from 'viem'
import { expect, test } from 'vitest'
import { atomicSupport } from '../send/submitBatch'
import { locateBatch } from './batch'

const [from, to] = ['0xa1', '0xb2'].map((start) => pad(start, { size: 20, dir: 'right' }))
const hash = pad('0x01')
const batch = { id: 'batch-1', calls: ['0xaabbccdd', '0x11223344'].map((data) => ({ to, data, value: '0' })) }
const entry = { chainId: 1, from, to: from, data: '0x', value: '0', state: 'pending', batch }
const both = `0x${to.slice(2)}aabbccdd${to.slice(2)}11223344`
const receipts = [{ transactionHash: hash, status: '0x1' }]

const answering = (answer) => ({
  request: () => (answer instanceof Error ? Promise.reject(answer) : Promise.resolve(answer)),
})

function node({ status = '0x1', input = both, isMined = true, logs = [] }) {
  const receipt = { transactionHash: hash, status, blockNumber: '0x1', blockHash: hash, gasUsed: '0x1', logs }
  return { request: async (method) => (isMined ? (method.endsWith('Receipt') ? receipt : { input }) : null) }
}

const failedOperation = {
  address: to,
  topics: ['0x49628fd1471006c1482da88028e9ce4dbb080b815c9b0344d39e5a8e6ec1419f', hash, pad(from)],
  data: pad('0x', { size: 128 }),
}

test.each([
  ['the wallet and the chain agree', { status: 200, receipts }, {}, 'confirmed'],
  ['an older wallet says so in words', { status: 'CONFIRMED', receipts: [...receipts, ...receipts] }, {}, 'confirmed'],
  ['our node lacks the receipt', { status: 200, receipts }, { isMined: false }, 'pending'],
  ['the receipt contradicts the wallet', { status: 200, receipts }, { status: '0x0' }, 'reverted'],
  ['the user operation failed', { status: 200, receipts }, { logs: [failedOperation] }, 'reverted'],
  ['a call is missing from what was mined', { status: 200, receipts }, { input: both.slice(0, -8) }, 'unverified'],
  ['the wallet’s receipt failed', { status: 200, receipts: [{ ...receipts[0], status: '0x0' }] }, {}, 'unverified'],
  ['the wallet names no transaction', { status: 200 }, {}, 'unverified'],
  ['part of it reverted', { status: 600, receipts }, {}, 'unverified'],
  ['it was never included', { status: 400 }, {}, 'notSent'],
  ['it is waiting', { status: 100 }, {}, 'pending'],
  ['the wallet does not know it', Object.assign(new Error('Unknown'), { code: 5730 }), {}, 'notFound'],
  ['the wallet fails', new Error('Locked'), {}, 'pending'],
])('when %s', async (_, answer, chain, state) => {
  expect(await locateBatch(node(chain), entry, batch, answering(answer))).toMatchObject({ state })
})

test.each([
  [{ '0x1': { atomic: { status: 'ready' } } }, 'ready'],
  [{ '0x0': { atomic: { status: 'supported' } } }, 'supported'],
  [{ '0x0': { atomic: { status: 'supported' } }, '0x1': { atomic: { status: 'unsupported' } } }, 'unsupported'],
  [{ '0x2': { atomic: { status: 'supported' } } }, 'unsupported'],
  [new Error('No such method'), 'unsupported'],
])('capabilities %j mean %s', async (answer, support) => {
  expect(await atomicSupport(answering(answer), from, 1)).toBe(support)
})
