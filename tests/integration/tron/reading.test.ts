import { encodeFunctionData, erc20Abi, pad, parseAbi } from 'viem'
import { expect, test, vi } from 'vitest'
import { abiFromText } from '@/core/abi/serialization/parseAbi'
import { readMany } from '@/core/chain/bulk/readMany'
import { readCall } from '@/core/chain/readCall'
import { tronAddressFormat } from '@/core/chain/tron/address'
import { checkApiUrl, readForm, toForm } from '@/widgets/network/networkForm'
import { bob } from '../../support/chain'
import { checkCall } from '../../support/review'
import { NILE } from '../../support/tronNode'
import { tronWorld } from './world'

const world = tronWorld()

test('the chain’s ABI reads as the compiler’s does, less the structs that the chain does not keep', async () => {
  const outline = (abi) =>
    abiFromText(JSON.stringify(abi)).functions.map(({ selector, mutability }) => [selector, mutability])
  const stored = await world.network.fetchAbi(world.vault.address)
  expect([stored.name, stored.note]).toEqual(['Vault', undefined])
  expect(outline(stored.entries)).toEqual(outline(world.vault.abi))
  expect(await world.network.fetchAbi(bob)).toBeUndefined()

  const withToken = { type: 'function', name: 'f', inputs: [{ type: 'trcToken' }], stateMutability: 'payable' }
  const abi = [withToken, ...parseAbi(['function put((uint8 a)[] items)', 'function get() returns ((uint8 a))'])]
  world.node.api.contracts.set(bob.toLowerCase(), { name: '', abi })
  const { entries, note } = await world.network.fetchAbi(bob)
  expect(outline(entries)).toEqual([['0xbb636a67', 'payable']])
  expect(note).toBe('TRON does not store the fields of structs. Give the full ABI to use “put”, “get”.')
})

test.each([
  [{ Error: 'class java.lang.NullPointerException : null' }, /NullPointerException/],
  [{ abi: { entrys: 'none' } }, /wallet\/getcontract cannot be read: abi.entrys is wrong/],
])('%j is an error, not a contract without an ABI', async (answer, words) => {
  world.node.handlers['wallet/getcontract'] = () => answer
  await expect(world.network.fetchAbi(world.vault.address)).rejects.toThrow(words)
})

test('an address without code is found to have none, and a node’s own rate limit is waited out', async () => {
  world.node.handlers.eth_call = () => {
    delete world.node.handlers.eth_call
    return { Error: 'class java.lang.IllegalAccessException : lack of computing resources' }
  }
  const call = { ...world.call('paused'), to: bob }
  expect(await readCall(world.network.rpc, call)).toEqual({ status: 'returned', data: '0x' })
  expect(await world.network.rpc.batch([{ method: 'eth_call', params: [{ to: bob }, 'latest'] }])).toEqual(['0x'])
  expect((await checkCall(world.network, call)).warnings).toMatchObject([{ kind: 'noCode' }])
})

test('many reads give what each would alone, though TRON cannot pack them', async () => {
  await world.vault.write('deposit', [], { account: bob, value: 7n, gasPrice: 0n })
  const owners = Array.from({ length: 12 }, (_, row) => (row === 5 ? bob : pad(`0x${row + 1}`, { size: 20 })))
  const inputs = owners.map((owner) => world.call('deposits', [owner]).data)
  const values = []
  function onAnswers(answers) {
    for (const [row, { data }] of answers) values[row] = Number(data)
  }
  await readMany(world.network.rpc, { ...world.call('paused'), block: 'latest', inputs }, { onAnswers })
  expect(values).toEqual(owners.map((owner) => (owner === bob ? 7 : 0)))
})

test('only USDT’s transfer may return false without an objection', async () => {
  const usdt = tronAddressFormat.parse('TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t')
  const returnsZero = '0x60206000f3'
  const other = pad('0xbeef', { size: 20 })
  for (const address of [usdt, other]) await world.node.chain.client.setCode({ address, bytecode: returnsZero })
  async function warnings(to, functionName) {
    const data = encodeFunctionData({ abi: erc20Abi, functionName, args: [bob, 1n] })
    return (await checkCall(world.network, { ...world.call('paused'), to, data })).warnings
  }
  expect(await warnings(usdt, 'transfer')).toEqual([])
  expect(await warnings(usdt, 'approve')).toMatchObject([{ kind: 'falseReturn' }])
  expect(await warnings(other, 'transfer')).toMatchObject([{ kind: 'falseReturn' }])
})

test('a TronGrid key is not sent to another host', async () => {
  const fetching = vi.spyOn(globalThis, 'fetch')
  await world.networkWith({}, 'a-secret-key').fetchAbi(world.vault.address)
  expect(fetching).toHaveBeenCalled()
  expect(JSON.stringify(fetching.mock.calls)).not.toContain('a-secret-key')
  fetching.mockRestore()
})

test('an HTTP API of its own is checked for its chain', async () => {
  const config = { ...world.network, apiUrl: `${world.node.url}/` }
  expect(await checkApiUrl(config, undefined)).toBeUndefined()
  world.node.handlers['wallet/getblockbynum'] = () => ({ blockID: NILE.toString(16).padStart(64, '0') })
  expect(await checkApiUrl(config, undefined)).toBe('It serves chain 3448148188, not chain 728126428.')
})

test.each([
  ['', undefined],
  ['2.5', 2_500_000],
  ['15000 TRX', 15_000_000_000],
  ...['0', '15000.000001', '1,500', '0.0000001', '-1'].map((text) => [text, 'refused']),
])('the fee limit %j is %s', (feeLimit, expected) => {
  const { config, problems } = readForm({ ...toForm(world.network), feeLimit }, world.network, new Map())
  expect(problems?.feeLimit ? 'refused' : config.fixedFeeLimit).toBe(expected)
})
