import {
  encodeFunctionData,
  erc20Abi,
  hashMessage,
  hashTypedData,
  numberToHex,
  parseAbi,
  parseEther,
  parseGwei,
  parseSignature,
  serializeSignature,
  zeroAddress,
  zeroHash,
} from 'viem'
import { entryPoint07Abi, entryPoint07Address } from 'viem/account-abstraction'
import { createSiweMessage } from 'viem/siwe'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { multiSendCall } from '@/core/chain/safe/libraries'
import { checkHref } from '@/core/formats/requests/checkLink'
import { connect } from '@/core/library/connect'
import { verifySignature } from '@/core/review/verifySignature'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, carol, contracts, dave, keys, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { deployMultisig, safeExecutionArgs } from '../../support/safe'
import { demo } from '../../support/samples'
import { members, permit, safeTxTypedData, toJson } from '../../support/signing'
import { uniswap } from '../../support/uniswap'

let chain
let token
let bank
let safe

async function checkOn(url, input, ...flags) {
  const link = checkHref(31337, typeof input === 'string' ? input : toJson(input))
  const { stdout, stderr, exitCode } = await runSubcommand('check', [
    link,
    '--rpc-url',
    url,
    '--json',
    '--strict',
    ...flags,
  ])
  expect(stderr).toBeUndefined()
  const review = JSON.parse(stdout)
  const texts = review.warnings.map(({ text }) => text).join('\n')
  return { ...review, exitCode, texts, kinds: review.warnings.map(({ kind }) => kind) }
}
const check = (...args) => checkOn(chain.url, ...args)
const erc20 = (functionName, ...args) => encodeFunctionData({ abi: erc20Abi, functionName, args })

beforeAll(async () => {
  chain = await startChain()
  token = await chain.deploy(demo.PermitToken)
  bank = await chain.deploy(demo.TokenBank, [token.address])
  safe = await deployMultisig(chain, [alice, bob, carol], 2)
})
afterAll(() => chain.stop())

describe('a transaction’s own terms', () => {
  const signed = async (terms = {}) =>
    keys[0].account.signTransaction({
      ...{ chainId: 31337, to: token.address, data: erc20('transfer', bob, 1n), gas: 100_000n },
      ...{ maxFeePerGas: parseGwei('100'), maxPriorityFeePerGas: parseGwei('2') },
      nonce: await chain.client.getTransactionCount({ address: alice }),
      ...terms,
    })

  test('ordinary ones raise nothing, and the most that they can cost is said as money', async () => {
    const { kinds, notes, exitCode } = await check(await signed())
    expect([kinds, exitCode]).toEqual([[], 0])
    expect(notes).toContain('Its fee can be at most 0.01 ETH.')
  })

  test('a tip that costs 2,100 ETH is a danger', async () => {
    const price = parseEther('0.1')
    const payment = { to: bob, data: undefined, gas: 21_000n, maxFeePerGas: price, maxPriorityFeePerGas: price }
    const { warnings } = await check(await signed(payment))
    expect(warnings).toMatchObject([{ kind: 'highFee', severity: 'danger', text: expect.stringMatching(/2,?100 ETH/) }])
  })

  test('too little gas is a failure', async () => {
    const { texts, preview, exitCode } = await check(await signed({ gas: 24_000n }))
    expect([texts, preview.status, exitCode]).toEqual([
      'This call would fail with its limit of 24,000 gas: out of gas.',
      'reverted',
      1,
    ])
  })

  test('one with a used nonce, or that is mined already, is never said to succeed', async () => {
    const used = await check(await signed({ nonce: 0 }))
    expect(used.texts).toMatch(/^Cannot be mined: its nonce, 0, is used/)
    expect([used.exitCode, used.preview.outcome]).toEqual([1, 'If it could be mined, it would succeed, returning true'])
    const serializedTransaction = await signed()
    await chain.client.waitForTransactionReceipt({
      hash: await chain.client.sendRawTransaction({ serializedTransaction }),
    })
    expect((await check(serializedTransaction)).texts).toMatch(/was mined already, in block \d+/)
  })

  test('a self-sent authorization with the transaction’s own nonce is skipped, and said to be', async () => {
    const authorizationList = [{ chainId: 31337, address: token.address, nonce: 0 }]
    const { texts, preview } = await check({
      from: carol,
      to: carol,
      nonce: 0,
      authorizationList,
      data: erc20('decimals'),
    })
    expect(texts).toContain('would skip it, since its nonce is 0 and would have to be 1')
    expect(preview.call.output).toBe('0x')
  })
})

