import { concat, getAddress, maxUint256, numberToHex, pad, parseEther, parseGwei, size, zeroAddress } from 'viem'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { hardforkByHeader } from '@/core/chain/families/ethereum'
import { fetchRules } from '@/core/chain/families/rules'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { differences, digest } from '@/core/evm/effects/digest'
import { hazards } from '@/core/evm/effects/hazards'
import { Fork } from '@/core/evm/fork/fork'
import { traceTransaction } from '@/core/evm/mined/traceTransaction'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { explainTrace } from '@/core/library/explainTrace'
import { alice, bob, carol, contracts, startChain } from '../../support/chain'
import {
  allOf,
  GAS_PRICE_ORACLE,
  hiddenCode,
  paidInToken,
  place,
  polygonFeeLog,
  reshaped,
  transferLog,
} from '../../support/chainShapes'
import { startProxy } from '../../support/proxy'
import { checkCall, reviewCall, reviewCalls } from '../../support/review'
import { callTo } from './world'

const artifacts = contracts('tests/contracts/Chains.sol')
const chain = await startChain({ flags: ['--celo', '--gas-limit', '60000000', '--code-size-limit', '32768'] })
const proxy = await startProxy({ target: chain.url })
const { client } = chain
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))
beforeEach(() => {
  proxy.clearFaults()
  proxy.reset()
})

const user = await chain.deploy(artifacts.ChainUser)
const token = await chain.deploy(artifacts.NativeToken)
const arbSys = await place(chain, artifacts.ArbSys, pad('0x64', { size: 20 }))
const b20 = await place(chain, artifacts.NativeToken, pad('0xb20001', { size: 20, dir: 'right' }))
const celo = await place(chain, artifacts.CeloToken, '0x471EcE3750Da237f93B8E339c536989b8978a438')
for (const holder of [alice, user.address]) await b20.write('mint', [holder, 100n])
await token.write('mint', [alice, 100n])

const currency = { symbol: 'ETH', decimals: 18, baseUnit: 'wei' }
const network = (url = proxy.url) => createNetwork({ chainId: 31337, name: 'Test', currency, rpcUrls: [url] })
const previewAll = async (...calls) => (await previewCalls(network(), calls)).calls
const preview = async (call) => (await previewAll(call))[0]
const word = (value) => numberToHex(value, { size: 32 })
const plain = (fields) => ({ chainId: 31337, from: alice, data: '0x', value: 0n, ...fields })
/** Deploys that many zero bytes. */
const deployment = (bytes) => plain({ data: concat(['0x62', numberToHex(bytes, { size: 3 }), '0x6000f3']) })
const without = (pattern) => Object.assign(proxy.faults, { allow: (method) => !pattern.test(method) })
const mine = async ({ from, to, data, value }, on = client) =>
  on.waitForTransactionReceipt({ hash: await on.sendTransaction({ account: from, to, data, value, gas: 500_000n }) })

