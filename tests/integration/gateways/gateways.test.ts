import { numberToHex, pad, zeroHash } from 'viem'
import { describe, expect, test, vi } from 'vitest'
import { fetchBalance } from '@/core/chain/account'
import { readMany } from '@/core/chain/bulk/readMany'
import { blockBefore, measureBlockTime } from '@/core/chain/logs/blockPace'
import { fetchHeader } from '@/core/chain/logs/header'
import { LogFeed } from '@/core/chain/logs/logFeed'
import { readCall } from '@/core/chain/readCall'
import { requestAll } from '@/core/chain/rpc/requestAll'
import { fetchMined } from '@/core/chain/transactions'
import { traceTransaction } from '@/core/evm/mined/traceTransaction'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { alice, bob } from '../../support/chain'
import { firstWith } from '../../support/proxyFaults'
import { checkCall } from '../../support/review'
import { AT_HEAD, callTo, chain, connect, HEAD, networkOn, proxy, receipts, spare, token } from './world'

const balances = (count) =>
  Array.from({ length: count }, (_, index) => ({
    method: 'eth_getBalance',
    params: [pad(numberToHex(0x10000 + index), { size: 20 }), 'latest'],
  }))
const wholly = (status, error) => ({ status, body: JSON.stringify({ jsonrpc: '2.0', id: null, error }) })
const batchesOf = (method) => proxy.httpCount((request) => request.method === method)

describe('a gateway that answers emptily for a block that it lacks', () => {
  function lagOnce(method) {
    const isChosen = firstWith(method)
    Object.assign(proxy.faults, { lagBlocks: 1, lagEmptily: true, lagWhen: (_, http) => isChosen(http) })
  }
  const reads = [
    ['eth_getCode', [token.address, AT_HEAD]],
    ['eth_getBalance', [alice, AT_HEAD]],
    ['eth_getTransactionCount', [alice, AT_HEAD]],
    ['eth_getStorageAt', [token.address, '0x2', AT_HEAD]],
    ['eth_call', [{ to: token.address, data: callTo('totalSupply').data }, AT_HEAD]],
    ['eth_getLogs', [{ address: token.address, fromBlock: '0x0', toBlock: AT_HEAD }]],
  ]

  describe.each([
    ['with batches', undefined],
    ['without batches', 0],
  ])('%s', (_, batchCap) => {
    test.each(reads)('%s is asked again', async (method, params) => {
      const rpc = connect()
      proxy.faults.batchCap = batchCap
      await rpc.batch(balances(2))
      lagOnce(method)
      expect(await rpc.request(method, params)).toEqual(await chain.client.request({ method, params }))
    })

    test('a node that stays behind is an error, and a true zero is believed', async () => {
      Object.assign(proxy.faults, { batchCap, lagBlocks: 1, lagEmptily: true })
      const rpc = connect()
      await expect(fetchBalance(rpc, alice, HEAD)).rejects.toMatchObject({
        kind: 'behind',
        message: `${new URL(proxy.url).host} does not have block ${HEAD} yet.`,
      })
      expect(await fetchBalance(rpc, token.address, HEAD - 1n)).toBe(0n)
      expect(await fetchBalance(connect([proxy, spare]), alice, HEAD)).toBeGreaterThan(0n)
    })
  })

  test('a scan keeps the older logs of that range', async () => {
    lagOnce('eth_getLogs')
    const query = { address: token.address, anyOf: [[]] }
    const feed = new LogFeed({ network: networkOn(connect()), query, onChange() {} })
    await feed.poll()
    await vi.waitUntil(() => !feed.state().isReading, { timeout: 30_000 })
    await feed.stop()
    expect(feed.state()).toMatchObject({ logs: { length: 7 }, covered: [{ from: 0, to: Number(HEAD) }] })
  })

  test('a reverting call does not preview as a success', async () => {
    const lagging = [firstWith('eth_getCode'), firstWith('eth_call')]
    const lagWhen = (_, http) => lagging.filter((isChosen) => isChosen(http)).length > 0
    Object.assign(proxy.faults, { lagBlocks: 1, lagEmptily: true, lagWhen })
    const { calls } = await previewCalls(networkOn(connect()), [callTo('transfer', [alice, 1n], bob)])
    expect(calls[0]).toMatchObject({ check: 'agrees', trace: { root: { error: expect.any(String) } } })
  })

  test('null is never the result of a call', async () => {
    proxy.faults.intercept = ({ method }) => method === 'eth_call' && { result: null }
    await expect(readCall(connect(), callTo('totalSupply'))).rejects.toMatchObject({ kind: 'behind' })
  })
})

