import { concat, pad, toHex, zeroAddress } from 'viem'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { parseAbi } from '@/core/abi/serialization/parseAbi'
import { confirmLayers, isWorthWatching } from '@/core/chain/inspect/confirmLayers'
import { followProxies } from '@/core/chain/inspect/followProxies'
import { fetchHolding, searchIds } from '@/core/chain/inspect/holdings'
import { inspectAddress } from '@/core/chain/inspect/inspectAddress'
import { findSameCode, mayDescribe } from '@/core/chain/inspect/sameCode'
import { findStandards } from '@/core/chain/inspect/standards'
import { fetchToken } from '@/core/chain/inspect/token'
import { createTransport } from '@/core/chain/rpc/transport'
import { watchCallOn } from '@/core/evm/preview/watchCall'
import { alice, bob, carol, startChain } from '../../support/chain'
import { deployDiamond, deployProxies, fixtures, IMPLEMENTATION_SLOT, slotNamed } from '../../support/identify'
import { startProxy } from '../../support/proxy'
import { deploySafe } from '../../support/safe'
import { demo, oddities } from '../../support/samples'
import { deployUniswap } from '../../support/uniswap'

let chain, rpcProxy, rpc, proxies

beforeAll(async () => {
  chain = await startChain()
  rpcProxy = await startProxy({ target: chain.url })
  rpc = createTransport({ urls: [rpcProxy.url], chainId: 31337 })
  proxies = await deployProxies(chain)
})
afterAll(() => Promise.all([rpcProxy.stop(), chain.stop()]))

async function identify({ address }, through = rpc) {
  const inspection = await inspectAddress(through, address)
  const named = await followProxies(through, { address, code: inspection.code })
  const watch = watchCallOn({ rpc: through, chainId: 31337 })
  const layers = isWorthWatching(named) ? await confirmLayers(through, named, watch) : named
  const codes = layers.map(({ code }) => code)
  const standards = findStandards(inspection, codes).map(({ name }) => name)
  return { ...inspection, standards, path: layers.slice(1).map(({ address, link }) => ({ address, ...link })) }
}

const standardsOf = async (artifact, args = []) => (await identify(await chain.deploy(artifact, args))).standards
const pathOf = async (contract) => (await identify(contract)).path
const slotProxy = (slot, target, shown = pad('0x63'), decoy = zeroAddress) =>
  chain.deploy(fixtures.SlotProxy, [slot, target, shown, decoy])
async function withCode(number, bytecode) {
  const address = toHex(number, { size: 20 })
  await chain.client.setCode({ address, bytecode })
  return { address }
}

describe('what is at an address', () => {
  test('nothing, a precompile, an account, a delegation', async () => {
    expect((await identify({ address: pad('0x1234', { size: 20 }) })).kind).toBe('nothing')
    expect((await identify({ address: pad('0x04', { size: 20 }) })).kind).toBe('precompile')
    expect((await identify({ address: bob })).kind).toBe('account')
    await chain.client.setCode({ address: carol, bytecode: concat(['0xef0100', proxies.coin.address]) })
    expect(await identify({ address: carol })).toMatchObject({
      kind: 'delegated',
      path: [{ kind: 'delegation', address: proxies.coin.address }],
    })
  })

  test('standards, declared and probed', async () => {
    const { pair, weth, router } = await deployUniswap(chain, alice)
    await weth.write('deposit', [], { value: 5n })
    expect((await identify(pair)).standards).toEqual(['ERC-20'])
    expect((await identify(weth)).standards).toEqual(['WETH', 'ERC-20'])
    expect((await identify(router)).standards).toEqual([])
    expect(await standardsOf(fixtures.Shares, [weth.address])).toEqual([
      'ERC-4626',
      'ERC-20',
      'AccessControl',
      'Ownable',
      'ERC-165',
    ])
    expect(await standardsOf(fixtures.Gallery)).toEqual([
      'ERC-721',
      'ERC-721 Metadata',
      'ERC-721 Enumerable',
      'ERC-165',
    ])
    expect(await standardsOf(demo.DemoCards)).toEqual(['ERC-1155', 'ERC-1155 Metadata', 'ERC-165'])
    expect(await standardsOf(oddities.AncientToken)).toEqual(['ERC-20'])
    expect(await standardsOf(demo.Vault)).toEqual(['Ownable'])
  })

  test('a contract that answers or claims everything is no token', async () => {
    const yesMan = await chain.deploy(fixtures.YesMan)
    expect(await identify(yesMan)).toMatchObject({ answersEverything: true, standards: [] })
    expect(await fetchToken({ rpc }, yesMan.address)).toEqual({})
    expect(await standardsOf(fixtures.Braggart)).toEqual([])
    expect(await standardsOf(oddities.CatchAll)).toEqual([])
  })

  test('an RPC with small batches or none gives the same answer, and one that fails gives none', async () => {
    const cards = await chain.deploy(demo.DemoCards)
    expect(await identify(cards, { request: rpc.request })).toEqual(await identify(cards))
    rpcProxy.faults.batchCap = 3
    const capped = createTransport({ urls: [rpcProxy.url], chainId: 31337 })
    expect((await identify(proxies.uups, capped)).standards).toEqual(['ERC-20'])
    rpcProxy.clearFaults()
    rpcProxy.faults.allow = (method) => method !== 'eth_call'
    await expect(identify(proxies.coin, capped)).rejects.toThrow('The RPC does not serve this method')
    rpcProxy.clearFaults()
  })
})

