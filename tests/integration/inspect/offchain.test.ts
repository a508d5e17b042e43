import { encodeFunctionData, pad, toHex } from 'viem'
import { mainnet } from 'viem/chains'
import { afterAll, afterEach, expect, test, vi } from 'vitest'
import { connect, readFunction } from '@/core'
import { parseParams } from '@/core/abi/serialization/signature'
import { resolveName } from '@/core/chain/ens'
import { failureText } from '@/core/chain/failureText'
import { gatewaysWanted } from '@/core/chain/offchain'
import { bob, contracts, startChain } from '../../support/chain'
import { installEns } from '../../support/ens'

const HOST = 'gateway.example'
const chain = await startChain({ chainId: 1 })
const network = await connect({ rpcUrl: chain.url })
const { FarOracle } = contracts('tests/contracts/Named.sol')
const oracle = await chain.deploy(FarOracle)

/** Answers for every host but the node's, and gives the requests that it has had. */
function mockGateway(json, status = 200) {
  const requests = []
  const realFetch = fetch
  vi.stubGlobal('fetch', async (url, init) => {
    if (String(url).startsWith(chain.url)) return realFetch(url, init)
    requests.push({ url: String(url), method: init?.method ?? 'GET', body: init?.body && JSON.parse(init.body) })
    return Response.json(json, { status })
  })
  return requests
}

function read({ address, abi }, functionName, args, gateways?) {
  const call = { chainId: 1, to: address, data: encodeFunctionData({ abi, functionName, args }), value: 0n }
  return readFunction(network.rpc, call, parseParams('uint256'), 'latest', { gateways })
}

afterEach(() => vi.unstubAllGlobals())
afterAll(() => chain.stop())

test('a lookup names its gateway, which is not asked until that very host is allowed', async () => {
  const requests = mockGateway({ data: pad('0x15') })
  const result = await read(oracle, 'price', [], ['other.example'])
  expect(failureText(result, [], network.addressFormat)).toBe(
    `OffchainLookup, since the answer is kept off the chain, at ${HOST}`,
  )
  expect([gatewaysWanted(result, oracle.address), requests]).toEqual([[HOST], []])
})

test.each([
  ['GET', `https://${HOST}/{sender}/{data}.json`],
  ['POST', `https://${HOST}/ask`],
])('by %s, the request and the result are viem’s', async (method, url) => {
  const requests = mockGateway({ data: pad('0x15') })
  expect((await read(oracle, 'quote', [url], [HOST])).values).toEqual([42n])
  expect(await oracle.read('quote', [url])).toBe(42n)
  const [ours, viems] = requests.map((request) => JSON.stringify(request).toLowerCase())
  expect([requests[0].method, ours]).toEqual([method, viems])
})

test.each([`http://${HOST}/`, `https://user@${HOST}/`, 'https://{data}.example/', 'not a URL'])(
  '%s is not offered',
  async (url) => {
    const requests = mockGateway({})
    const result = await read(oracle, 'quote', [url], [HOST])
    expect([result.status, gatewaysWanted(result, oracle.address), requests]).toEqual(['reverted', [], []])
  },
)

test('a lookup that an inner call passes up is not followed', async () => {
  const requests = mockGateway({ data: pad('0x15') })
  const relay = await chain.deploy(FarOracle)
  expect([(await read(relay, 'relay', [oracle.address], [HOST])).status, requests]).toEqual(['reverted', []])
})

test.each([
  [{ message: 'No such price' }, 404, `${HOST} says: No such price`],
  [{ data: '21' }, 200, `${HOST} answered with something other than bytes.`],
])('a gateway’s failure is no result: %j', async (json, status, message) => {
  mockGateway(json, status)
  await expect(read(oracle, 'price', [], [HOST])).rejects.toThrow(message)
})

test('an off-chain ENS name resolves once its server is allowed, as viem resolves it', async () => {
  await (await installEns(chain))('far.eth', toHex(0, { size: 20 }), [`https://${HOST}/{data}`])
  const requests = mockGateway({ data: pad(bob) })
  expect(await resolveName(network, 'far.eth')).toEqual({
    problem: expect.stringContaining(`at ${HOST}.`),
    gateways: [HOST],
  })
  expect(requests).toEqual([])
  expect(await resolveName(network, 'far.eth', [HOST])).toEqual({ address: bob })
  const universalResolverAddress = mainnet.contracts.ensUniversalResolver.address
  expect(await chain.client.getEnsAddress({ name: 'far.eth', universalResolverAddress })).toBe(bob)
  expect(requests[0]).toEqual(requests[1])
})
