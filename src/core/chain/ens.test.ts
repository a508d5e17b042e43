import { zeroAddress } from 'viem'
import { mainnet } from 'viem/chains'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { bob, startChain } from '../../../tests/support/chain'
import { installEns } from '../../../tests/support/ens'
import { resolveName } from './ens'
import { builtInNetworks } from './networks/builtIn'
import { createNetwork } from './networks/createNetwork'

const chain = await startChain({ chainId: 1 })
const networkOf = (chainId) =>
  createNetwork({ ...builtInNetworks.find((each) => each.chainId === chainId), rpcUrls: [chain.url] })
const ethereum = networkOf(1)

beforeAll(async () => {
  const register = await installEns(chain)
  await register('bob.eth', bob)
  await register('unset.eth', zeroAddress)
  await register('far.eth', bob, [chain.url])
})
afterAll(() => chain.stop())

test('a name is normalised, and resolves as viem resolves it', async () => {
  const universalResolverAddress = mainnet.contracts.ensUniversalResolver.address
  expect(await chain.client.getEnsAddress({ name: 'bob.eth', universalResolverAddress })).toBe(bob)
  expect(await resolveName(ethereum, 'Bob.ETH')).toEqual({ address: bob })
})

test.each([
  ['nobody.eth', /has no address/],
  ['unset.eth', /has no address/],
  ['far.eth', /off the chain.*does not contact/],
  ['b\u043eb.eth', /not a valid ENS name/],
])('%s says why it has no address', async (name, problem) => {
  expect(await resolveName(ethereum, name)).toEqual({ problem: expect.stringMatching(problem) })
})

test('another chain does not borrow the Ethereum address', async () => {
  expect((await resolveName(networkOf(8453), 'bob.eth')).problem).toMatch(/On Base, give the address itself/)
})

test('a failing RPC is not taken for a missing name', async () => {
  const rpc = { request: () => Promise.reject(new Error('The RPC is down.')) }
  expect((await resolveName({ ...ethereum, rpc }, 'bob.eth')).problem).toMatch(
    /could not be looked up. The RPC is down/,
  )
})