describe('hardforks', () => {
  test.each([
    [['--hardfork', 'london'], { hardfork: 'london' }],
    [['--hardfork', 'shanghai'], { hardfork: 'shanghai' }],
    [['--hardfork', 'cancun'], { hardfork: 'cancun' }],
    [['--hardfork', 'prague'], { hardfork: 'prague' }],
    [['--optimism'], { hardfork: 'prague', p256Gas: 3_450n }],
    [[], { hardfork: 'osaka' }],
  ])('a node run with %j is found out, even by a header without the later fields', async (flags, rules) => {
    const node = await startChain({ flags })
    const header = { number: '0x0', baseFeePerGas: '0x1' }
    expect(await fetchRules(network(node.url).rpc, 31337, header).finally(node.stop)).toEqual(rules)
  })

  test('mainnet’s early blocks are told by their numbers', () => {
    const forks = [1, 4_369_999, 4_370_000].map((number) => hardforkByHeader(1, { number: numberToHex(number) }))
    expect(forks.map(({ hardfork }) => hardfork)).toEqual(['chainstart', 'spuriousDragon', 'byzantium'])
  })

  test('a transaction replays under its own block’s rules', async ({ onTestFinished }) => {
    const old = await startChain({ flags: ['--hardfork', 'london'] })
    onTestFinished(() => old.stop())
    const to = pad('0xabcdef', { size: 20 })
    await old.client.setCode({ address: to, bytecode: '0x5f00' })
    await old.client.mine({ blocks: 1 })
    const { transactionHash } = await mine(plain({ to }), old.client)
    const oldProxy = await startProxy({ target: old.url })
    onTestFinished(() => oldProxy.stop())
    oldProxy.faults.allow = (method) => method.startsWith('eth_')
    expect(await traceTransaction(network(oldProxy.url), transactionHash)).toMatchObject({
      source: { kind: 'replay' },
      trace: { root: { error: 'invalid opcode' } },
    })
  })

  test('a chain’s own limit on code holds in a preview and a rehearsal', async () => {
    const [fits, tooLong] = [await preview(deployment(30_000)), await preview(deployment(32_769))]
    expect([fits.check, size(fits.trace.root.output)]).toEqual(['agrees', 30_000])
    expect([tooLong.check, tooLong.trace.root.error]).toEqual(['agrees', expect.stringContaining('maximum code size')])
    expect((await preview(plain({ data: pad('0x00', { size: 60_000 }) }))).check).toBe('agrees')
    const playground = await Fork.start({ chainId: 31337 })
    await expect(playground.request('eth_call', [{ data: deployment(30_000).data }])).rejects.toThrow('code size')
  })
})

describe('Amsterdam', () => {
  beforeEach(() => {
    proxy.faults.intercept = reshaped('eth_getBlockByNumber', () => ({ slotNumber: '0x2a' }))
  })

  test('a new slot costs state gas, and a payment is logged but counted once', async () => {
    const to = getAddress(pad('0xa11ce5', { size: 20 }))
    await client.setCode({ address: to, bytecode: '0x600160015500' })
    const { trace, check } = await preview(plain({ to, value: 1n }))
    expect([check, trace.root.gasUsed]).toEqual(['agrees', 21_000n + 110_026n])
    const { changes, call } = await explainTrace(network(), trace)
    expect(call.steps.map(({ marks }) => marks)).toEqual([['Native currency']])
    expect(changes.map(({ asset, amount }) => `${amount} ${asset.kind}`)).toEqual(['-1 native', '1 native'])
  })

  test('20,000 bytes deploy, for more gas than Osaka’s cap', async () => {
    const { trace, check, gasCap } = await preview(deployment(20_000))
    expect([check, trace.root.error, gasCap]).toEqual(['agrees', undefined, undefined])
    expect(trace.root.gasUsed / 1_530n).toBeGreaterThan(20_000n + 120n)
    expect(trace.root.gasUsed / 1_530n).toBeLessThan(20_000n + 150n)
  })

  test('a rehearsal deploys the largest contract, and knows the slot', async () => {
    const fork = await Fork.start({ chainId: 31337, upstream: network().rpc })
    const gas = await fork.request('eth_estimateGas', [{ from: alice, data: deployment(65_536).data }])
    const hash = await fork.request('eth_sendTransaction', [{ from: alice, data: deployment(65_536).data, gas }])
    const { contractAddress } = await fork.request('eth_getTransactionReceipt', [hash])
    expect(size(await fork.request('eth_getCode', [contractAddress]))).toBe(65_536)
    expect(await fork.request('eth_call', [{ data: '0x4b60005260206000f3' }])).toBe(word(0x2b))
    await expect(fork.request('eth_call', [{ data: deployment(65_537).data }])).rejects.toThrow('code size')
  })
})

