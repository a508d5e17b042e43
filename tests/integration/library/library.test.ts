import fc from 'fast-check'
import { createClient, createPublicClient, custom, encodeFunctionData, erc20Abi, http, parseAbi } from 'viem'
import { foundry, mainnet } from 'viem/chains'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import {
  AbiError,
  CallboardError,
  connect,
  EngineError,
  explainTrace,
  InputError,
  prepareCall,
  previewCalls,
  RpcError,
  readFunction,
  resolveContract,
  traceTransaction,
} from '@/core'
import { deployDemo } from '../../../demo/deploy'
import { alice, bob, keys, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { noFaults } from '../../support/proxyFaults'
import { demo } from '../../support/samples'

const at = {}
let chain
let proxy
let network
let mint

beforeAll(async () => {
  chain = await startChain()
  proxy = await startProxy({ target: chain.url })
  const node = { request: (method, params) => chain.client.request({ method, params }) }
  for (const { name, address } of await deployDemo(node, demo)) at[name] = address
  mint = await chain.at(at.DemoToken, demo.DemoToken.abi).write('mint', [bob, 7_500_000n])
  network = await connect({ rpcUrl: chain.url })
})
afterEach(() => Object.assign(proxy.faults, noFaults()))
afterAll(async () => {
  await proxy.stop()
  await chain.stop()
})

/** A provider as EIP-1193 specifies one: it rejects with `code` and `data`, and with 4900 when disconnected. */
const providerAt = (url) => ({
  async request(request) {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, ...request })
    const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body }).catch(
      () => Promise.reject(Object.assign(new Error('Disconnected'), { code: 4900 })),
    )
    const { result, error } = await response.json()
    if (error) throw Object.assign(new Error(error.message), error)
    return result
  },
})

const WAYS = {
  'a viem client over http': (url) => ({ client: createPublicClient({ chain: foundry, transport: http(url) }) }),
  'a viem client that batches': (url) => ({ client: createClient({ transport: http(url, { batch: true }) }) }),
  'a viem client over custom': (url) => ({ client: createPublicClient({ transport: custom(providerAt(url)) }) }),
  'an EIP-1193 provider': (url) => ({ provider: providerAt(url) }),
}

describe.each(Object.entries(WAYS))('%s', (_, optionsFor) => {
  test('reads, reverts, previews and traces as a URL does', async () => {
    async function job(network) {
      const vault = await resolveContract(network, { address: at.Vault, abi: demo.Vault.abi })
      const transfer = { address: at.DemoToken, abi: erc20Abi, functionName: 'transfer', args: [alice, 5n] }
      const { calls } = await previewCalls(network, { account: bob, calls: [transfer] })
      return {
        balance: await readFunction(network, { address: at.DemoToken, abi: erc20Abi, fn: 'balanceOf', args: [bob] }),
        revert: await readFunction(network, { ...vault, fn: 'withdraw', args: [5n] }),
        check: calls[0].check,
        explanation: await explainTrace(network, { trace: calls[0].trace }),
        mined: await traceTransaction(network, { hash: mint.transactionHash }),
        unknown: await traceTransaction(network, { hash: `0x${'1'.repeat(64)}` }),
      }
    }
    const found = await job(await connect(optionsFor(proxy.url)))
    expect(found).toMatchObject({
      balance: { values: [7_500_000n] },
      revert: { status: 'reverted' },
      check: 'agrees',
      explanation: { changes: [{ amount: -5n }, { amount: 5n }] },
      mined: { source: { kind: 'tracer' } },
      unknown: { state: 'unknown' },
    })
    expect(found).toEqual(await job(network))
  })

  test.each([
    ['revert', { error: { code: -32603, message: 'Internal', data: { code: 3, message: 'x', data: '0x12345678' } } }],
    ['halt', { error: { code: -32000, message: 'out of gas' } }],
    ['pruned', { error: { code: -32000, message: 'missing trie node 00 (path )' } }],
    ['unsupported', { error: { code: -32601, message: 'No.' } }],
    ['refused', { error: { code: -32000, message: 'Must authenticate' }, status: 401 }],
    ['unreachable', { drop: true }],
  ])('gives a failure the kind %s, as a URL does', async (kind, reply) => {
    const networks = [await connect(optionsFor(proxy.url)), await connect({ rpcUrl: proxy.url })]
    proxy.faults.intercept = ({ method }) => (method === 'eth_call' ? reply : undefined)
    const call = [{ to: at.Vault, data: '0x' }, 'latest']
    const [error, overHttp] = await Promise.all(
      networks.map(({ rpc }) => rpc.request('eth_call', call).catch((e) => e)),
    )
    expect(error).toBeInstanceOf(RpcError)
    expect([error.kind, overHttp.kind]).toEqual([kind, kind])
    expect(error.revertData).toBe(overHttp.revertData)
  })
})

