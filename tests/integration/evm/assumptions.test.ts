import { encodeFunctionData, maxUint256, pad, parseEther } from 'viem'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { hexAddressFormat } from '@/core/abi/addressFormat'
import { parsePath, withValue } from '@/core/abi/storage/parsePath'
import { readLayout } from '@/core/abi/storage/readLayout'
import { toWord } from '@/core/abi/word'
import { formatAssumptions, parseAssumptions } from '@/core/chain/assumptions'
import { readCall } from '@/core/chain/readCall'
import { resolveAssumptions } from '@/core/evm/assume/resolveAssumptions'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { assuming } from '@/core/what-if/assuming'
import { nextSteps } from '@/core/what-if/nextSteps'
import { rerunTransaction } from '@/core/what-if/rerun'
import { runtimeCode } from '@/core/what-if/runtimeCode'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, contracts, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { demo } from '../../support/samples'
import { networkAt } from './fullWorld'

const samples = contracts('tests/contracts/WhatIf.sol')
const stored = contracts('tests/contracts/Stored.sol')
const chain = await startChain()
const proxy = await startProxy({ target: chain.url })
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))
beforeEach(() => proxy.clearFaults())

const token = await chain.deploy(demo.DemoToken)
const proxied = chain.at((await chain.deploy(stored.PlainProxy, [token.address])).address, token.abi)
const packed = await chain.deploy(samples.PackedToken)
const shares = await chain.deploy(samples.SharesToken)
const gated = await chain.deploy(samples.Gated)
const bank = await chain.deploy(demo.TokenBank, [token.address])
const vault = await chain.deploy(demo.Vault)

const callOf = ({ address, abi }, functionName, args = [], rest = {}) => ({
  chainId: 31337,
  from: bob,
  to: address,
  data: encodeFunctionData({ abi, functionName, args }),
  value: 0n,
  ...rest,
})
const balance = (of, amount) => ({ kind: 'token', token: of.address, holder: alice, amount })
const readUnder = async (assumptions, call) =>
  (await readCall(assuming(networkAt(proxy.url), assumptions).rpc, call)).data

describe.each([
  ['takes overrides', undefined],
  ['drops overrides without a word', (request, forward) => forward({ ...request, params: request.params.slice(0, 2) })],
])('on a node that %s', (_, onCall) => {
  beforeEach(() => {
    proxy.faults.intercept = (request, forward) => request.method === 'eth_call' && onCall?.(request, forward)
  })

  test.each([
    ['a plain token', token, 5_000_000n],
    ['a token behind a proxy', proxied, maxUint256],
    ['a token that counts shares', shares, parseEther('1234.5')],
  ])('the balance in %s is the assumed one', async (_, subject, amount) => {
    expect(await readUnder([balance(subject, amount)], callOf(subject, 'balanceOf', [alice]))).toBe(toWord(amount))
  })

  test('a packed balance keeps its neighbours', async () => {
    const data = await readUnder([balance(packed, 500n)], callOf(packed, 'accounts', [alice]))
    expect(
      data
        .slice(2)
        .match(/.{64}/g)
        .map((word) => Number(`0x${word}`)),
    ).toEqual([7, 500, 9])
  })

  test('a later time opens what is still closed', async () => {
    const later = { kind: 'time', timestamp: await gated.read('opensAt') }
    expect(await readUnder([later], callOf(gated, 'isOpen'))).toBe(toWord(1n))
  })
})

test('what cannot be made to hold is refused, and nothing is read without it', async () => {
  const computed = await chain.deploy(samples.ComputedToken)
  for (const impossible of [balance(computed, 5000n), balance(packed, 2n ** 96n), balance({ address: bob }, 1n)]) {
    await expect(readUnder([impossible], callOf(token, 'decimals'))).rejects.toThrow(
      'No one storage slot makes balanceOf',
    )
  }
  await expect(readUnder([{ kind: 'time', timestamp: 5n }], callOf(token, 'decimals'))).rejects.toThrow(
    'Only a later time',
  )
})

test('an artifact’s code runs on the storage that is there', async () => {
  const empty = await chain.deploy(samples.PackedToken)
  const code = runtimeCode(JSON.stringify({ deployedBytecode: { object: await chain.client.getCode(token) } }))
  expect(
    await readUnder(
      [{ kind: 'code', address: empty.address, code }],
      callOf({ ...token, address: empty.address }, 'decimals'),
    ),
  ).toBe(toWord(6n))
  expect(() => runtimeCode('{"deployedBytecode":{"object":"0x00","immutableReferences":{"7":[]}}}')).toThrow(
    'immutables',
  )
  expect(() => runtimeCode('{"abi":[]}')).toThrow('no deployedBytecode')
  expect(() => runtimeCode('{"deployedBytecode":"0x00",}')).toThrow('not valid JSON')
  expect(() => runtimeCode('0x123')).toThrow('whole bytes')
})