describe('what the chain runs outside the EVM', () => {
  beforeEach(() => {
    proxy.faults.intercept = allOf(hiddenCode(arbSys.address, '0xfe'), hiddenCode(b20.address, '0xef'))
  })
  const approveThenPull = () => [callTo(b20, 'approve', [user.address, 7n]), callTo(user, 'pull', [b20.address, 7n])]

  test('a precompile is asked of the node and marked, also later in a queue', async () => {
    without(/simulate/)
    const [first, second] = await previewAll(callTo(user, 'noteL2Block'), callTo(user, 'noteL2Block'))
    const number = word(await client.getBlockNumber())
    expect([first.check, first.trace.storage[0].after, second.trace.root.output]).toEqual(['agrees', number, number])
    const { call, notes } = await explainTrace(network(), first.trace)
    expect(call.steps[0].marks).toContain('Asked the node')
    expect(notes.join()).toContain('which the chain runs outside the EVM')
  })

  test.each([/^$/, /simulate/])('an unlimited approval of a native token is warned of, without %s', async (methods) => {
    without(methods)
    const { warnings } = await checkCall(network(), callTo(b20, 'approve', [bob, maxUint256]))
    expect(warnings).toMatchObject([
      { kind: 'unlimitedApproval', text: expect.stringContaining(`Unlimited approval: ${bob}`) },
    ])
  })

  test('with a simulation, a later call sees what an earlier one did there', async () => {
    const [, { trace, check }] = await previewAll(...approveThenPull())
    expect([check, trace.root.error, trace.root.calls[0].foreign]).toEqual(['agrees', undefined, 'simulated'])
    const { changes } = await explainTrace(network(), trace)
    expect(changes.map(({ holder, amount }) => [holder, amount])).toEqual([
      [alice, -7n],
      [user.address, 7n],
    ])
  })

  test('without one, the later call is not said to fail', async () => {
    without(/simulate/)
    expect((await reviewCalls(network(), approveThenPull())).warnings).toMatchObject([
      { kind: 'unchecked', text: expect.stringContaining('Call 2 depends on a contract that the chain runs outside') },
    ])
    const [, { trace }] = await previewAll(plain({ to: bob }), callTo(user, 'approveThenTry', [b20.address]))
    expect([trace.root.calls[1].foreign, hazards(trace)]).toEqual(['stale', []])
  })

  test('nor is it said to succeed, when it spends a balance twice', async () => {
    without(/simulate/)
    const spendAll = callTo(b20, 'transfer', [bob, 100n])
    expect((await reviewCalls(network(), [spendAll, spendAll])).warnings).toMatchObject([
      { kind: 'doubt', text: expect.stringContaining('It may fail'), index: 1 },
    ])
  })

  test('an assumption about it puts the node’s answer in doubt', async () => {
    const foreignUnder = async (accounts) =>
      (await previewCalls(network(), [callTo(user, 'noteL2Block')], { overrides: { accounts } })).calls[0].trace.root
        .calls[0].foreign
    expect(await foreignUnder({ [arbSys.address]: { storage: { '0x0': '0x1' } } })).toBe('stale')
    expect(await foreignUnder({ [bob]: { balance: 1n } })).toBe('called')
  })

  test('a rehearsal remembers what it did there', async () => {
    const fork = await Fork.start({ chainId: 31337, upstream: network().rpc })
    const request = ({ from, to, data }) => [{ from, to, data }]
    await fork.request('eth_sendTransaction', request(callTo(b20, 'transfer', [carol, 9n])))
    expect(await fork.request('eth_call', request(callTo(b20, 'balanceOf', [carol])))).toBe(word(9))
  })

  test('Celo’s transfer precompile moves the currency, once', async () => {
    const amount = parseEther('1')
    without(/simulate/)
    const [{ trace, check }, after] = await previewAll(
      callTo(celo, 'transfer', [user.address, amount]),
      callTo(celo, 'balanceOf', [user.address]),
    )
    expect([check, after.trace.root.output, hazards(trace)]).toEqual(['agrees', word(amount), []])
    expect((await explainTrace(network(), trace)).changes.map(({ text }) => text)).toEqual(['−1 ETH', '+1 ETH'])
  })

  test('on Arbitrum, blockhash is asked of the node, and no block is fetched by an L1 number', async () => {
    const hash = `0xef${'12'.repeat(31)}`
    without(/simulate/)
    proxy.faults.intercept = allOf(
      reshaped('eth_getBlockByNumber', () => ({ l1BlockNumber: numberToHex(24_000_000) })),
      ({ method, params: [call] = [] }) => {
        if (method !== 'eth_call') return undefined
        if (call.to) return { result: hash }
        return call.data.includes(word(23_999_999).slice(2)) ? { result: pad(hash, { size: 64 }) } : undefined
      },
    )
    expect(await preview(callTo(user, 'lastHash'))).toMatchObject({
      check: 'agrees',
      trace: { root: { output: hash } },
    })
    expect(proxy.requests.filter(({ params }) => params?.[0] === numberToHex(23_999_999))).toEqual([])
  })
})