describe('connect', () => {
  test('refuses the answers of a wallet that has switched chains', async () => {
    const wallet = await connect({ provider: providerAt(proxy.url) })
    const decimals = () => readFunction(wallet, { address: at.DemoToken, fn: 'decimals()(uint8)' })
    expect(await decimals()).toMatchObject({ values: [6n] })
    proxy.faults.intercept = ({ method }) => (method === 'eth_chainId' ? { result: '0x1' } : undefined)
    await expect(decimals()).rejects.toMatchObject({ name: 'RpcError', kind: 'wrongChain' })
  })

  test('takes the name and currency of an unlisted chain from the client', async () => {
    proxy.faults.intercept = ({ method }) => (method === 'eth_chainId' ? { result: '0x7777' } : undefined)
    const own = { ...foundry, id: 0x7777, name: 'Moon', nativeCurrency: { symbol: 'MOON', decimals: 8 } }
    expect(await connect({ client: createClient({ chain: own, transport: http(proxy.url) }) })).toMatchObject({
      name: 'Moon',
      currency: { symbol: 'MOON', decimals: 8 },
    })
  })

  test('keeps a client’s key out of its errors', async () => {
    const key = 'abcdef0123456789abcdef'
    proxy.faults.intercept = () => ({ error: { code: -32000, message: `API key ${key} is disabled` } })
    const client = createClient({ transport: http(`${proxy.url}/v3/${key}`) })
    await expect(connect({ client })).rejects.toThrow('The RPC refused access: API key … is disabled')
  })

  test('stops waiting for a silent provider on abort', async () => {
    const stop = new AbortController()
    const request = async ({ method }) => (method === 'eth_chainId' ? '0x7a69' : new Promise(() => stop.abort('stop')))
    const silent = await connect({ provider: { request } })
    await expect(traceTransaction(silent, { hash: mint.transactionHash, signal: stop.signal })).rejects.toBe('stop')
  })

  test('refuses a missing provider, two nodes, and a client on the wrong chain', async () => {
    await expect(connect({ provider: undefined })).rejects.toThrow('The client or provider is missing')
    await expect(connect({ rpcUrl: chain.url, client: chain.client })).rejects.toThrow('Give only one')
    const client = createClient({ chain: mainnet, transport: http(chain.url) })
    await expect(connect({ client })).rejects.toThrow('The RPC serves chain 31337, not chain 1.')
  })
})

describe('values', () => {
  const abi = parseAbi([
    'struct Order { address maker; int64[] amounts; string note; bool open; bytes data; }',
    'function fill(Order[] orders, uint256 total, string memo)',
  ])
  const order = { maker: alice, amounts: [], note: '', open: true, data: '0x' }
  const fill = (args, rest) => prepareCall(network, { address: at.Counter, abi, functionName: 'fill', args, ...rest })

  test('are encoded as viem encodes them', async () => {
    const text = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom(' a, b ', '[1]', '"', 'me', '1 ether', '\r\n'),
    )
    const anyOrder = fc.record({
      maker: fc.constantFrom(alice, bob.toLowerCase()),
      amounts: fc.array(fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.maxSafeInteger()), { maxLength: 3 }),
      note: text,
      open: fc.boolean(),
      data: fc.uint8Array().map((bytes) => `0x${Buffer.from(bytes).toString('hex')}`),
    })
    const anyArgs = fc.tuple(fc.array(anyOrder, { maxLength: 3 }), fc.bigInt(0n, 2n ** 256n - 1n), text)
    for (const args of fc.sample(anyArgs, { seed: 1, numRuns: 40 }))
      expect((await fill(args)).call.data).toBe(encodeFunctionData({ abi, args }))
  })

  test('may mix text, bytes and an account', async () => {
    const args = [[['me', '[1, -2]', 'x', 'true', new Uint8Array([1, 255])]], '1.5 ether', '']
    const plain = [[[bob, [1n, -2n], 'x', true, '0x01ff']], 15n * 10n ** 17n, '']
    expect((await fill(args, { account: keys[1].account, value: 7n })).call).toEqual({
      ...{ chainId: 31337, from: bob, to: at.Counter, value: 7n },
      data: encodeFunctionData({ abi, args: plain }),
    })
  })

  test.each([
    [[[], 1e18, ''], 'total: The number 1000000000000000000 is not an exact integer.'],
    [[[], 0.5, ''], 'total: The number 0.5 is not an exact integer.'],
    [[[], -1n, ''], 'total: Too small for uint256'],
    [[[], true, ''], 'total: Expected uint256, not a boolean.'],
    [[[], 1n, 5], 'memo: Expected string, not a number.'],
    [[[], 1n, undefined], 'memo: Expected string, not undefined.'],
    [[[{ ...order, note: undefined }], 1n, ''], 'orders: Item 1, note: Expected string, not undefined.'],
    [[[{ ...order, notes: '' }], 1n, ''], 'orders: Item 1: This tuple has no field named “notes”.'],
    [[[[alice, [], '', true]], 1n, ''], 'orders: Item 1: This has 4 items, and 5 are needed.'],
    [[[{ ...order, open: 1 }], 1n, ''], 'orders: Item 1, open: Expected bool, not a number.'],
    [[[], 1n], 'takes 3 arguments, not 2.'],
  ])('are never converted or filled in (%#)', async (args, message) => {
    await expect(fill(args)).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining(message) })
  })

  test('pick an overload by their count', async () => {
    const call = { abi: demo.DemoBadge.abi, functionName: 'safeTransferFrom', args: [alice, bob, 1n, '0x01'] }
    expect((await prepareCall(network, { address: at.DemoBadge, ...call })).call.data).toBe(encodeFunctionData(call))
  })
})

