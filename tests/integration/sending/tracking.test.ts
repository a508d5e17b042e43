import 'fake-indexeddb/auto'
import { IDBFactory } from 'fake-indexeddb'
import { concat, encodeFunctionData } from 'viem'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest'
import { alice, bob, contracts, startChain } from '../../support/chain'
import { noFaults } from '../../support/proxyFaults'
import { userRejection, walletError } from '../../support/wallet'
import { openPage, stubBrowser } from './page'

const MINUTE = 60_000
const place = { chainId: 31337, ephemeral: false }

let chain
let call
let delegate
let faults
let clean
let page

beforeAll(async () => {
  const { BatchAccount, Jobs } = contracts('tests/contracts/BatchAccount.sol')
  chain = await startChain()
  const jobs = await chain.deploy(Jobs)
  delegate = await chain.deploy(BatchAccount)
  const data = encodeFunctionData({ abi: jobs.abi, functionName: 'run', args: [0n] })
  call = { chainId: 31337, from: alice, to: jobs.address, data, value: 0n }
  stubBrowser()
})
afterAll(() => chain.stop())

beforeEach(async () => {
  vi.stubGlobal('indexedDB', new IDBFactory())
  vi.useFakeTimers({ toFake: ['Date'] })
  faults = noFaults()
  clean = await chain.client.snapshot()
})
afterEach(async () => {
  page.close()
  vi.useRealTimers()
  await chain.client.revert({ id: clean })
})

async function mine({ to, data } = call) {
  const hash = await chain.client.request({ method: 'eth_sendTransaction', params: [{ from: alice, to, data }] })
  await chain.client.waitForTransactionReceipt({ hash, pollingInterval: 10 })
  return hash
}

/** Loads the page, with a wallet that answers these methods and passes the rest to the node. */
async function load(methods = {}) {
  const all = { eth_accounts: () => [alice], ...methods }
  const wallet = { request: (asked) => all[asked.method]?.() ?? chain.client.request(asked) }
  page?.close()
  page = await openPage({ url: chain.url, faults, wallet, account: alice, canTrace: false })
}

function send(request = { kind: 'call', call, title: 'run' }) {
  const options = { signal: new AbortController().signal, review: async () => {}, beforeAsking() {} }
  return page.sendRequest(page.sender, request, options)
}

async function trackAfter(ms) {
  vi.setSystemTime(Date.now() + ms)
  await page.idle()
  for (let round = 0; round < 3; round++) await page.track()
  return page.entries().toSorted((a, b) => a.createdAt - b.createdAt)
}

const lostAnswer = async () => {
  await mine()
  throw new Error('socket hang up')
}

test('a call that the wallet sends without ever answering is Confirmed, and the wait for the wallet ends', async () => {
  await load({ eth_sendTransaction: () => mine().then(() => () => new Promise(() => {})) })
  const sending = send()
  await page.idle()
  expect(await trackAfter(0)).toMatchObject([{ state: 'signing' }])
  expect(await trackAfter(MINUTE)).toMatchObject([{ id: await sending, state: 'confirmed' }])
})

test('a prompt that is approved after the same call was sent from elsewhere is followed to its own transaction', async () => {
  let approve
  await load({ eth_sendTransaction: () => () => new Promise((resolve) => (approve = resolve)) })
  void send()
  await page.idle()
  const elsewhere = await mine()
  expect(await trackAfter(MINUTE)).toMatchObject([{ mined: { hash: elsewhere } }])
  const own = await mine()
  approve(own)
  expect(await trackAfter(0)).toMatchObject([{ state: 'confirmed', spedUp: false, mined: { hash: own } }])
})

test('a reorg while the page was closed is noticed however much later, and a final block ends the watch', async () => {
  await load({ eth_sendTransaction: mine })
  const before = await chain.client.snapshot()
  await send()
  expect(await trackAfter(0)).toMatchObject([{ state: 'confirmed' }])
  await chain.client.revert({ id: before })
  await chain.client.mine({ blocks: 2 })
  await load()
  expect(await trackAfter(600 * MINUTE)).toMatchObject([{ state: 'notFound' }])

  await mine()
  const [fresh] = await trackAfter(0)
  expect([fresh.state, page.needsTracking(fresh, Date.now())]).toEqual(['confirmed', true])
  const [final] = await trackAfter(16 * MINUTE)
  expect([final.state, page.needsTracking(final, Date.now())]).toEqual(['confirmed', false])
})

