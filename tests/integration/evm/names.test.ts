import { createRequire } from 'node:module'
import { concat, encodeFunctionData, pad, toEventSelector, toFunctionSelector, zeroAddress } from 'viem'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { connect, explainTrace, previewCalls, traceTransaction } from '@/core'
import { abiFromText } from '@/core/abi/serialization/parseAbi'
import { findNames, newLookupMemory } from '@/core/contract/names/findNames'
import { foundName } from '@/core/contract/names/names'
import { callTargets, traceTargets } from '@/core/contract/names/nameTargets'
import { abisOf } from '@/core/explain/abisOf'
import { alice, bob, contracts, startChain } from '../../support/chain'
import { mockLookups } from '../../support/lookups'
import { deploySafeSwap } from '../../support/safeSwap'

const { Auction, Stall, Ledger } = contracts('tests/contracts/Named.sol')
const Proxy1967 = createRequire(import.meta.url)('@openzeppelin/contracts/build/contracts/ERC1967Proxy.json')
const chain = await startChain({ chainId: 1 })
const network = await connect({ rpcUrl: chain.url })
let auction
let stall

function mockedLookups() {
  const mock = mockLookups()
  const realFetch = fetch
  vi.stubGlobal('fetch', async (url, init) => {
    if (String(url).startsWith(chain.url)) return realFetch(url, init)
    const reply = mock.answer(url)
    if (reply === 'unreachable') throw new TypeError('fetch failed')
    return new Response(JSON.stringify(reply.json), reply)
  })
  return mock
}

const callOf = ({ address, abi }, functionName, args = []) => ({
  chainId: 1,
  from: alice,
  to: address,
  data: encodeFunctionData({ abi, functionName, args }),
  value: 0n,
})
const traceOf = async (call) => (await previewCalls(network, [call])).calls[0].trace
const explain = async (call, options?) => explainTrace(network, await traceOf(call), options)
const given = ({ address, abi }) => ({ contracts: [{ address, abi: abiFromText(JSON.stringify(abi)) }] })
const stepsIn = (step) => [step, ...(step.steps ?? []).flatMap(stepsIn)]

beforeAll(async () => {
  auction = await chain.deploy(Auction)
  stall = await chain.deploy(Stall)
})
afterEach(() => vi.unstubAllGlobals())
afterAll(() => chain.stop())

