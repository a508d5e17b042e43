import fc from 'fast-check'
import { getAddress, maxUint256, pad, toEventSelector, toHex } from 'viem'
import { afterAll, afterEach, describe, expect, test } from 'vitest'
import { PERMIT2 } from '@/core/abi/typedData/permits'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import {
  approvalsCoverage,
  approvalsSummary,
  balancesCoverage,
  balanceText,
  extentText,
  riskText,
} from '@/core/contract/approvals/describeApprovals'
import { findApprovals } from '@/core/contract/approvals/findApprovals'
import { findBalances } from '@/core/contract/approvals/findBalances'
import { revokeCall } from '@/core/contract/approvals/revokeCall'
import { Fork } from '@/core/evm/fork/fork'
import { approvalContracts, grantApprovals, refuseLogsWithoutAddress } from '../support/approvals'
import { alice, bob, carol, dave, startChain } from '../support/chain'
import { startProxy } from '../support/proxy'

const { LogForger, YesMan, AnySymbol, Burnable } = approvalContracts()
const chain = await startChain()
const proxy = await startProxy({ target: chain.url })
const { token, badge, cards } = await grantApprovals(chain)
let snapshot = await chain.client.snapshot()

afterEach(async () => {
  await chain.client.revert({ id: snapshot })
  snapshot = await chain.client.snapshot()
  proxy.clearFaults()
  proxy.reset()
})
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))

const connect = () => createNetwork({ chainId: 31337, rpcUrls: [proxy.url], blockTime: 1 })
const find = (options = {}, network = connect()) => findApprovals(network, { owner: alice, ...options })
const rows = ({ approvals }) => approvals.map((each) => [each.token, each.spender, extentText(each), riskText(each)])
const coverage = (found) => approvalsCoverage(found).join(' ')
const logRequests = () => proxy.requests.filter(({ method }) => method === 'eth_getLogs').map(({ params }) => params[0])
const failing = (wanted, message) => (request) => request.method === wanted && { error: { code: -32000, message } }

const APPROVAL = toEventSelector('Approval(address,address,uint256)')
const FOR_ALL = toEventSelector('ApprovalForAll(address,address,bool)')
const PERMIT2_APPROVAL = toEventSelector('Approval(address,address,address,uint160,uint48)')
const TRANSFER = toEventSelector('Transfer(address,address,uint256)')
const forge = (contract, event, ...parties) =>
  contract.write('forge', [[event, ...parties.map((each) => pad(each))], toHex(maxUint256)], { account: dave })

const GRANTED = [
  [token.address, bob, 'any amount', '1,000,000 “DUSD” at risk'],
  [token.address, carol, 'up to 250 “DUSD”', '250 “DUSD” at risk'],
  [badge.address, carol, 'item #2', '1 item at risk'],
  [cards.address, dave, 'every item', 'All items held are at risk'],
]