describe('the check by eth_simulateV1', () => {
  const simulating =
    (change) =>
    async ({ method }, forward) => {
      if (method !== 'eth_simulateV1') return undefined
      const reply = await forward()
      change(reply.result[0].calls)
      return reply
    }
  const pay = () => callTo(token, 'transfer', [bob, 5n])

  test('events that depend on the block still agree', async () => {
    expect(await preview(callTo(user, 'payByTheClock'))).toMatchObject({ check: 'agrees', events: 'same' })
  })

  test('a deadline that passes with the next block is a warning', async () => {
    const { number, timestamp } = await client.getBlock()
    const late = callTo(user, 'until', [number, timestamp])
    // anvil simulates in the same block unless told otherwise, where geth moves on.
    const blockOverrides = { number: numberToHex(number + 1n), time: numberToHex(timestamp + 12n) }
    proxy.faults.intercept = ({ method, params }, forward) =>
      method === 'eth_simulateV1' &&
      forward({
        method,
        params: [{ blockStateCalls: [{ ...params[0].blockStateCalls[0], blockOverrides }] }, params[1]],
      })
    const warning = { kind: 'doubt', text: expect.stringContaining('fails in the next one') }
    expect((await reviewCall(network(), late, { trial: {} })).warnings).toMatchObject([warning])
    expect((await reviewCalls(network(), [pay(), late])).warnings).toMatchObject([{ ...warning, index: 1 }])
  })

  test('another amount in a transfer leaves only the node’s events', async () => {
    proxy.faults.intercept = simulating(([{ logs }]) => Object.assign(logs[0], { data: word(4) }))
    expect(await preview(pay())).toMatchObject({
      check: 'differs',
      trace: { extent: 'logs', root: { logs: [{ data: word(4) }] } },
    })
  })

  test('another value in any other event is pointed out', async () => {
    proxy.faults.intercept = simulating(([{ logs }]) => Object.assign(logs[0], { data: word(4) }))
    expect(await preview(callTo(user, 'payByTheClock'))).toMatchObject({ check: 'agrees', events: 'similar' })
  })

  test('a later call that fails only on the node stops a queue', async () => {
    const failure = { status: '0x0', returnData: '0x', logs: [], error: { code: 3, message: '', data: '0x1234' } }
    proxy.faults.intercept = simulating((calls) => Object.assign(calls[1], failure))
    expect((await reviewCalls(network(), [pay(), pay(), pay()])).warnings).toMatchObject([
      { kind: 'fails', data: { failure: { status: 'reverted', data: '0x1234' } }, index: 1 },
      { kind: 'unchecked', text: expect.stringContaining('Only the node’s outcomes and events could be checked.') },
    ])
  })

  test('a node without it is asked once, and an answer of another shape is ignored', async () => {
    without(/simulate/)
    const once = network()
    for (const call of [pay(), callTo(user, 'seen')]) await previewCalls(once, [call])
    expect(proxy.requests.filter(({ method }) => method === 'eth_simulateV1')).toHaveLength(1)
    proxy.faults.intercept = ({ method }) =>
      method === 'eth_simulateV1' ? { result: [{ calls: [{}, 1] }] } : undefined
    expect((await previewAll(pay(), pay())).map(({ check }) => check)).toEqual(['agrees', 'unchecked'])
  })
})