describe('with no lookup', () => {
  test('another contract’s event is a guess, and the bundled list names a function', async () => {
    const mock = mockedLookups()
    const { call } = await explain(callOf(auction, 'sell', [stall.address]), given(auction))
    expect(call.marks).toEqual([])
    expect(call.steps[0].steps[0]).toMatchObject({ text: 'Sold(lot: 5000, price: 3)', marks: ['Guessed'] })
    expect(call.steps[1]).toMatchObject({ text: `${stall.address}.burn(value: 7)`, marks: ['Guessed'] })
    expect(mock.asked).toEqual([])
  })

  test('a guess that leaves bytes over is not made', async () => {
    const call = callOf(stall, 'burn', [7n])
    const padded = await explain({ ...call, data: concat([call.data, '0x01']) })
    expect(padded.call.text).toBe(`${stall.address}.0x42966c68(33 bytes)`)
    expect((await explain({ ...call, data: concat([call.data, '0x01']) }, given(stall))).call.signature).toBe(
      'burn(uint256)',
    )
  })

  test('a wrapped error gives its inner reason, and begins in the inner call', async () => {
    const { outcome, call } = await explain(callOf(auction, 'enter', [stall.address]))
    expect(outcome).toBe('Would revert: gate shut.')
    expect(call.steps[0].marks).toContain('Revert origin')
  })

  test('console.log shows its line, and raises no warning', async () => {
    const { call, warnings } = await explain(callOf(auction, 'say'))
    expect([call.steps[0].text, warnings]).toEqual(['console.log lot 3 is sold: true', []])
  })

  test('a Safe’s MultiSend that approves and swaps is all in words, with amounts in units', async () => {
    const { swap, tokenA, router } = await deploySafeSwap(chain)
    const { call } = await explainTrace(network, (await traceTransaction(network, await swap())).trace)
    expect(stepsIn(call).filter(({ signature }) => !signature)).toEqual([])
    expect(call.text).toContain(
      `multiSend(transactions: [“UNI-V2” (${tokenA.address}).approve(spender: ${router.address}, value: 5000000000000000000 (5 UNI-V2)), ${router.address}.swapExactTokensForTokens(amountIn: 5000000000000000000 (5 UNI-V2), amountOutMin: 0,`,
    )
  })

  test('each token is asked once, and one that cannot be asked leaves its amounts in base units', async () => {
    const ledger = await chain.deploy(Ledger)
    await ledger.write('mint', [9_000_000n])
    const trace = await traceOf(callOf(ledger, 'spend', [bob, 2_000_000n]))
    const realFetch = fetch
    const decimals = toFunctionSelector('decimals()')
    let asked = 0
    vi.stubGlobal('fetch', (url, init) => {
      asked += init.body.split(decimals).length - 1
      return realFetch(url, init)
    })
    expect((await explainTrace(network, trace)).changes[0].text).toContain('−2 USDC')
    expect(asked).toBe(1)

    vi.stubGlobal('fetch', async (url, init) =>
      init.body.includes(decimals) ? new Response('', { status: 403 }) : realFetch(url, init),
    )
    const { changes, notes } = await explainTrace(await connect({ rpcUrl: chain.url }), trace)
    expect(changes[0]).toMatchObject({ amount: -2_000_000n, text: `−2,000,000 base units ${ledger.address}` })
    expect(notes).toContainEqual(
      expect.stringMatching(/^Some amounts are in base units, because their token could not/),
    )
  })

  test('a well-known deployment is named on its own chain, and a token that takes its symbol is only quoted', async () => {
    const USDC = '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48'
    const fake = await chain.deploy(Ledger)
    await chain.client.setCode({ address: USDC, bytecode: Ledger.deployedBytecode })
    const targets = callTargets([USDC, fake.address].map((to) => ({ to, data: '0xa9059cbb' })))
    const namesOn = async (chainId) => {
      const names = await findNames({ ...network, chainId }, targets, { known: abisOf([]) })
      return [USDC, fake.address].map((address) => foundName(address, targets, names).source)
    }
    expect([await namesOn(1), await namesOn(10)]).toEqual([
      ['wellKnown', 'claimed'],
      ['claimed', 'claimed'],
    ])
  })
})