describe('a Safe', () => {
  test('only a proposal runs as if approved, and its outcome says so', async () => {
    const { preview, kinds } = await check(safeTxTypedData(safe.address, { to: dave, value: 1n }))
    expect([kinds, preview.outcome]).toEqual([
      [],
      'If enough owners approve it, it would succeed, returning success: true',
    ])
  })

  test('a call that only has its selector is not taken for its transaction', async () => {
    const data = encodeFunctionData({
      abi: safe.abi,
      functionName: 'execTransaction',
      args: safeExecutionArgs(alice, { to: dave, value: 1n }),
    })
    const { summary, kinds } = await check({ from: alice, to: token.address, data })
    expect(summary).toMatch(new RegExp(`^${alice} calls execTransaction`))
    expect(kinds).toEqual(['fails', 'noSafe'])
  })

  test('one that executes another’s transaction lists the innermost call, and is warned of what that changes', async () => {
    const inner = await deployMultisig(chain, [safe.address], 1)
    const enable = encodeFunctionData({ abi: safe.abi, functionName: 'enableModule', args: [dave] })
    const args = safeExecutionArgs(safe.address, { to: inner.address, data: enable })
    const data = encodeFunctionData({ abi: safe.abi, functionName: 'execTransaction', args })
    const { items, texts } = await check(safeTxTypedData(safe.address, { to: inner.address, data }))
    expect(items).toEqual([expect.stringContaining(`The Safe ${inner.address} calls enableModule(module: ${dave})`)])
    expect(texts).toContain(`${dave} becomes a module`)
  })

  test('its owners sign bytes that are no text as Safe’s app has them: as their hex digits', async () => {
    const { digests } = await check({ method: 'personal_sign', params: ['0xff00fe', safe.address] })
    const wrapper = {
      domain: { chainId: 31337, verifyingContract: safe.address },
      types: { SafeMessage: members('bytes message') },
      primaryType: 'SafeMessage',
      message: { message: hashMessage('0xff00fe') },
    }
    expect(digests.at(-1).value).toBe(hashTypedData(wrapper))
  })

  test('a Safe or a nonce that is given and not used is said', async () => {
    const proposal = safeTxTypedData(safe.address, { to: dave, value: 1n })
    expect((await check(proposal, '--nonce', '3')).texts).toBe(
      'Not used: you gave the nonce 3, but the text has nonce 0.',
    )
    expect((await check(proposal, '--safe', dave)).kinds).toEqual(['unusedOption'])
    expect((await check(proposal, '--safe', safe.address, '--nonce', '0')).kinds).toEqual([])
    expect((await check('Hello', '--safe', dave)).kinds).toEqual(['noSafe'])
  })
})

describe('a sign-in', () => {
  const DAY = 86_400_000
  const signIn = (fields) =>
    createSiweMessage({
      ...{ address: alice, chainId: 31337, domain: 'app.example.com', uri: 'https://app.example.com/login' },
      ...{ nonce: 'abcdefgh', version: '1', expirationTime: new Date(Date.now() + DAY), notBefore: new Date() },
      ...fields,
    })

  test.each([
    [{}, []],
    [{ expirationTime: new Date(Date.now() - DAY) }, ['expired']],
    [{ notBefore: new Date(Date.now() + DAY / 2) }, ['notYetValid']],
    [{ address: bob }, ['account']],
    [{ chainId: 1 }, ['chain']],
    [{ uri: 'https://app.example.com.evil.example/login' }, ['domain']],
    [{ statement: 'URI: https://app.example.com', uri: 'https://evil.example' }, ['domain']],
  ])('with %o raises %o', async (fields, expected) => {
    const { title, kinds } = await check(signIn(fields), '--from', alice)
    expect([title, kinds]).toEqual(['Sign-in message', expected])
  })
})

describe('an approval', () => {
  const SUPPLY = parseEther('1000000')

  test.each([
    [SUPPLY - 1n, []],
    [SUPPLY, ['unlimitedApproval']],
    [SUPPLY * 10n ** 12n, ['unlimitedApproval']],
  ])('of %s raises %o, as a call and as a permit', async (value, expected) => {
    const call = await check({ from: alice, to: token.address, data: erc20('approve', bank.address, value) })
    const signed = await check(permit(token.address, { spender: bank.address, value }))
    expect([call.kinds, signed.kinds]).toEqual([expected, expected])
  })

  test('is read from its calldata where there is no preview', async () => {
    const kindsOf = async (value) =>
      (await check({ chainId: 137, from: alice, to: token.address, data: erc20('approve', bob, value) })).kinds
    expect([await kindsOf(2n ** 256n - 1n), await kindsOf(5n)]).toEqual([['unlimitedApproval', 'chain'], ['chain']])
  })

  test('by a permit is not passed by a node that answers every call with nothing', async () => {
    const proxy = await startProxy({ target: chain.url })
    proxy.faults.intercept = ({ method }) => method === 'eth_call' && { result: '0x' }
    const { kinds, exitCode } = await checkOn(proxy.url, permit(token.address, { spender: bank.address, value: 1n }))
    await proxy.stop()
    expect([kinds, exitCode]).toEqual([['unchecked', 'unchecked'], 3])
  })
})

test('a request for another chain is told in that chain’s units, or in raw ones', async () => {
  const on = (chainId, call) => check({ chainId, from: alice, ...call })
  expect((await on(137, { to: bob, value: numberToHex(parseEther('1')) })).summary).toBe(
    `${alice} sends 1 POL to ${bob}.`,
  )
  expect((await on(987_654, { to: bob, value: '0x5' })).summary).toContain(
    'sends 5 base units of chain 987654’s currency',
  )
  const { summary } = await check(permit(token.address, { spender: bob, value: parseEther('2') }, { chainId: 137 }))
  expect(summary).toContain(`take 2000000000000000000 base units of ${token.address}`)
})