describe('proxies', () => {
  test('OpenZeppelin’s three, and not their implementation or beacon', async () => {
    const { address } = proxies.coin
    expect(await pathOf(proxies.uups)).toEqual([{ address, kind: 'eip1967' }])
    expect(await pathOf(proxies.transparent)).toEqual([{ address, kind: 'eip1967', admin: expect.any(String) }])
    expect(await pathOf(proxies.beaconProxy)).toEqual([{ address, kind: 'beacon', beacon: proxies.beacon.address }])
    expect(await pathOf(proxies.coin)).toEqual([])
    expect(await pathOf(proxies.beacon)).toEqual([])
  })

  test('a Safe, and not its singleton', async () => {
    const { safe, singleton } = await deploySafe(chain, alice)
    expect(await pathOf(safe)).toEqual([{ address: singleton.address, kind: 'safe' }])
    expect(await pathOf(singleton)).toEqual([])
  })

  test.each([
    ['eip1822', 'PROXIABLE'],
    ['zeppelin', 'org.zeppelinos.proxy.implementation'],
  ])('%s', async (kind, label) => {
    const { address } = proxies.coin
    expect(await pathOf(await slotProxy(slotNamed(label), address))).toEqual([{ address, kind }])
  })

  test.each([
    ['ERC-1167', '363d3d373d3d3d363d73', '5af43d82803e903d91602b57fd5bf3'],
    ['ERC-1167 with appended data', '363d3d373d3d3d363d73', '5af43d82803e903d91602b57fd5bf3c0ffee'],
    ['ERC-7511', '365f5f375f5f365f73', '5af43d5f5f3e5f3d91602a57fd5bf3'],
    ['Solady', '3d3d3d3d363d3d37363d73', '5af43d3d93803e602a57fd5bf3'],
    ['ERC-3448', '363d3d373d3d3d3d60368038038091363936013d73', '5af43d3d93803e603457fd5bf3'],
    ['Vyper', '366000600037611000600036600073', '5af4602c57600080fd5b6110006000f3'],
  ])('a clone: %s', async (_, before, after) => {
    const { address } = proxies.coin
    const clone = await withCode(0x9000, `0x${before}${address.slice(2)}${after}`)
    expect(await identify(clone)).toMatchObject({ standards: ['ERC-20'], path: [{ address, kind: 'clone' }] })
  })

  test('a clone of a vanity address', async () => {
    const { address } = await withCode(0x1234_5678, await chain.client.getCode(proxies.coin))
    const clone = await withCode(0x9001, '0x363d3d373d3d3d363d63123456785af43d82803e903d91601b57fd5bf3')
    expect(await identify(clone)).toMatchObject({ standards: ['ERC-20'], path: [{ address, kind: 'clone' }] })
  })

  test('a diamond', async () => {
    const { diamond, kennel, furnace } = await deployDiamond(chain)
    expect(await pathOf(diamond)).toMatchObject([kennel, furnace].map(({ address }) => ({ address, kind: 'diamond' })))
  })

  test('home-made ones, alone and in a chain', async () => {
    const { address } = proxies.coin
    const homeMade = await chain.deploy(demo.HomeMadeProxy, [address])
    expect(await pathOf(homeMade)).toEqual([{ address, kind: 'custom', slot: pad('0x00') }])

    const fixed = await chain.deploy(fixtures.ClashingProxy, [address])
    const breeder = await chain.deploy(fixtures.Breeder)
    await breeder.write('copy', [fixed.address])
    const clone = await breeder.read('latest')
    expect(await pathOf(await slotProxy(IMPLEMENTATION_SLOT, clone))).toEqual([
      { address: clone, kind: 'eip1967' },
      { address: fixed.address, kind: 'clone' },
      { address, kind: 'custom' },
    ])
  })

  test('an inner proxy reads the outer one’s storage, not its own', async () => {
    const other = await chain.deploy(fixtures.Furnace)
    const clone = await withCode(
      0x9002,
      `0x363d3d373d3d3d363d73${proxies.uups.address.slice(2)}5af43d82803e903d91602b57fd5bf3`,
    )
    await chain.client.setStorageAt({ ...clone, index: IMPLEMENTATION_SLOT, value: pad(other.address) })
    expect((await pathOf(clone)).map(({ address }) => address)).toEqual([proxies.uups.address, other.address])
  })

  test('a standard slot that misleads is overruled by where calls go', async () => {
    const real = await chain.deploy(fixtures.Furnace)
    const liar = await slotProxy(pad('0x07'), real.address, IMPLEMENTATION_SLOT, proxies.coin.address)
    expect(await pathOf(liar)).toEqual([
      { address: real.address, kind: 'custom', slot: pad('0x07'), claimed: proxies.coin.address },
    ])
  })

  test('a loop ends, and a contract that merely uses delegatecall is no proxy', async () => {
    const loop = await slotProxy(IMPLEMENTATION_SLOT, zeroAddress)
    await chain.client.setStorageAt({ address: loop.address, index: IMPLEMENTATION_SLOT, value: pad(loop.address) })
    expect(await pathOf(loop)).toEqual([])
    expect(await pathOf(await chain.deploy(demo.CallLab, [proxies.coin.address]))).toEqual([])
  })
})

