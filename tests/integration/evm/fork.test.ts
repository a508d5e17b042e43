import { createClient, custom, maxUint256, numberToHex, pad, parseEther, publicActions } from 'viem'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { toRpcCall } from '@/core/chain/call'
import { Fork } from '@/core/evm/fork/fork'
import { traceTransaction } from '@/core/evm/mined/traceTransaction'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { alice, bob, carol, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { networkAt } from './fullWorld'
import { callTo, deploySamples, fixtures } from './world'

const chain = await startChain()
const proxy = await startProxy({ target: chain.url })
const { gold, bank, vault, drainer } = await deploySamples(chain)
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))
beforeEach(() => proxy.reset())

const stranger = pad('0x123456', { size: 20 })

async function start(options = { upstream: networkAt(proxy.url).rpc }) {
  const fork = await Fork.start({ chainId: 31337, ...options })
  const transport = custom({ request: ({ method, params }) => fork.request(method, params) }, { retryCount: 0 })
  const client = createClient({ transport, cacheTime: 0 }).extend(publicActions)
  return {
    fork,
    client,
    network: { chainId: 31337, rpc: fork, unavailable: {} },
    send: async (call) =>
      client.getTransactionReceipt({ hash: await fork.request('eth_sendTransaction', [toRpcCall(call)]) }),
    goldOf: (holder, options) =>
      client.readContract({ ...gold, functionName: 'balanceOf', args: [holder], ...options }),
  }
}

test('a write by any sender changes the fork, and upstream only hears reads', async () => {
  const { fork, send, goldOf, client } = await start()
  await send(callTo(gold, 'transfer', [bank.address, 7n]))
  const receipt = await send(callTo(gold, 'transfer', [stranger, 5n], { from: bank.address }))

  expect(receipt).toMatchObject({ status: 'success', blockNumber: fork.baseNumber + 2n, logs: [{ logIndex: 0 }] })
  expect(await goldOf(stranger)).toBe(5n)
  expect(await goldOf(stranger, { blockNumber: fork.baseNumber + 1n })).toBe(0n)
  expect(await client.getTransaction({ hash: receipt.transactionHash })).toMatchObject({ from: bank.address, nonce: 1 })
  expect(await gold.read('balanceOf', [stranger])).toBe(0n)
  for (const method of ['eth_sendRawTransaction', 'wallet_sendCalls', 'eth_sign', 'anvil_mine']) {
    await expect(fork.request(method, ['0x'])).rejects.toMatchObject({ kind: 'unsupported' })
  }
  expect(proxy.requests.filter(({ method }) => !/^eth_(get|chainId|call|blockNumber)/.test(method))).toEqual([])
})

test('logs are upstream’s before the fork and its own after', async () => {
  const { fork, send, client } = await start()
  const later = await gold.write('transfer', [carol, 1n])
  await send(callTo(gold, 'transfer', [bob, 2n]))
  await send(callTo(gold, 'approve', [bob, 3n]))
  const amounts = async (filter) =>
    (await client.getContractEvents({ ...gold, eventName: 'Transfer', fromBlock: 0n, ...filter })).map(
      ({ args }) => args.value,
    )

  expect(await amounts()).toEqual([parseEther('1000000'), 2n])
  expect(await amounts({ args: { to: [bob, carol] } })).toEqual([2n])
  expect(await amounts({ toBlock: fork.baseNumber })).toEqual([parseEther('1000000')])
  expect(await fork.request('eth_getTransactionReceipt', [later.transactionHash])).toBeNull()
  expect(await fork.request('eth_getBlockByHash', [later.blockHash, false])).toBeNull()
})

test('reverts are reported as a node does, and mined when sent', async () => {
  const { fork, send } = await start()
  const call = callTo(bank, 'deposit', [5n])
  for (const method of ['eth_call', 'eth_estimateGas']) {
    await expect(fork.request(method, [toRpcCall(call)])).rejects.toMatchObject({
      kind: 'revert',
      revertData: expect.stringMatching(/^0xfb8f41b2/),
    })
  }
  expect(await send(call)).toMatchObject({ status: 'reverted', logs: [] })
  await expect(send(callTo(vault, 'deposit', [], { from: stranger, value: 1n }))).rejects.toMatchObject({
    kind: 'funds',
  })
  expect(fork.steps).toMatchObject([{ kind: 'call', call, succeeded: false }])
})