describe.each([
  [400, { code: -32019, message: 'block is out of range' }],
  [500, { code: 19, message: 'Temporary internal error. Please retry, trace-id: e8109f4b' }],
])('an error that passes, with HTTP %i', (status, error) => {
  test('is tried again, and otherwise on the next RPC', async () => {
    const replies = [{ status, error }]
    proxy.faults.intercept = ({ method }) => method === 'eth_getBalance' && replies.pop()
    expect(await fetchBalance(connect(), token.address)).toBe(0n)
    proxy.faults.intercept = ({ method }) => method === 'eth_getBalance' && { status, error }
    expect(await fetchBalance(connect([proxy, spare]), token.address)).toBe(0n)
  })

  test('costs a batch one more request, and not its size', async () => {
    const isChosen = firstWith('eth_getBalance')
    proxy.faults.interceptHttp = (http) => isChosen(http) && wholly(status, error)
    expect(await requestAll(connect(), balances(200))).toEqual(Array(200).fill('0x0'))
    expect(batchesOf('eth_getBalance')).toBe(5)
  })
})

describe('batches', () => {
  test('an unknown failure of one batch is only repeated', async () => {
    const isChosen = firstWith('eth_getBalance')
    proxy.faults.interceptHttp = (http) => isChosen(http) && wholly(200, { code: -1, message: 'Oops' })
    await requestAll(connect(), balances(100))
    expect(batchesOf('eth_getBalance')).toBe(3)
  })

  test.each([
    ['an unknown error', wholly(200, { code: -32600, message: 'Invalid request' })],
    ['HTTP 405', { status: 405, body: 'no' }],
    ['a dropped connection', { drop: true }],
    ['a rate limit', wholly(200, { code: -32005, message: 'method eth_getLogs in batch triggered rate limit' })],
  ])('that are refused with %s give way to a few requests at a time, and come back', async (_, refusal) => {
    const rpc = connect()
    Object.assign(proxy.faults, { latencyMs: 5, interceptHttp: ({ calls }) => calls.length > 1 && refusal })
    await rpc.request('eth_blockNumber')
    expect(await requestAll(rpc, balances(60))).toEqual(Array(60).fill('0x0'))
    expect(proxy.mostAtOnce()).toBeLessThanOrEqual(6)

    proxy.clearFaults()
    proxy.reset()
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 601_000 })
    await requestAll(rpc, balances(50))
    expect(batchesOf('eth_getBalance')).toBe(1)
  })

  test('reads that are made together share one, and fail or are cancelled each by itself', async () => {
    const rpc = connect()
    const controller = new AbortController()
    proxy.faults.allow = (method) => method !== 'eth_getCode'
    const outcomes = Promise.allSettled([
      readCall(rpc, callTo('decimals')),
      readCall(rpc, callTo('transfer', [alice, 1n], bob)),
      rpc.request('eth_getCode', [alice, 'latest']),
      fetchBalance(rpc, alice, 'latest', { signal: controller.signal }),
    ])
    proxy.faults.interceptHttp = () => controller.abort('enough')
    expect(await outcomes).toMatchObject([
      { value: { status: 'returned', data: pad('0x06') } },
      { value: { status: 'reverted' } },
      { reason: { kind: 'unsupported' } },
      { reason: 'enough' },
    ])
    expect(proxy.httpCount(({ method }) => method !== 'eth_chainId')).toBe(1)
  })

  test('a limit on calls a second lets a batch through bit by bit', async () => {
    const served = new Map()
    proxy.faults.interceptHttp = () => served.clear()
    proxy.faults.intercept = ({ params }) =>
      served.set(params[0]).size > 15 && { error: { code: -32007, message: '15/second request limit reached' } }
    expect(await requestAll(connect(), balances(40))).toEqual(Array(40).fill('0x0'))
  })
})