test('a read takes a block and a prepared call, and refuses a viem option that it would ignore', async () => {
  const balance = { address: at.DemoToken.toLowerCase(), abi: erc20Abi, functionName: 'balanceOf', args: [bob] }
  const prepared = await prepareCall(network, balance)
  expect(await readFunction(network, prepared)).toMatchObject({ values: [7_500_000n] })
  const before = { call: prepared.call, outputs: prepared.fn.outputs, block: mint.blockNumber - 1n }
  expect(await readFunction(network, before)).toMatchObject({ values: [0n] })
  await expect(readFunction(network, { ...balance, blockNumber: 1n })).rejects.toThrow('blockNumber. Give block.')
  await expect(readFunction(network, { ...prepared, call: { ...prepared.call, chainId: 1 } })).rejects.toThrow(
    InputError,
  )
})

test('a preview runs viem’s calls in order, and a viem ABI decodes its trace', async () => {
  const { abi } = demo.Vault
  const { calls } = await previewCalls(network, {
    account: bob.toLowerCase(),
    calls: [
      { to: at.Vault.toLowerCase(), data: encodeFunctionData({ abi, functionName: 'deposit' }), value: 3n },
      { to: at.Vault, abi, functionName: 'withdraw', args: [5n] },
    ],
  })
  const contracts = [{ address: at.Vault.toLowerCase(), abi, name: 'Vault' }]
  const { outcome, call } = await explainTrace(network, { trace: calls[1].trace, contracts })
  expect(outcome).toContain('NotEnough(asked: 5, held: 3)')
  expect(call).toMatchObject({ sender: bob, text: expect.stringContaining('Vault') })
})

test('viem calls a contract with the ABI that was found, and never another function than its entry names', async () => {
  const token = await resolveContract(network, { address: at.DemoToken })
  expect(await chain.at(token.address, token.jsonAbi).read('balanceOf', [bob])).toBe(7_500_000n)

  const { abi, jsonAbi } = await resolveContract(network, at.CallLab)
  const named = jsonAbi.filter(({ type }) => type === 'function')
  expect(abi.functions.length).toBeGreaterThan(named.length)
  const proxied = await resolveContract(network, at.UpgradeableProxy)
  expect(proxied.jsonAbi.find(({ name }) => name === 'upgradeTo')).toMatchObject({ isGuessed: true })
  const real = demo.CallLab.abi.map(({ name }) => name)
  expect(named.filter(({ name }) => !real.includes(name))).toEqual([])
})

test('every error is a CallboardError with its own name', async () => {
  const failures = [
    [InputError, () => resolveContract(network, { address: '0x12' })],
    [AbiError, () => resolveContract(network, { address: at.Vault, abi: [{ type: 'nonsense' }] })],
    [RpcError, () => network.rpc.request('eth_nonsense')],
    [EngineError, () => previewCalls(network, { calls: [] })],
  ]
  for (const [kind, run] of failures) {
    const error = await run().catch((error) => error)
    expect([error instanceof kind, error instanceof CallboardError, error.name]).toEqual([true, true, kind.name])
  }
})
