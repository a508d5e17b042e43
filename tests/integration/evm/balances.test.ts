import { maxUint256 } from 'viem'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { resolveContract } from '@/core/contract/resolveContract'
import { traceTransaction } from '@/core/evm/mined/traceTransaction'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { explainTrace } from '@/core/library/explainTrace'
import { alice, bob, contracts, dave, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { callTo } from './world'

const artifacts = contracts('tests/contracts/OddTokens.sol')
const chain = await startChain()
const proxy = await startProxy({ target: chain.url })
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))
beforeEach(() => proxy.clearFaults())

const currency = { symbol: 'ETH', decimals: 18, baseUnit: 'wei' }
const network = () => createNetwork({ chainId: 31337, name: 'Test', currency, rpcUrls: [proxy.url] })
const deploy = (name) => chain.deploy(artifacts[name])

/** The words, with people by name and every other address as T. */
async function told(trace) {
  const names = { [alice]: 'alice', [bob]: 'bob', [dave]: 'dave' }
  const short = (text) => text.replace(/“ODD” \(\w+\)|0x\w{40}/g, (address) => names[address] ?? 'T')
  const { changes, changeNotes, approvals, warnings } = await explainTrace(network(), trace)
  return {
    changes: changes.map(({ holder, text }) => short(`${holder} ${text}`)),
    notes: changeNotes.map(short),
    others: [...approvals, ...warnings].map(({ text }) => short(text)),
  }
}
const previewed = async (...calls) => told((await previewCalls(network(), calls)).calls.at(-1).trace)

/** From the node's tracer, a replay and the bare receipt. */
async function mined({ transactionHash }) {
  const found = []
  for (const faults of [{}, { allow: (method) => method.startsWith('eth_') }, { stateFrom: 1e9 }]) {
    Object.assign(proxy.faults, faults)
    const { trace, source } = await traceTransaction(network(), transactionHash)
    found.push({ source: source.kind, ...(await told(trace)) })
  }
  expect(found.map(({ source }) => source)).toEqual(['tracer', 'replay', 'receipt'])
  return found
}

test('a withdrawal that logs its interest as a mint is a loss, unless there is only the receipt', async () => {
  const token = await deploy('InterestToken')
  const byBalance = {
    changes: ['alice −10 ODD T'],
    notes: [
      'Events and balances disagree: the events report a gain of 90 ODD T for alice. The change in the balance is shown instead.',
    ],
  }
  expect(await previewed(callTo(token, 'withdraw', [10n]))).toMatchObject(byBalance)
  const byEvents = {
    changes: ['alice +90 ODD T'],
    notes: ['Token amounts come from events. Token balances could not be checked.'],
  }
  expect(await mined(await token.write('withdraw', [10n]))).toMatchObject([byBalance, byBalance, byEvents])
})

test('a rebase shows for the sender, and a later call starts from it', async () => {
  const token = await deploy('InterestToken')
  expect((await previewed(callTo(token, 'rebase', [5n]))).changes).toEqual(['alice +300 ODD T'])
  const both = await previewed(callTo(token, 'rebase', [5n]), callTo(token, 'rebase', [4n]))
  expect(both.changes).toEqual(['alice −100 ODD T'])
})

test('a transfer fee, a silent move and a false event are each told by balances', async () => {
  const token = await deploy('TrickToken')
  const taxed = await previewed(callTo(token, 'transfer', [bob, 100n]))
  expect(taxed.changes).toEqual(['alice −100 ODD T', 'bob +90 ODD T', 'dave +10 ODD T'])
  expect(await previewed(callTo(token, 'moveSilently', [bob, 7n]))).toMatchObject({
    changes: ['alice −7 ODD T', 'bob +7 ODD T'],
    notes: ['alice', 'bob'].map(
      (name) => `Events and balances disagree: no event of T reports the change for ${name}.`,
    ),
  })
  expect(await previewed(callTo(token, 'boast', [500n]))).toMatchObject({
    changes: [],
    notes: [expect.stringContaining('but the balance stays the same'), expect.stringContaining('No currency or token')],
  })
  const [, , bare] = await mined(await token.write('moveSilently', [bob, 7n]))
  expect(bare.notes).toEqual(['The receipt shows no transfer. Token balances could not be checked.'])
})

test('a token that a deployment mints silently is a gain', async () => {
  const deployment = { chainId: 31337, from: alice, data: artifacts.TrickToken.bytecode, value: 0n }
  expect((await previewed(deployment)).changes).toEqual(['alice +1,000 base units T'])
})

test('a balance that cannot be read leaves the events, and no claim that nothing moves', async () => {
  const token = await deploy('EndlessToken')
  const incomplete = 'Not every balance could be checked, so more may change hands.'
  expect(await previewed(callTo(token, 'mint'))).toMatchObject({
    changes: ['alice +5,000 ODD T'],
    notes: ['The amounts of T come from events or calls: its balances could not be read.', incomplete],
  })
  expect((await previewed(callTo(token, 'touch'))).notes).toEqual([incomplete])
})

test('a contract with nothing of a token but balanceOf is none', async () => {
  expect(await previewed(callTo(await deploy('Ledger'), 'note', [5n]))).toMatchObject({
    changes: [],
    notes: ['No currency or token changes hands, apart from the fee.'],
  })
})

test.each([
  ['transfer', 640n],
  ['transfer', 1n],
  ['transferUnindexed', 640n],
])('an early collection’s %s of item %i is no amount', async (name, id) => {
  const items = await deploy('EarlyItems')
  await items.write('mint', [id])
  const changes = [`alice −1 × #${id} T`, `bob +1 × #${id} T`]
  expect(await previewed(callTo(items, name, [bob, id]))).toMatchObject({ changes, notes: [] })
  const receipt = await items.write(name, [bob, id])
  expect(await mined(receipt)).toMatchObject([{ changes }, { changes }, { changes }])
})

test('items that nothing names are counted', async () => {
  const items = await deploy('EarlyItems')
  await items.write('mint', [3n])
  expect((await previewed(callTo(items, 'moveSilently', [bob, 3n]))).changes).toEqual([
    'alice −1 item T',
    'bob +1 item T',
  ])
})

test('ERC-6909: it is recognised, and its transfers, approvals and operators are listed', async () => {
  const claims = await deploy('Claims')
  expect((await resolveContract(network(), claims.address)).sources).toContain('ERC-6909 preset')
  expect(await previewed(callTo(claims, 'payAndEntrust', [bob, 7n, 250n]))).toEqual({
    changes: ['alice −250 × #7 T', 'bob +250 × #7 T'],
    notes: [],
    others: ['bob may now take every item of T from alice', expect.stringContaining('Unlimited approval: bob')],
  })
  const approved = async (amount) => (await previewed(callTo(claims, 'approve', [bob, 7n, amount]))).others
  expect(await approved(5n)).toEqual(['bob may now take 5 × #7 T from alice'])
  expect(await approved(maxUint256)).toEqual([
    'bob may now take any amount of #7 T from alice',
    expect.stringContaining('may take any amount of #7 of'),
  ])
})
