import { concat, getContractAddress, pad, zeroHash } from 'viem'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { Fork } from '@/core/evm/fork/fork'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { alice, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { networkAt } from './fullWorld'

const chain = await startChain()
const proxy = await startProxy({ target: chain.url })
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))
beforeEach(() => proxy.clearFaults())

const to = pad('0xabcdef01', { size: 20 })
const call = { chainId: 31337, from: alice, to, data: '0x', value: 0n }
/** Returns slot 1, its own balance and the time. */
const code = '0x600154600052476020524260405260606000f3'
const overrides = { accounts: { [to]: { code, balance: 9n, storage: { '0x1': '0x7' } } }, timestamp: 0xffffffffn }
const output = concat([pad('0x07'), pad('0x09'), pad('0xffffffff')])
const run = async (network, options, sent = call) => (await previewCalls(network, [sent], options)).calls[0]

test('code, storage, a balance and the time are assumed by the page and the node, and then forgotten', async () => {
  const network = networkAt(proxy.url)
  expect(await run(network, { overrides })).toMatchObject({ check: 'agrees', trace: { root: { output } } })
  expect(await run(network)).toMatchObject({ check: 'agrees', trace: { root: { output: '0x' } } })
})

test('a rehearsal takes the same overrides', async () => {
  const network = networkAt(proxy.url)
  const rpc = await Fork.start({ chainId: 31337, upstream: network.rpc })
  expect(await run({ ...network, rpc }, { overrides })).toMatchObject({ check: 'agrees', trace: { root: { output } } })
})

test('an assumed nonce decides where a contract is deployed', async () => {
  const options = { overrides: { accounts: { [alice]: { nonce: 40n } } } }
  const { trace } = await run(networkAt(proxy.url), options, { ...call, to: undefined })
  expect(trace.root.target).toBe(getContractAddress({ from: alice, nonce: 40n }))
})

test.each([2, 3])('a node that reads only %i parameters leaves the preview unchecked', async (count) => {
  proxy.faults.intercept = ({ method, params }, forward) =>
    method === 'eth_call' ? forward({ method, params: params.slice(0, count) }) : undefined
  const previewed = await run(networkAt(proxy.url), { overrides })
  expect(previewed).toMatchObject({ check: 'unchecked', trace: { root: { output } } })
})

test.each([
  [{ bob: {} }, 'State is assumed for "bob", which is not an address.'],
  [{ [to]: { balance: -1n } }, `The balance assumed for ${to} must be from 0 to`],
  [{ [to]: { code: '0x123' } }, 'must be 0x and whole bytes of hex.'],
  [{ [to]: { storage: { [`${zeroHash}00`]: '0x1' } } }, 'must be 0x and 1 to 64 hex digits.'],
  [{ [alice]: {}, [alice.toLowerCase()]: {} }, 'State is assumed twice'],
])('a bad override is refused by name: %#', async (accounts, message) => {
  await expect(run(networkAt(proxy.url), { overrides: { accounts } })).rejects.toThrow(message)
})