describe('live approvals', () => {
  test('each kind is listed with what is at risk, and its call revokes it', async () => {
    await badge.write('setApprovalForAll', [bob, true])
    const found = await find()
    expect(rows(found)).toEqual([[badge.address, bob, 'every item', '3 items at risk'], ...GRANTED])
    expect(found).toMatchObject({ isComplete: true, unconfirmed: [], delegate: undefined })
    expect(coverage(found)).toBe('The logs of every contract were scanned in blocks 0–10.')

    for (const approval of found.approvals) {
      const { from, ...call } = revokeCall(alice, approval).call
      await chain.client.sendTransactionSync({ account: from, ...call })
    }
    expect(approvalsSummary(await find({ previous: found.scan }))).toBe('No approvals were found.')
  })

  test('what was spent, moved or burnt since the log is gone, and what grew without a log is there', async () => {
    const [quiet, items] = [await chain.deploy(AnySymbol, ['Q']), await chain.deploy(Burnable)]
    await token.write('transferFrom', [alice, carol, 250_000_000n], { account: carol })
    await quiet.write('approve', [bob, 0n])
    await quiet.write('approveQuietly', [bob, 100n * 10n ** 18n])
    await quiet.write('transfer', [bob, 100n * 10n ** 18n])
    for (const id of [0n, 1n, 2n]) await items.write('approve', [bob, id])
    await items.write('burn', [1n])
    await items.write('transferFrom', [alice, carol, 2n])
    await items.write('approve', [bob, 2n], { account: carol })
    const found = await find()
    expect(rows(found)).toEqual([
      [items.address, bob, 'item #0', '1 item at risk'],
      [token.address, bob, 'any amount', '999,750 “DUSD” at risk'],
      ...GRANTED.slice(2),
      [quiet.address, bob, 'any amount', 'Nothing at risk now'],
    ])
    expect(found.isComplete).toBe(true)
  })

  test('a token that indexes the amount is not mistaken for a collection', async () => {
    const odd = await chain.deploy(AnySymbol, ['ODD'])
    await odd.write('approveQuietly', [bob, 10n ** 18n])
    await forge(odd, APPROVAL, alice, bob, toHex(10n ** 18n))
    expect(rows(await find())[0]).toEqual([odd.address, bob, 'up to 1 “ODD”', '1 “ODD” at risk'])
  })

  test('after any approvals and spending, the list is what the token says of every spender', async () => {
    const spenders = [bob, carol, dave]
    const step = fc.tuple(fc.boolean(), fc.constantFrom(...spenders), fc.constantFrom(0n, 1n, 7n, maxUint256))
    const property = fc.asyncProperty(fc.array(step, { maxLength: 4 }), async (steps) => {
      const allowed = (spender) => token.read('allowance', [alice, spender])
      for (const [spends, spender, amount] of steps) {
        if (!spends) await token.write('approve', [spender, amount])
        else if (await allowed(spender)) await token.write('transferFrom', [alice, spender, 1n], { account: spender })
      }
      const truth = await Promise.all(spenders.map(async (spender) => [spender, await allowed(spender)]))
      const listed = (await find()).approvals.filter(({ kind }) => kind === 'erc20')
      expect(new Map(listed.map(({ spender, amount }) => [spender, amount]))).toEqual(
        new Map(truth.filter(([, amount]) => amount)),
      )
    })
    await fc.assert(property, { seed: 22, numRuns: 8 })
  })

  test('a delegate is named, and an account that has one is never said to have no approvals', async () => {
    await chain.client.setCode({ address: bob, bytecode: `0xef0100${token.address.slice(2)}` })
    const found = await find({ owner: bob })
    expect(found.delegate).toBe(token.address)
    expect(approvalsSummary(found)).toBe('No token approvals were found, but this account has a delegate.')
  })

  test('a rehearsal has its chain’s approvals', async () => {
    const network = connect()
    const rpc = await Fork.start({ chainId: 31337, upstream: network.rpc })
    expect(rows(await find({}, { ...network, rpc }))).toEqual(GRANTED)
  })
})

