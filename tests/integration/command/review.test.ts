import { join } from 'node:path'
import { encodeFunctionData, erc20Abi, hashMessage, hashTypedData, maxUint256, stringToBytes } from 'viem'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { connect, RequestError, reviewRequest } from '@/core'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { jsonText } from '../../../cli/subcommands/terminal'
import { deployDemo } from '../../../demo/deploy'
import { alice, bob, carol, startChain } from '../../support/chain'
import { folderOf } from '../../support/folders'
import { startProxy } from '../../support/proxy'
import { noFaults } from '../../support/proxyFaults'
import { safeExecutionArgs } from '../../support/safe'
import { demo } from '../../support/samples'
import { members, permit, safeTx, safeTxTypedData, toJson } from '../../support/signing'

const at = {}
let chain
let proxy
let network

beforeAll(async () => {
  chain = await startChain()
  proxy = await startProxy({ target: chain.url })
  const node = { request: (method, params) => chain.client.request({ method, params }) }
  for (const { name, address } of await deployDemo(node, demo)) at[name] = address
  network = await connect({ client: chain.client })
})
afterEach(() => Object.assign(proxy.faults, noFaults()))
afterAll(async () => {
  await proxy.stop()
  await chain.stop()
})

const textOf = (input) => (typeof input === 'string' ? input : toJson(input))
const check = (input, ...argv) =>
  runSubcommand('check', [join(folderOf({ input: textOf(input) }), 'input'), '--rpc-url', proxy.url, ...argv])
async function checked(input, ...argv) {
  const { exitCode, stdout, stderr } = await check(input, ...argv, '--json')
  expect([exitCode, stderr]).toEqual([0, undefined])
  return JSON.parse(stdout)
}
const kinds = ({ warnings }) => warnings.map(({ kind }) => kind)
const digests = (review) => review.digests.map(({ value }) => value)
const tokenCall = (functionName, ...args) => encodeFunctionData({ abi: erc20Abi, functionName, args })
const payment = () => ({ to: at.PermitToken, data: tokenCall('transfer', carol, 5n) })

const INPUTS = {
  'a transaction': () => ({ from: alice, ...payment() }),
  'an unlimited approval': () => ({ from: alice, to: at.PermitToken, data: tokenCall('approve', bob, maxUint256) }),
  'a permit': () => permit(at.PermitToken, { spender: bob }),
  'a Safe transaction': () => safeTxTypedData(at.DemoSafe, payment()),
  'a message': () => 'Hello',
}

describe('reviewRequest', () => {
  test.each(Object.keys(INPUTS))('gives what check --json prints for %s', async (name) => {
    const { schemaVersion, ...printed } = await checked(INPUTS[name]())
    expect(JSON.parse(jsonText(await reviewRequest(network, textOf(INPUTS[name]()))))).toEqual(printed)
  })

  test('takes a wallet’s request with bigints, and gives warnings with their data', async () => {
    const params = [{ from: alice, to: at.PermitToken, data: tokenCall('approve', at.Vault, maxUint256), value: 0n }]
    const review = await reviewRequest(network, { method: 'eth_sendTransaction', params })
    expect(review.warnings).toEqual([
      {
        kind: 'unlimitedApproval',
        severity: expect.stringMatching(/^(danger|caution)$/),
        text: expect.stringContaining(at.Vault),
        data: expect.objectContaining({ token: at.PermitToken, spender: at.Vault }),
      },
    ])
    expect(structuredClone(review)).toEqual(review)
  })

  test('loses no digit of a value, and is silent on a plain payment', async () => {
    const value = 10n ** 18n + 1n
    const request = { method: 'eth_sendTransaction', params: [{ to: bob, value }] }
    for (const review of [
      await reviewRequest(network, request, { account: alice }),
      await reviewRequest(network, { ...request, account: alice }),
      await reviewRequest(network, { request, account: { address: alice } }),
    ]) {
      expect(review.warnings).toEqual([])
      expect(review.preview.changes).toMatchObject([{ holder: alice, amount: -value }, { amount: value }])
    }
  })

  test('hashes typed data and bytes as viem does', async () => {
    const typedData = {
      types: { Bet: members('int256 change,uint256 stake,bytes memo') },
      primaryType: 'Bet',
      domain: { name: 'Bets', chainId: 31337n },
      message: { change: -(2n ** 200n), stake: 2n ** 200n + 1n, memo: '0x01' },
    }
    const review = await reviewRequest(network, { method: 'eth_signTypedData_v4', params: [alice, typedData] })
    expect(digests(review)).toContain(hashTypedData(typedData))
    expect(kinds(review)).not.toContain('roundable')
    for (const bytes of [stringToBytes('Hello'), Buffer.from('Hello')]) {
      const signing = await reviewRequest(network, { method: 'personal_sign', params: [bytes, alice] })
      expect(digests(signing)).toContain(hashMessage('Hello'))
    }
  })

  test.each([Number.NaN, 1e18, 0.5])('refuses the number %d, which is no exact integer', async (value) => {
    const request = { method: 'eth_sendTransaction', params: [{ from: alice, to: bob, value }] }
    const error = await reviewRequest(network, request).catch((error) => error)
    expect(error).toBeInstanceOf(RequestError)
    expect(error.message).toContain('in “value” is not an exact integer')
  })

  test('decodes with a viem ABI, and completes a Safe’s calldata', async () => {
    const { abi } = demo.Vault
    const data = encodeFunctionData({ abi, functionName: 'setPaused', args: [true] })
    const args = safeExecutionArgs(alice, { to: at.Vault, data })
    const request = encodeFunctionData({ abi: demo.SafeSingleton.abi, functionName: 'execTransaction', args })
    const contracts = [{ address: at.Vault, abi }]
    const review = await reviewRequest(network, { request, contracts, safe: at.DemoSafe, nonce: 7n })
    expect(digests(review)).toContain(hashTypedData(safeTxTypedData(at.DemoSafe, { to: at.Vault, data, nonce: 7n })))
    expect([review.summary, ...review.items].join()).toContain('setPaused(value: true)')
  })
})