test('a value is found by its name in the layout, and written between its neighbours', async () => {
  const variables = readLayout(samples.PackedToken.storageLayout)
  const context = { addressFormat: hexAddressFormat, me: alice }
  const { place } = parsePath('accounts[me].votes', variables, context)
  const slot = toWord(place.slot)
  const word = BigInt(await chain.client.getStorageAt({ address: packed.address, slot }))
  const votes = { kind: 'storage', address: packed.address, slot, value: toWord(withValue(word, place, 44n)) }
  const data = await readUnder([votes], callOf(packed, 'accounts', [alice]))
  expect(
    data
      .slice(2)
      .match(/.{64}/g)
      .map((each) => Number(`0x${each}`)),
  ).toEqual([7, 1, 44])
  expect(
    ['accounts', 'acounts[me]', 'accounts[me].vote', 'accounts[7]'].map(
      (text) => parsePath(text, variables, context).problem,
    ),
  ).toEqual([
    expect.stringContaining('Name a value in it'),
    'The contract has no variable “acounts”.',
    expect.stringContaining('has no member “vote”'),
    expect.stringContaining('In “[7]”'),
  ])
})

test.each([
  ['tokens and an allowance', () => callOf(bank, 'deposit', [5n]), ['the tokens and the allowance', 'approve']],
  ['an allowance', () => callOf(bank, 'deposit', [5n], { from: alice }), ['the allowance', 'approve']],
  ['tokens', () => callOf(token, 'transfer', [alice, 5n]), ['the tokens']],
  ['funds', () => callOf(vault, 'deposit', [], { value: 10n ** 30n }), ['the funds']],
  ['a role', () => callOf(gated, 'keep'), ['the role']],
  ['ownership', () => callOf(vault, 'setPaused', [true]), ['runAs']],
  ['nothing that can be assumed', () => callOf(vault, 'withdraw', [5n]), []],
])('a call that lacks %s is offered what makes it succeed', async (_, makeCall, expected) => {
  const network = networkAt(proxy.url)
  const call = makeCall()
  const rootOf = async (sent, overrides) => (await previewCalls(network, [sent], { overrides })).calls[0].trace.root
  const steps = await nextSteps(network, call, await rootOf(call), { block: 'latest', overrides: {} })
  expect(steps.map((step) => step.lacking ?? step.kind)).toEqual(expected)
  for (const { assumptions = [], account = call.from } of steps.slice(0, 1)) {
    const overrides = await resolveAssumptions(network, assumptions)
    expect((await rootOf({ ...call, from: account }, overrides)).error).toBeUndefined()
  }
})

test('a node that begins to drop overrides does not pass the real balance off as assumed', async () => {
  const { rpc } = assuming(networkAt(proxy.url), [balance(token, 7n)])
  const read = async () => (await readCall(rpc, callOf(token, 'balanceOf', [alice]))).data
  expect(await read()).toBe(toWord(7n))
  proxy.faults.intercept = (request, forward) =>
    request.method === 'eth_call' && forward({ ...request, params: request.params.slice(0, 2) })
  expect(await read()).toBe(toWord(7n))
})

test('a rerun’s assumptions hold after the earlier transactions of its block', async () => {
  const own = await chain.deploy(demo.DemoToken)
  await chain.client.setAutomine(false)
  const send = (args) =>
    chain.client.writeContract({ ...own, account: alice, functionName: 'transfer', args, gas: 99_000n })
  await send([bob, await own.read('balanceOf', [alice])])
  const hash = await send([bob, 5n])
  await chain.client.mine({ blocks: 1 })
  await chain.client.setAutomine(true)
  const network = networkAt(proxy.url)
  const block = (await chain.client.getTransactionReceipt({ hash })).blockNumber - 1n
  const errorUnder = async (assumptions) => {
    const place = { block, overrides: await resolveAssumptions(network, assumptions, block) }
    return (await rerunTransaction(network, hash, callOf(own, 'transfer', [bob, 5n], { from: alice }), place)).trace
      .root.error
  }
  expect([await errorUnder([]), await errorUnder([balance(own, 10n ** 12n)])]).toEqual(['reverted', undefined])
})

test('the command takes assumptions, says so, and does not pass --strict on them', async () => {
  const assume = formatAssumptions([{ kind: 'token', token: token.address, holder: bob, amount: 2_500_000n }])
  const run = (name, ...argv) =>
    runSubcommand(name, ['--rpc-url', proxy.url, '--from', bob, '--assume', assume, ...argv])
  expect((await run('read', token.address, 'balanceOf', bob)).stdout).toMatch(
    /^What if.*balance of 2.5 DUSD.*\n2500000 /s,
  )
  const { exitCode, stdout } = await run('preview', token.address, 'transfer', alice, '2 DUSD', '--strict', '--json')
  expect([exitCode, JSON.parse(stdout)]).toMatchObject([3, { status: 'success', assumptions: JSON.parse(assume) }])
})

test.each([
  ['{}', 'must be a JSON array'],
  [`[{"kind":"native","holder":"${bob}","amount":1e30}]`, 'In assumption 1, “amount” must be a decimal string'],
  [`[{"kind":"native","holder":"0x12","amount":"1"}]`, '“holder” must be an address'],
  [
    `[{"kind":"storage","address":"${bob}","slot":"0x1","value":"0x1${pad('0x0').slice(2)}"}]`,
    '“value” must be a 32-byte word',
  ],
  [`[{"kind":"code","address":"${bob}","code":"0x1"}]`, '“code” must be whole bytes'],
  ['[{"kind":"wish"}]', 'has the kind “wish”'],
  [JSON.stringify(Array(21).fill({})), 'the limit is 20'],
])('a link’s bad assumptions are refused with the cause: %#', (text, cause) => {
  expect(() => parseAssumptions(text)).toThrow(cause)
})