describe('with lookups', () => {
  const lookups = true

  test('storage changes carry their words, and their variables where the layout is known', async () => {
    const ledger = await chain.deploy(Ledger)
    mockedLookups().sourcify[ledger.address] = Ledger
    const { storage } = await explain(callOf(ledger, 'scribble', [3n]), { lookups })
    expect(storage.map(({ variable }) => variable)).toEqual(
      expect.arrayContaining([
        { name: 'isPaused', type: 'bool', before: false, after: true },
        { name: 'positions[3].drift', type: 'int64', before: 0n, after: -2n },
        { name: 'positions[3].keeper', type: 'address', before: zeroAddress, after: alice },
        { name: 'positions[3].tags["hot"]', type: 'bool', before: false, after: true },
        { name: 'marks.length', type: 'uint256', before: 0n, after: 2n },
        { name: 'note', type: 'string', before: '', after: 'hello' },
      ]),
    )

    const [raw] = (await explain(callOf(ledger, 'mint', [5n]))).storage
    expect(raw).toMatchObject({ address: ledger.address, before: pad('0x00'), after: pad('0x05'), variable: undefined })
  })

  test('a contract’s verified ABI replaces a guess', async () => {
    mockedLookups().sourcify[stall.address] = Stall
    const { call } = await explain(callOf(auction, 'sell', [stall.address]), { ...given(auction), lookups })
    expect(call.steps[0].text).toBe(`contract Stall (${stall.address}).sell()`)
    expect(call.steps[0].steps[0]).toMatchObject({ text: 'Sold(lot: 3, price: 5000)', marks: [] })
  })

  test('the signature service names a call, an event and an error, though Sourcify is down', async () => {
    const mock = mockedLookups()
    mock.override = ({ host }) => (host === 'sourcify.dev' ? 'unreachable' : undefined)
    mock.signatures.push('haggle(uint256)', 'Haggled(uint256,address)', 'TooLow(uint256)')
    const { call, notes } = await explain(callOf(stall, 'haggle', [12n]), { lookups })
    expect(call).toMatchObject({ signature: 'haggle(uint256)', marks: ['Guessed'] })
    expect(call.steps[0]).toMatchObject({ text: `Haggled(12, ${alice})`, marks: ['Guessed'] })
    expect(notes.at(-1)).toMatch(/^Some names may be missing\. Sourcify could not be reached/)
    expect((await explain(callOf(stall, 'haggle', [1n]), { lookups })).outcome).toBe(
      'Would revert: TooLow(10) (guessed).',
    )
  })

  test('a signature that does not hash to what was asked names nothing', async () => {
    const lie = [{ name: 'harmless(uint256)' }]
    const result = {
      function: { [toFunctionSelector('haggle(uint256)')]: lie },
      event: { [toEventSelector('Haggled(uint256,address)')]: [{ name: 'Harmless(uint256,address)' }] },
    }
    mockedLookups().override = ({ host }) =>
      host.includes('4byte') ? { status: 200, json: { ok: true, result } } : undefined
    const { call } = await explain(callOf(stall, 'haggle', [12n]), { lookups })
    expect(stepsIn(call).map(({ signature }) => signature)).toEqual([undefined, undefined])
  })

  test('one lookup serves all contracts with the same code, and a miss is not asked twice', async () => {
    const mock = mockedLookups()
    mock.sourcify[stall.address] = Stall
    const twin = await chain.deploy(Stall)
    const targets = callTargets([stall, twin].map((each) => callOf(each, 'sell')))
    const options = { known: abisOf([]), lookups, memory: newLookupMemory() }
    expect((await findNames(network, targets, options)).abis.get(twin.address).name).toBe('Stall')
    expect(mock.asked).toHaveLength(1)

    const unverified = traceTargets(await traceOf(callOf(auction, 'say')))
    for (const _ of [1, 2]) await findNames(network, unverified, options)
    expect(mock.asked.map(({ host }) => host).slice(1)).toEqual(['sourcify.dev', 'api.4byte.sourcify.dev'])
  })

  test('storage is told by the implementation’s layout, from a preview and from a node’s bare slots', async () => {
    const ledger = await chain.deploy(Ledger)
    const proxy = chain.at(
      (await chain.deploy(Proxy1967, [ledger.address, callOf(ledger, 'mint', [5_000_000n]).data])).address,
      Ledger.abi,
    )
    mockedLookups().sourcify[ledger.address] = Ledger
    const texts = ({ storage }) => storage.map(({ text }) => text).sort()
    const spent = [`allowance[${alice}][${bob}]: 0 → 5000000 (5 USDC)`, `balances[${alice}]: 5000000 (5 USDC) → 0`]

    expect(texts(await explain(callOf(proxy, 'scribble', [8n]), { lookups }))).toEqual([
      'isPaused: false → true',
      'marks.length: 0 → 2',
      'marks[1]: 0 → 9',
      'note: "" → "hello"',
      'openedAt: 0 → 77',
      'positions[8].drift: 0 → -2',
      `positions[8].keeper: 0x${'0'.repeat(40)} → ${alice}`,
      'positions[8].tags["hot"]: false → true',
      'tiers[2]: 0 → 4',
    ])
    expect(texts(await explain(callOf(proxy, 'spend', [bob, 5_000_000n]), { lookups }))).toEqual(spent)
    expect(texts(await explain(callOf(proxy, 'spend', [bob, 5_000_000n])))[0]).toBe(`slot 1[${alice}]: 5000000 → 0`)

    const { transactionHash } = await proxy.write('spend', [bob, 5_000_000n])
    const { trace, source } = await traceTransaction(network, transactionHash)
    expect(source.kind).toBe('tracer')
    expect(texts(await explainTrace(network, trace, { lookups }))).toEqual(spent)
  })
})