describe('a hostile contract', () => {
  test('its logs and its answers do not pass as approvals or balances', async () => {
    const liar = await chain.deploy(YesMan)
    await forge(liar, APPROVAL, alice, dave)
    await forge(liar, APPROVAL, alice, dave, '0x01')
    await forge(liar, FOR_ALL, alice, dave)
    await forge(liar, PERMIT2_APPROVAL, alice, token.address, dave)
    await forge(liar, TRANSFER, dave, alice)
    const found = await find()
    expect(rows(found)).toEqual(GRANTED)
    expect(found.unconfirmed.map(({ token, reason }) => [token, reason])).toEqual(
      Array(2).fill([liar.address, 'implausible']),
    )
    expect(found.isComplete).toBe(true)

    const held = await findBalances(connect(), { owner: alice })
    expect(held.balances.map(({ asset }) => asset.address)).not.toContain(liar.address)
    expect(balancesCoverage(held)).toEqual(['The list leaves out 1 token whose contract gave no believable balance.'])
  })

  test('a log that its contract will not answer for is neither listed nor ruled out', async () => {
    await forge(await chain.deploy(LogForger), APPROVAL, bob, dave)
    const found = await find({ owner: bob })
    expect(found).toMatchObject({ approvals: [], unconfirmed: [{ reason: 'unanswered' }], isComplete: false })
    expect(coverage(found)).toContain('1 possible approval could not be confirmed or ruled out.')
  })

  test('a well-known symbol is marked as taken, except at its own address', async () => {
    const USDC = getAddress('0xa0b86991c6218b36c1d19d4a2e9eb0ce3606eb48')
    await chain.client.setCode({ address: USDC, bytecode: await chain.client.getCode(token) })
    await chain.at(USDC, token.abi).write('approve', [PERMIT2, 5_000_000n])
    await (await chain.deploy(AnySymbol, ['ｕsd\u202eC'])).write('approve', [bob, 10n ** 18n])
    const { approvals } = await find({}, { ...connect(), chainId: 1 })
    expect(approvals.slice(0, 2).map((each) => [extentText(each), each.asset.imitates])).toEqual([
      ['up to 1 “ｕsd⟨U+202E⟩C”', 'USDC'],
      ['any amount', undefined],
    ])
    expect(approvals.at(-1)).toMatchObject({
      spenderName: 'Permit2',
      asset: { symbol: 'USDC', isWellKnown: true, imitates: undefined },
    })
  })
})

describe('an RPC that does not serve everything', () => {
  test('without logs of every contract, known tokens and Permit2 are scanned, and that is said', async () => {
    proxy.faults.intercept = refuseLogsWithoutAddress
    const found = await find({ contracts: [token.address] })
    expect(rows(found)).toEqual(GRANTED.slice(0, 2))
    expect(logRequests().at(-1).address).toEqual([PERMIT2, token.address])
    expect([approvalsSummary(found), ...approvalsCoverage(found)]).toEqual([
      'This list is incomplete. There may be more than the 2 live approvals found.',
      'Only the logs of Permit2 and 1 known contract were scanned in blocks 0–9.',
      'Asking for logs failed. Please specify an address in your request.',
      'Another RPC may serve more.',
    ])
    const held = await findBalances(connect(), { owner: alice, contracts: [token.address] })
    expect(held.balances.map(balanceText)).toEqual(['1,000,000 “DUSD”'])
    expect(balancesCoverage(held)[0]).toBe('This address may hold other tokens too.')

    proxy.clearFaults()
    expect(rows(await find({ previous: found.scan }))).toEqual(GRANTED)
  })

  test('without any logs, known tokens are still asked about Permit2', async () => {
    await token.write('approve', [PERMIT2, 1n])
    proxy.faults.allow = (method) => method !== 'eth_getLogs'
    const found = await find({ contracts: [token.address, cards.address] })
    expect(found).toMatchObject({ approvals: [{ spender: PERMIT2 }], unconfirmed: [], isComplete: false })
    expect(coverage(found)).toMatch(/^No logs were scanned in blocks 0–10\./)
  })

  test.each([
    ['has pruned its logs', { historyFrom: 5 }, /in blocks 5–9\. No logs were scanned in blocks 0–4\./],
    ['fails every call', { intercept: failing('eth_call', 'internal error') }, /could not be confirmed/],
    ['needs a key for calls', { intercept: failing('eth_call', 'Unauthorized: no API key') }, /could not be confirmed/],
    [
      'answers every call with nothing',
      { intercept: ({ method }) => method === 'eth_call' && { result: '0x' } },
      /could not be confirmed/,
    ],
  ])('one that %s never gives a complete list', async (_, faults, said) => {
    Object.assign(proxy.faults, faults)
    const found = await find()
    expect(approvalsSummary(found)).toMatch(/^This list is incomplete/)
    expect(coverage(found)).toMatch(said)
  })

  test.each([
    ['caps ranges and batches', { rangeCap: 2, batchCap: 3 }],
    ['caps results', { resultCap: 1 }],
    ['ignores the filter’s topics', { intercept: ignoreTopics }],
  ])('one that %s gives the same list', async (_, faults) => {
    await token.write('approve', [dave, 5n], { account: bob })
    Object.assign(proxy.faults, faults)
    const found = await find()
    expect([rows(found), found.isComplete]).toEqual([GRANTED, true])
  })

  function ignoreTopics({ method, params }, forward) {
    return method === 'eth_getLogs' && forward({ method, params: [{ ...params[0], topics: [] }] })
  }

  test('a long chain served ten blocks at a time is soon given up for the known tokens', async () => {
    proxy.faults.intercept = async ({ method, params }, forward) => {
      const [{ address, fromBlock, toBlock } = {}] = method === 'eth_getLogs' ? params : []
      if (method === 'eth_blockNumber') return { result: toHex(1e6) }
      if (method === 'eth_getBlockByNumber') return { result: { ...(await forward()).result, number: toHex(1e6) } }
      if (!toBlock) return undefined
      if (!address && toBlock - fromBlock >= 10) return failing(method, 'exceed maximum block range 10')({ method })
      return fromBlock > 9 ? { result: [] } : forward({ method, params: [{ ...params[0], toBlock: 'latest' }] })
    }
    const found = await find({ contracts: [token.address] })
    expect(rows(found)).toEqual(GRANTED.slice(0, 2))
    expect(logRequests().length).toBeLessThan(50)
    expect(coverage(found)).toMatch(/Only the logs of Permit2 .* in blocks 0–999,\d+\. The RPC serves too few blocks/)
  })
})