describe('time', () => {
  /** A chain of ten million blocks that went from one in two seconds to five a second, `since` blocks ago. */
  function playChain(since, head = 10_000_000) {
    const end = Math.floor(Date.now() / 1000)
    const ageOf = (block) => Math.ceil(Math.min(head - block, since) / 5 + Math.max(0, head - block - since) * 2)
    const played = { head, lag: 0 }
    proxy.faults.intercept = ({ method, params: [tag] }) => {
      if (method !== 'eth_getBlockByNumber') return undefined
      const block = tag === 'latest' ? head - played.lag : Number(tag)
      return {
        result: {
          hash: zeroHash,
          parentHash: zeroHash,
          number: numberToHex(block),
          timestamp: numberToHex(end - ageOf(block)),
        },
      }
    }
    return played
  }

  test.each([
    ['is steady', 5_000_000, 432_000],
    ['changed during the day', 216_000, 216_000 + 21_600],
  ])('a day is a day on a chain whose pace %s', async (_, since, blocks) => {
    const { head } = playChain(since)
    const rpc = connect()
    expect(await measureBlockTime(rpc, await fetchHeader(rpc, head))).toBe(0.2)
    expect(Math.abs(head - (await blockBefore(rpc, head, 86_400)) - blocks)).toBeLessThan(500)
    expect(batchesOf('eth_getBlockByNumber')).toBeLessThanOrEqual(11)
  })

  test('a day of a younger chain is all of it', async () => {
    expect(await blockBefore(connect(), Number(HEAD), 86_400)).toBe(0)
  })

  test('a fast chain’s node is behind by seconds, not by blocks', async () => {
    const played = playChain(5_000_000)
    const rpc = connect([proxy], { maxHeadAge: 300 })
    const states = []
    for (const lag of [0, 20, 100, 0]) {
      played.lag = lag
      await fetchHeader(rpc, 'latest')
      states.push(rpc.health.get().state)
    }
    expect(states).toEqual(['ok', 'ok', 'behind', 'ok'])
  })
})

describe('a node that has forgotten a transaction', () => {
  const [{ transactionHash: hash, blockNumber }] = receipts
  const forget = (pattern) => (request) => pattern.test(request.method) && { result: null }

  test.each([
    ['its receipt', /Receipt/, { state: 'pruned', block: blockNumber }],
    ['its hash', /Receipt|TransactionByHash/, { state: 'unknown' }],
  ])('%s is sought on the next RPC', async (_, pattern, alone) => {
    proxy.faults.intercept = forget(pattern)
    expect(await traceTransaction(networkOn(connect([proxy, spare])), hash)).toMatchObject({ state: 'mined' })
    spare.faults.down = true
    expect(await traceTransaction(networkOn(connect([proxy, spare])), hash)).toEqual(alone)
  })

  test('polling for a receipt asks the next RPC only once the transaction is known to be mined', async () => {
    proxy.faults.intercept = forget(/Receipt/)
    const rpc = connect([proxy, spare])
    expect([await fetchMined(rpc, hash), spare.requests]).toEqual([undefined, []])
    await rpc.request('eth_getTransactionByHash', [hash])
    expect(await fetchMined(rpc, hash)).toMatchObject({ receipt: { transactionHash: hash } })
  })
})

test.each([
  'max code size exceeded',
  'invalid code: must not begin with 0xef',
  'return data out of bounds',
  'stack limit reached 1024 (1023)',
  'gas uint64 overflow',
  'invalid input length',
])('geth’s “%s” is a failure of the call, and not of the RPC', async (message) => {
  proxy.faults.intercept = ({ method }) => /call|estimate/.test(method) && { error: { code: -32000, message } }
  const { warnings } = await checkCall(networkOn(connect()), callTo('transfer', [bob, 1n]))
  expect(warnings).toMatchObject([
    { kind: 'fails', data: { failure: { status: 'halted', cause: `The call was halted: ${message}` } } },
  ])
})

describe('a node that answers nothing while it runs a long call', () => {
  const timeouts = { requestMs: 30_000, silenceMs: 50, probeMs: 1000 }
  const calls = { ...callTo('decimals'), block: HEAD, inputs: Array(700).fill(callTo('decimals').data) }

  /** From the first packed call on, everything waits until the returned function is called. */
  function makeBusy() {
    let finish: () => void
    const done = new Promise((resolve) => {
      finish = () => resolve(undefined)
    })
    let isBusy = false
    proxy.faults.intercept = ({ method }) => {
      isBusy ||= method === 'eth_call'
      return isBusy && done
    }
    return () => finish()
  }

  async function readAll(rpc) {
    const rows = []
    await readMany(rpc, calls, { onAnswers: (answers) => rows.push(...answers.map(([, outcome]) => outcome.data)) })
    return rows
  }

  test('is waited for when it is the only one', async () => {
    const rpc = connect([proxy], { timeouts })
    await rpc.request('eth_blockNumber')
    const finish = makeBusy()
    const states = []
    rpc.health.subscribe(() => states.push(rpc.health.get().state) && finish())
    expect(await readAll(rpc)).toEqual(Array(700).fill(pad('0x06')))
    expect(states).toEqual(['slow', 'ok'])
  })

  test('is left for the next one', async () => {
    const rpc = connect([proxy, spare], { timeouts })
    await rpc.request('eth_blockNumber')
    makeBusy()
    expect(await readAll(rpc)).toHaveLength(700)
    expect(rpc.health.get()).toEqual({ state: 'ok', host: new URL(spare.url).host })
  })
})
