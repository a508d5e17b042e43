import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest'
import { connect, resolveContract } from '@/core'
import { startChain } from '../../support/chain'
import { mockLookups } from '../../support/lookups'
import { demo } from '../../support/samples'

/** No bundled signature names it, so it goes by its selector. */
const INCREMENT = '0xd09de08a'
let chain
let network
let counter
let proxy

const entry = ({ abi }, name) => abi.functions.find((fn) => fn.name === name)

/** Lookups go to the mock, and only the node is really reached. */
function mockedLookups() {
  const mock = Object.assign(mockLookups(), { urls: [] })
  const realFetch = fetch
  vi.stubGlobal('fetch', async (url, init) => {
    if (String(url).startsWith(chain.url)) return realFetch(url, init)
    mock.urls.push(url)
    const reply = mock.answer(url)
    return new Response(reply.body ?? JSON.stringify(reply.json), reply)
  })
  return mock
}

beforeAll(async () => {
  chain = await startChain({ chainId: 777 })
  network = await connect({ rpcUrl: chain.url })
  counter = await chain.deploy(demo.Counter)
  proxy = await chain.deploy(demo.UpgradeableProxy, [counter.address])
})
afterEach(() => vi.unstubAllGlobals())
afterAll(() => chain.stop())

test('with nothing known, functions behind a proxy are guessed, and no service is asked', async () => {
  const mock = mockedLookups()
  const resolved = await resolveContract(network, proxy.address.toLowerCase())
  expect(resolved.layers.map(({ address }) => address)).toEqual([proxy.address, counter.address])
  expect(entry(resolved, 'upgradeTo').isGuessed).toBe(true)
  expect(entry(resolved, INCREMENT).isGuessed).toBe(true)
  expect([resolved.failures, mock.urls]).toEqual([[], []])
})

test('a saved ABI serves the implementation, and another contract with the same code', async () => {
  const saved = [{ chainId: 777, address: counter.address, name: 'Mine', abi: JSON.stringify(counter.abi) }]
  expect((await resolveContract(network, proxy.address, { saved })).sources[0]).toBe('Saved for the implementation')
  const twin = await chain.deploy(demo.Counter)
  expect((await resolveContract(network, twin.address, { saved })).sources).toEqual([
    'Reused from Mine, which has the same code',
  ])
})

test('a lookup fills in what the given ABI lacks, and replaces nothing', async () => {
  mockedLookups().sourcify[counter.address] = demo.Counter
  const resolved = await resolveContract(network, counter.address, { lookups: true, abi: 'function add(uint256 mine)' })
  expect(resolved.sources).toEqual(['Given', 'From Sourcify'])
  expect(entry(resolved, 'add').inputs[0].name).toBe('mine')
})

test('a lookup that fails is reported, and costs only its ABI', async () => {
  mockedLookups().override = () => ({ status: 503, body: '' })
  const resolved = await resolveContract(network, counter.address, { lookups: true })
  expect(resolved.failures[0]).toEqual({
    title: 'The search for an ABI is incomplete.',
    cause: 'Sourcify failed with HTTP 503.',
  })
  expect(entry(resolved, INCREMENT).isGuessed).toBe(true)
})