test('a confirmed call that a development node undoes is noticed before another block is mined', async () => {
  await load({ eth_sendTransaction: mine })
  const before = await chain.client.snapshot()
  await send()
  expect(await trackAfter(0)).toMatchObject([{ state: 'confirmed' }])
  faults.lagBlocks = 1
  expect(await trackAfter(MINUTE)).toMatchObject([{ state: 'confirmed' }])
  faults.lagBlocks = 0
  await chain.client.revert({ id: before })
  const [undone] = await trackAfter(MINUTE)
  expect(undone).toMatchObject({ state: 'notFound', mined: undefined, detail: expect.stringContaining('no longer') })
})

test('a public node that lacks a confirmed call and its block is only behind', async () => {
  await load({ eth_sendTransaction: mine })
  await send()
  const [{ id }] = await trackAfter(0)
  faults.intercept = ({ method }) => /^eth_get(Block|Transaction)By/.test(method) && { result: null }
  const network = { ...page.network, chainId: 1, rpcUrls: ['https://rpc.example.org'] }
  expect(await page.trackEntry(network, id)).toEqual({})
})

test('a queued call that ran despite a late rejection stays done when its entry is removed', async () => {
  await load({
    eth_sendTransaction() {
      vi.setSystemTime(Date.now() + 10 * MINUTE)
      return Promise.reject(userRejection())
    },
  })
  const queued = { id: 'a', to: call.to, data: call.data, value: '0', attempts: [] }
  await page.changeQueue(place, () => ({ calls: [queued] }))
  await page.startRun({ ...page.sender, mode: 'oneByOne', plan: [queued] })
  const status = () => page.progressOf(page.queuedCalls(place)[0], page.network).status
  expect(status()).toBe('failed')
  await mine()
  const [entry] = await trackAfter(MINUTE)
  page.removeEntry(entry)
  expect([page.entries(), status()]).toEqual([[], 'done'])
})

test('a node that has pruned the block says so, and an archive node then finds the call', async () => {
  await load({ eth_sendTransaction: lostAnswer })
  await send()
  await chain.client.mine({ blocks: 40 })
  faults.stateFrom = Number(await chain.client.getBlockNumber({ cacheTime: 0 })) - 20
  expect(await trackAfter(0)).toMatchObject([{ state: 'notFound', detail: expect.stringContaining('has pruned') }])
  faults.stateFrom = 0
  await load()
  expect(await trackAfter(0)).toMatchObject([{ state: 'confirmed' }])
})

test('a lost call gives its transaction up when the wallet names that for a batch', async () => {
  await chain.client.setCode({ address: alice, bytecode: concat(['0xef0100', delegate.address]) })
  let hash
  let isNamed = false
  await load({
    eth_sendTransaction: () => Promise.reject(new Error('socket hang up')),
    wallet_sendCalls: () => ({ id: 'batch' }),
    wallet_getCallsStatus: () =>
      isNamed ? { status: 200, receipts: [{ transactionHash: hash }] } : Promise.reject(walletError(5730, 'Unknown')),
  })
  await send({ kind: 'batch', calls: [call, call].map((each) => ({ ...each, title: 'run' })) })
  await trackAfter(MINUTE)
  await send()
  const args = [[call, call]]
  hash = await mine({ to: alice, data: encodeFunctionData({ abi: delegate.abi, functionName: 'execute', args }) })
  expect((await trackAfter(0)).map(({ state }) => state)).toEqual(['notFound', 'confirmed'])
  isNamed = true
  expect((await trackAfter(0)).map(({ state }) => state)).toEqual(['confirmed', 'notFound'])
})

test('the search for a smart account’s events gets on under a narrow cap on ranges', async () => {
  await chain.client.setCode({ address: alice, bytecode: concat(['0xef0100', delegate.address]) })
  await load({ eth_sendTransaction: () => Promise.reject(new Error('socket hang up')) })
  await send()
  await chain.client.request({ method: 'anvil_mine', params: [150] })
  faults.rangeCap = 10
  const head = await chain.client.getBlockNumber({ cacheTime: 0 })
  expect(await trackAfter(0)).toMatchObject([{ state: 'notFound', searchedTo: String(head) }])
})

test('a payment to an account is not taken for the call', async () => {
  await load({ eth_sendTransaction: () => mine({ to: bob }).then(() => Promise.reject(new Error('socket hang up'))) })
  await send()
  expect(await trackAfter(MINUTE)).toMatchObject([{ state: 'notFound' }])
})