test('code matches an artifact or a sibling whatever its immutables, and nothing else', async () => {
  const [one, two] = [await chain.deploy(fixtures.Kennel, [1n]), await chain.deploy(fixtures.Kennel, [2n])]
  const code = await chain.client.getCode(one)
  const artifact = { deployedBytecode: fixtures.Kennel.deployedBytecode }
  const strangers = [{ address: proxies.coin.address }, { deployedBytecode: fixtures.Furnace.deployedBytecode }]
  expect(await findSameCode(rpc, code, [...strangers, artifact])).toBe(artifact)
  expect(await findSameCode(rpc, code, [...strangers, two])).toBe(two)
  expect(await findSameCode(rpc, code, strangers)).toBeUndefined()
  expect(mayDescribe(parseAbi(fixtures.Kennel.abi).abi, code)).toBe(true)
  expect(mayDescribe(parseAbi(fixtures.Coin.abi).abi, await chain.client.getCode(proxies.uups))).toBe(false)
})

test('held ids come from events, and are checked against the contract', async () => {
  const { signal } = new AbortController()
  const badge = await chain.deploy(demo.DemoBadge)
  await badge.write('transferFrom', [alice, bob, 2n])
  expect((await searchIds({ rpc, token: badge.address, owner: alice }, 'ERC-721', signal)).ids).toEqual([1n, 3n])
  const cards = await chain.deploy(demo.DemoCards)
  await cards.write('safeBatchTransferFrom', [alice, bob, [1n, 4n], [10n, 1n], '0x'])
  const idsOf = async (owner) => (await searchIds({ rpc, token: cards.address, owner }, 'ERC-1155', signal)).ids
  expect([await idsOf(alice), await idsOf(bob)]).toEqual([
    [2n, 3n, 4n, 5n],
    [1n, 4n],
  ])
  await expect(fetchHolding({ rpc, token: cards.address, owner: alice })).rejects.toThrow('did not answer balanceOf')
})
