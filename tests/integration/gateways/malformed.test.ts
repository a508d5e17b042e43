import { afterAll, beforeEach, expect, test } from 'vitest'
import { fetchBalance, fetchCode, fetchNonce } from '@/core/chain/account'
import { estimateGasFee } from '@/core/chain/gasFee'
import { fetchHead, latestBlock } from '@/core/chain/head'
import { inspectAddress } from '@/core/chain/inspect/inspectAddress'
import { fetchLogs } from '@/core/chain/logs/fetchLogs'
import { readCall } from '@/core/chain/readCall'
import { RpcError } from '@/core/chain/rpc/rpcError'
import { createTransport } from '@/core/chain/rpc/transport'
import { findByNonce } from '@/core/chain/transactions'
import { fetchBlock, toBlockContext } from '@/core/evm/blockContext'
import { traceTransaction } from '@/core/evm/mined/traceTransaction'
import { alice, bob, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { demo } from '../../support/samples'
import { callTo } from '../evm/world'

const chain = await startChain()
const proxy = await startProxy({ target: chain.url })
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))
beforeEach(() => proxy.clearFaults())

const token = await chain.deploy(demo.DemoToken)
const call = callTo(token, 'transfer', [bob, 1n])
const hash = await chain.client.sendTransaction({ account: alice, to: call.to, data: call.data })
const { blockNumber } = await chain.client.waitForTransactionReceipt({ hash })

const over = (...urls) => createTransport({ urls, chainId: 31337 })
const lookUp = (rpc) => traceTransaction({ chainId: 31337, rpc, unavailable: { preview: 'Off.' } }, hash)
const logsOf = (rpc) => fetchLogs(rpc, token.address, [], { from: 0, to: Number(blockNumber) })
const contextOf = async (rpc) => toBlockContext(31337, await fetchBlock(rpc, 'latest', {}), { hardfork: 'osaka' })

const uses = [
  ['eth_call', 'a read', (rpc) => readCall(rpc, call)],
  ['eth_call', 'an inspection', (rpc) => inspectAddress(rpc, token.address)],
  ['eth_getCode', 'code', (rpc) => fetchCode(rpc, token.address)],
  ['eth_getBalance', 'a balance', (rpc) => fetchBalance(rpc, alice)],
  ['eth_getTransactionCount', 'a nonce', (rpc) => fetchNonce(rpc, alice, 'latest')],
  ['eth_getStorageAt', 'a slot', (rpc) => rpc.request('eth_getStorageAt', [token.address, '0x0', 'latest'])],
  ['eth_estimateGas', 'a fee', (rpc) => estimateGasFee(rpc, call)],
  ['eth_gasPrice', 'a fee', (rpc) => estimateGasFee(rpc, call)],
  ['eth_blockNumber', 'the newest block', latestBlock],
  ['eth_getBlockByNumber', 'the head', fetchHead],
  ['eth_getBlockByNumber', 'a block to run in', contextOf],
  ['eth_getBlockByNumber', 'a search', (rpc) => findByNonce(rpc, alice, 1, { first: blockNumber, last: blockNumber })],
  ['eth_getTransactionByHash', 'a transaction', lookUp],
  ['eth_getTransactionReceipt', 'a transaction', lookUp],
  ['eth_getLogs', 'events', logsOf],
]

async function failureWith(method, result, use) {
  proxy.faults.intercept = (request) => request.method === method && { result }
  return use(over(proxy.url)).then(
    () => undefined,
    (error) => error,
  )
}

test.each(uses)('nonsense from %s, asked for %s, is the RPC’s fault', async (method, _, use) => {
  for (const result of [{}, 'oops', '0xzz', [{}], true, -1.5]) {
    const error = await failureWith(method, result, use)
    expect(error, JSON.stringify(result)).toBeInstanceOf(RpcError)
    expect(error.message).toBe(
      `The node gave no usable answer to ${method}. Check the RPC at ${new URL(proxy.url).host}.`,
    )
  }
})

/** Every copy of an answer that has one field, at any depth, left out or spoilt. */
function* spoilt(value) {
  if (typeof value !== 'object' || value === null) return
  for (const [key, field] of Object.entries(value)) {
    for (const bad of [undefined, 'oops', ...spoilt(field)]) yield Object.assign(structuredClone(value), { [key]: bad })
  }
}

test.each(uses.filter(([method]) => /By|Receipt|Logs/.test(method)))(
  'no field of %s, asked for %s, fails as anything but an RpcError',
  async (method, _, use) => {
    let whole
    proxy.faults.intercept = async (request, forward) => {
      if (request.method === method) whole = (await forward()).result
    }
    await use(over(proxy.url))
    const errors = []
    for (const result of spoilt(whole)) errors.push(await failureWith(method, result, use))
    expect(errors.filter((error) => error && !(error instanceof RpcError))).toEqual([])
    expect(errors.filter(Boolean).length).toBeGreaterThan(5)
  },
)

test('half a byte is no result of a call, and null is no head', async () => {
  expect(await failureWith('eth_call', '0x123', (rpc) => readCall(rpc, call))).toBeInstanceOf(RpcError)
  expect(await failureWith('eth_getBlockByNumber', null, fetchHead)).toMatchObject({ name: 'RpcError', kind: 'behind' })
})

test('the next RPC is asked in place of one that answers nonsense', async () => {
  proxy.faults.intercept = ({ method }) => method === 'eth_call' && { result: 'oops' }
  expect(await readCall(over(proxy.url, chain.url), call)).toEqual(await readCall(over(chain.url), call))
})

test('a block may hold a chain’s own type of transaction, with fields of its own', async () => {
  const block = await fetchBlock(over(chain.url), blockNumber, { withTransactions: true })
  const transactions = [{ hash: block.hash, from: bob, type: '0x76', calls: [] }, ...block.transactions]
  proxy.faults.intercept = ({ method }) => method === 'eth_getBlockByNumber' && { result: { ...block, transactions } }
  const found = await findByNonce(over(proxy.url), alice, 1, { first: blockNumber, last: blockNumber })
  expect(found.transactions).toMatchObject([{ hash }])
})