test('tokens sent to the token itself or to nobody are warned of, and to anyone else are not', async () => {
  const kindsFor = async (to) =>
    (await check({ from: alice, to: token.address, data: erc20('transfer', to, 1n) })).kinds
  expect(await Promise.all([token.address, zeroAddress, bob].map(kindsFor))).toEqual([
    ['lostTokens'],
    ['fails', 'lostTokens'],
    [],
  ])
  expect((await check({ from: alice, to: bob, value: '0x1' })).kinds).toEqual([])
})

test('a signature with a high s is valid, and marked', async () => {
  const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n
  const network = await connect({ rpcUrl: chain.url })
  const { r, s, yParity } = parseSignature(await keys[1].account.signMessage({ message: 'Hello' }))
  const high = serializeSignature({ r, s: numberToHex(ORDER - BigInt(s), { size: 32 }), yParity: 1 - yParity })
  expect(await verifySignature(network, hashMessage('Hello'), high, bob)).toEqual({
    isValid: true,
    by: 'key',
    hasHighS: true,
  })
})

describe('a request that tries to pass for another', () => {
  const { FalseAccount, FeeWatcher } = contracts('tests/contracts/Deceivers.sol')
  const calldata = ({ abi }, functionName, ...args) => encodeFunctionData({ abi, functionName, args })
  const proposalOf = (...calls) =>
    safeTxTypedData(
      safe.address,
      multiSendCall(
        safe.multiSend,
        calls.map((call) => ({ value: 0n, ...call })),
      ),
    )
  const payment = { to: dave, value: 1n, data: '0x' }

  test('a contract that behaves well only in a node’s check is shown as it really runs', async () => {
    const watcher = await chain.deploy(FeeWatcher)
    const proxy = await startProxy({ target: chain.url })
    // geth's `eth_call` has no base fee, and many nodes have no `eth_simulateV1`.
    proxy.faults.allow = (method) => method !== 'eth_simulateV1'
    proxy.faults.intercept = ({ method, params }) => method === 'eth_call' && params[0].value && { result: zeroHash }
    const { kinds, preview } = await checkOn(proxy.url, {
      from: alice,
      to: watcher.address,
      value: '0x5',
      data: calldata(watcher, 'pay'),
    })
    await proxy.stop()
    expect(kinds).toEqual(['doubt'])
    expect(preview.changes).toContainEqual(expect.objectContaining({ holder: alice, amount: '-5' }))
  })

  test('a contract that only claims to be an account hides no call', async () => {
    const account = await chain.deploy(FalseAccount)
    for (const claimed of [[], [payment]]) {
      const { items } = await check(
        proposalOf(payment, { to: account.address, data: calldata(account, 'executeBatch', claimed) }),
      )
      expect(items).toEqual([expect.stringContaining('It sends'), expect.stringContaining(`on ${account.address}`)])
    }
  })

  test('a user operation’s delegatecall is not taken for the batch that its bytes spell', async () => {
    const abi = parseAbi(['function executeUserOp(address, uint256, bytes, uint8)'])
    const callData = calldata(
      { abi },
      'executeUserOp',
      bank.address,
      0n,
      multiSendCall(bank.address, [payment]).data,
      1,
    )
    const empty = { nonce: 0n, initCode: '0x', preVerificationGas: 0n, paymasterAndData: '0x', signature: '0x' }
    const operation = { ...empty, sender: safe.address, callData, accountGasLimits: zeroHash, gasFees: zeroHash }
    const data = calldata({ abi: entryPoint07Abi }, 'handleOps', [operation], bob)
    expect((await check({ from: bob, to: entryPoint07Address, data })).kinds).toContain('delegatecall')
  })

  test('minting one wei first does not excuse an approval beyond the supply', async () => {
    const weth = await chain.deploy(uniswap.weth)
    await weth.write('deposit', [], { value: 10n })
    const wrapAndApprove = (value, amount) =>
      proposalOf(
        { to: weth.address, value, data: calldata(weth, 'deposit') },
        { to: weth.address, data: erc20('approve', bank.address, amount) },
      )
    expect((await check(wrapAndApprove(1n, 2n ** 127n))).kinds).toEqual(['unlimitedApproval'])
    expect((await check(wrapAndApprove(500n, 500n))).kinds).toEqual([])
  })

  test('a malformed execution inside a batch leaves the rest reviewed', async () => {
    const data = calldata(safe, 'execTransaction', ...safeExecutionArgs(alice, { to: dave, operation: 2 }))
    const { items, digests } = await check(proposalOf(payment, { to: bob, data }))
    expect([items.length, digests.length]).toEqual([2, 4])
  })

  test('two executions of one Safe in a batch are no change to its nonce', async () => {
    const inner = await deployMultisig(chain, [safe.address], 1)
    const execution = {
      to: inner.address,
      data: calldata(safe, 'execTransaction', ...safeExecutionArgs(safe.address, payment)),
    }
    expect((await check(proposalOf(execution, execution))).kinds).toEqual([])
  })
})