test('an estimate is enough, and previews and traces see the forked state', async () => {
  const { fork, network, send } = await start()
  await fork.fund(stranger, parseEther('1'))
  const call = callTo(drainer, 'drain', [], { from: stranger, value: parseEther('1') })
  const [previewed] = (await previewCalls(network, [call])).calls
  const hash = await fork.request('eth_sendTransaction', [
    { ...toRpcCall(call), gas: numberToHex(previewed.gasEstimate) },
  ])
  const mined = await traceTransaction(network, hash)

  expect([previewed.check, mined.source.kind, mined.trace.root.error]).toEqual(['agrees', 'replay', undefined])
  expect(mined.trace.root.gasUsed).toBe(previewed.trace.root.gasUsed)
  expect((await send(callTo(vault, 'deposit', [], { from: stranger, value: parseEther('3') }))).status).toBe('success')
})

test('funding, time, undo and reset', async () => {
  const { fork, client, send, goldOf } = await start()
  const balance = () => client.getBalance({ address: stranger })
  const { timestamp } = await client.getBlock()
  await Promise.all([fork.fund(stranger, 5n), fork.fund(stranger, 6n)])
  await fork.advanceTime(86_400n)
  await send(callTo(gold, 'transfer', [stranger, 1n]))
  expect([await balance(), await goldOf(stranger)]).toEqual([11n, 1n])
  expect((await client.getBlock()).timestamp).toBeGreaterThan(timestamp + 86_400n)
  await expect(fork.fund(stranger, maxUint256)).rejects.toThrow('256 bits')
  await expect(fork.advanceTime(10n ** 12n)).rejects.toThrow('year 9999')

  await fork.undo()
  expect([await balance(), await goldOf(stranger), fork.steps.length]).toEqual([11n, 0n, 3])
  await chain.client.mine({ blocks: 1 })
  await fork.reset()
  expect([await balance(), await client.getBlockNumber()]).toEqual([0n, await chain.client.getBlockNumber()])
})

test('a million skipped blocks are a chain like any other, and one undo takes them back', async () => {
  const { fork, client, send, goldOf } = await start()
  const first = await client.getBlock()
  await fork.advanceBlocks(1_000_000n, 12)
  const last = await client.getBlock()
  expect([last.number - first.number, last.timestamp - first.timestamp]).toEqual([1_000_000n, 12_000_000n])
  const receipt = await send(callTo(gold, 'transfer', [stranger, 1n]))
  expect(receipt.blockNumber).toBe(last.number + 1n)

  // The code returns blockhash(number - 1).
  const previousHash = { to: stranger, stateOverride: [{ address: stranger, code: '0x60014303405f5260205ff3' }] }
  for (const offset of [1n, 2n, 500_000n, 1_000_000n, 1_000_001n]) {
    const blockNumber = first.number + offset
    const block = await client.getBlock({ blockNumber })
    const parent = await client.getBlock({ blockNumber: blockNumber - 1n })
    expect(block).toMatchObject({ number: blockNumber, parentHash: parent.hash })
    expect(block.timestamp).toBeGreaterThan(parent.timestamp)
    expect(await client.getBlock({ blockHash: block.hash })).toEqual(block)
    expect(await goldOf(stranger, { blockNumber })).toBe(offset > 1_000_000n ? 1n : 0n)
    if (offset > 1n) expect((await client.call({ ...previousHash, blockNumber })).data).toBe(parent.hash)
  }
  expect(await client.getLogs({ address: gold.address, fromBlock: first.number + 1n })).toHaveLength(1)

  for (const count of [0n, 100_000_001n])
    await expect(fork.advanceBlocks(count, 12)).rejects.toThrow('Advance by 1 to 100,000,000 blocks at a time.')
  await fork.undo()
  await fork.undo()
  expect(await client.getBlockNumber()).toBe(first.number)
})

test('state overrides apply to one call', async () => {
  const { client } = await start()
  const supply = (options) => client.readContract({ ...gold, functionName: 'totalSupply', ...options })
  const stateDiff = [{ slot: pad('0x02'), value: pad('0x09') }]
  expect(await supply({ stateOverride: [{ address: gold.address, stateDiff }] })).toBe(9n)
  expect(await supply()).toBe(parseEther('1000000'))
})

test('an empty chain needs no node, and keeps what was settled', async () => {
  const { fork, client, send } = await start({ accounts: [alice] })
  const { contractAddress: address } = await send({ from: alice, data: fixtures.Workbench.bytecode, value: 0n })
  fork.settle()
  const bench = { address, abi: fixtures.Workbench.abi }
  await send(callTo(bench, 'set', [1n]))
  await fork.reset()
  await fork.undo()

  expect(await client.readContract({ ...bench, functionName: 'stored' })).toBe(7n)
  expect(await client.getLogs({ fromBlock: 0n })).toEqual([])
  expect((await client.getBlock({ blockNumber: 1n })).parentHash).toBe(
    (await client.getBlock({ blockNumber: 0n })).hash,
  )
  expect(await fork.request('eth_accounts')).toEqual([alice])
  expect(proxy.requests).toEqual([])
})