describe('scanning again', () => {
  test('a cancelled scan says so, keeps what it found, and is continued where it stopped', async () => {
    await chain.client.mine({ blocks: 200 })
    await badge.write('setApprovalForAll', [bob, true])
    const stopper = new AbortController()
    const first = await find({ stop: stopper.signal, onProgress: ({ scanned }) => scanned > 0 && stopper.abort() })
    expect([first.approvals.length, first.isComplete]).toEqual([1, false])
    expect(coverage(first)).toMatch(/No logs were scanned in blocks 0–82\. The scan was cancelled\.$/)

    proxy.reset()
    const second = await find({ previous: first.scan })
    expect([second.approvals.length, second.isComplete]).toEqual([5, true])
    expect(logRequests().map(({ toBlock }) => Number(toBlock))).toEqual([82])
  })

  test('blocks that a reorg replaced are scanned again', async () => {
    const before = await chain.client.snapshot()
    await chain.client.mine({ blocks: 2 })
    const { scan } = await find()
    await chain.client.revert({ id: before })
    await badge.write('setApprovalForAll', [bob, true])
    await chain.client.mine({ blocks: 2 })
    expect((await find({ previous: scan })).approvals).toHaveLength(5)
  })

  test('an abandoned scan rejects', async () => {
    const leaver = new AbortController()
    await expect(find({ signal: leaver.signal, onProgress: () => leaver.abort() })).rejects.toThrow(/aborted/)
  })
})

test('balances are what the contracts say now, of every kind of token', async () => {
  await cards.write('safeBatchTransferFrom', [alice, bob, [1n, 2n], [10n, 5n], '0x'])
  await cards.write('safeTransferFrom', [bob, carol, 1n, 10n, '0x'], { account: bob })
  await badge.write('transferFrom', [alice, bob, 1n])
  await token.write('transfer', [bob, 1_500_000n])
  const found = await findBalances(connect(), { owner: bob })
  expect(found.balances.map(balanceText)).toEqual(['1.5 “DUSD”', '1 item', '5 of item #2'])
  expect([found.isComplete, found.native]).toEqual([true, await chain.client.getBalance({ address: bob })])

  proxy.faults.intercept = failing('eth_call', 'internal error')
  expect(await findBalances(connect(), { owner: bob })).toMatchObject({ balances: [], unread: 4, isComplete: false })
})