describe('check', () => {
  test.each(Object.keys(INPUTS))('gives the digests of %s when the node is down', async (name) => {
    const whole = await checked(INPUTS[name]())
    proxy.faults.down = true
    for (const argv of [[], ['--abi', 'erc20', '--chain', '31337']]) {
      const review = await checked(INPUTS[name](), ...argv)
      expect(review.digests).toEqual(whole.digests)
      expect(review.preview).toBeUndefined()
      expect(kinds(review).includes('unchecked')).toBe(name !== 'a message')
      expect(kinds(review)).not.toContain('chain')
    }
  })

  test('does not pass --strict, or guess a Safe’s chain, when the node is down', async () => {
    proxy.faults.down = true
    expect(await check(INPUTS['a transaction'](), '--strict')).toMatchObject({
      exitCode: 3,
      stdout: expect.stringContaining(new URL(proxy.url).host),
    })
    expect(kinds(await checked('Hello', '--safe', at.DemoSafe, '--chain', '31337'))).toContain('unchecked')
    const chainless = { safe: at.DemoSafe, ...safeTx(payment()) }
    expect(await check(chainless)).toEqual({ exitCode: 2, stderr: expect.stringContaining('Give --chain') })
    expect(digests(await checked(chainless, '--chain', '31337'))).toContain(
      hashTypedData(INPUTS['a Safe transaction']()),
    )
  })

  test.each(['a transaction', 'a permit', 'a Safe transaction'])(
    'gives the digests of %s, and says what is missing, when a token’s name cannot be read',
    async (name) => {
      const whole = await checked(INPUTS[name]())
      const error = { code: -32000, message: 'the disk is on fire' }
      proxy.faults.intercept = ({ method, params }) =>
        method === 'eth_call' && params[0].data === '0x06fdde03' ? { error } : undefined
      const review = await checked(INPUTS[name]())
      expect(review.digests).toEqual(whole.digests)
      expect(review.preview?.status).toBe(whole.preview?.status)
      if (whole.preview) expect(JSON.stringify(review)).toContain(error.message)
    },
  )

  test('takes a Safe with its chain’s prefix, and refuses another chain’s', async () => {
    proxy.faults.intercept = ({ method }) => (method === 'eth_chainId' ? { result: '0x2105' } : undefined)
    const fields = safeTx({ to: bob })
    const hash = hashTypedData(safeTxTypedData(at.DemoSafe, fields, 8453))
    const { stdout } = await check(fields, '--safe', `base:${at.DemoSafe}`)
    expect(stdout).toContain(hash)
    expect((await check(fields, '--safe', `eth:${at.DemoSafe}`)).stderr).toContain(
      '--safe: “eth:” marks an address on Ethereum (1), and this network is chain 8453.',
    )
  })
})