describe('fees', () => {
  const vault = '0x4200000000000000000000000000000000000011'
  const handler = '0xcD437749E43A154C07F3553504c68fBfD56B8778'
  const adapter = getAddress(pad('0xada97e', { size: 20 }))
  const call = callTo(token, 'transfer', [bob, 3n])
  const look = ({ transactionHash }) => traceTransaction(network(), transactionHash)
  const split = (cost) => [
    transferLog(token.address, alice, vault, 1n),
    transferLog(token.address, alice, handler, cost - 1n),
  ]
  const reserve = (from, to) => transferLog(token.address, from, to, 999_999n)

  test.each([
    [
      'Polygon’s fee log',
      reshaped('eth_getTransactionReceipt', ({ logs }) => ({ logs: [...logs, polygonFeeLog(alice)] })),
    ],
    ['Celo’s fee transfers', paidInToken(token.address, (logs, cost) => [...logs, ...split(cost)]), 1n],
    [
      'Celo’s single fee transfer',
      paidInToken(token.address, (logs, cost) => [...logs, transferLog(token.address, alice, handler, cost)]),
      1n,
    ],
    [
      'Celo’s reserve, through an adapter',
      paidInToken(adapter, (logs, cost) => [
        ...[reserve(alice, zeroAddress), ...logs, reserve(zeroAddress, alice)],
        ...split(cost / 10n ** 6n),
      ]),
      10n ** 6n,
    ],
  ])('%s: no difference from the preview, by any source', async (_, intercept, scale) => {
    const previewed = digest((await preview(call)).trace)
    const receipt = await mine(call)
    const cost = receipt.gasUsed * receipt.effectiveGasPrice
    proxy.faults.intercept = intercept
    const traced = await look(receipt)
    without(/debug/)
    const replayed = await look(receipt)
    proxy.faults.stateFrom = 1e9
    const all = [traced, replayed, await look(receipt)]

    expect(all.map(({ source }) => source.kind)).toEqual(['tracer', 'replay', 'receipt'])
    expect(all.map(({ trace }) => differences(previewed, digest(trace)))).toEqual([[], [], []])
    const paid = scale ? [undefined, { token: token.address, amount: cost / scale }] : [cost, undefined]
    expect([traced.fee, traced.tokenFee]).toEqual(paid)
  })

  test.each([
    [{ blobGasUsed: '0x20000', blobGasPrice: '0x3' }, { blobs: 393_216n }],
    [
      { l1Fee: '0x64', operatorFeeScalar: '0x1e8480', operatorFeeConstant: '0x5' },
      { 'L1 data': 100n, 'the operator': 42_005n },
    ],
    [
      { operatorFeeScalar: '0x2', daFootprintGasScalar: '0x190', blobGasUsed: '0x9c40', blobGasPrice: undefined },
      { 'the operator': 4_200_000n },
    ],
  ])('a receipt with %j has the whole fee', async (fields, extras) => {
    const receipt = await mine(plain({ to: bob }))
    proxy.faults.intercept = reshaped('eth_getTransactionReceipt', () => fields)
    const { fee, feeParts } = await look(receipt)
    const expected = { gas: 21_000n * receipt.effectiveGasPrice, ...extras }
    expect(Object.fromEntries(feeParts.map(({ label, amount }) => [label, amount]))).toEqual(expected)
    expect(fee).toBe(Object.values(expected).reduce((sum, amount) => sum + amount))
  })

  test('where there is a gas price oracle, the estimate and the check of funds include its fees', async () => {
    const sent = callTo(token, 'approve', [bob, 1n], { from: carol })
    const { fee: before } = await checkCall(network(), sent)
    expect(before.parts).toBeUndefined()
    await place(chain, artifacts.GasPriceOracle, GAS_PRICE_ORACLE)
    const gasCost = before.gas * (await client.getGasPrice())
    await client.setBalance({ address: carol, value: gasCost })
    const { fee, warnings } = await checkCall(network(), sent)
    const [gas, l1, operator] = fee.parts.map(({ amount }) => amount)
    expect([gas, operator, fee.cost]).toEqual([gasCost, 3n * fee.gas, gas + l1 + operator])
    expect(l1).toBeGreaterThan(parseGwei(String(size(sent.data) + 20)))
    expect(warnings).toMatchObject([{ kind: 'feeExceedsBalance' }])
  })
})
