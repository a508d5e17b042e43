import { join } from 'node:path'
import {
  concat,
  encodeFunctionData,
  encodePacked,
  erc20Abi,
  getAddress,
  hashMessage,
  hashTypedData,
  keccak256,
  pad,
  serializeErc6492Signature,
  size,
} from 'viem'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { contractSignature, packSignatures } from '@/core/chain/safe/confirmations'
import { encodeExecution } from '@/core/chain/safe/safeTransaction'
import { checkHref } from '@/core/formats/requests/checkLink'
import { openRequest } from '@/core/formats/requests/openRequest'
import { connect } from '@/core/library/connect'
import { verifySignature } from '@/core/review/verifySignature'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, carol, dave, keys, startChain } from '../../support/chain'
import { folderOf } from '../../support/folders'
import { deployMultisig, fullMultiSend } from '../../support/safe'
import { demo } from '../../support/samples'
import { lookAlike, members, permit, safeTx, safeTxTypedData, signingContracts, toJson } from '../../support/signing'

const { FalseToken, NoPayments, KeyAccount, KeyAccountFactory } = signingContracts()
const PERMIT2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3'
let chain
let token
let falseToken

const run = (...argv) => runSubcommand('check', ['--rpc-url', chain.url, ...argv])

async function check(input, ...flags) {
  const { stdout, stderr } = await run(
    checkHref(31337, typeof input === 'string' ? input : toJson(input)),
    '--json',
    ...flags,
  )
  expect(stderr).toBeUndefined()
  const review = JSON.parse(stdout)
  return {
    ...review,
    kinds: review.warnings.map(({ kind }) => kind),
    texts: review.warnings.map(({ text }) => text).join('\n'),
  }
}

const calldata = ({ abi }, functionName, ...args) => encodeFunctionData({ abi, functionName, args })
const transfer = (to, amount) => calldata({ abi: erc20Abi }, 'transfer', to, amount)
const packed = (...calls) =>
  calldata(
    fullMultiSend,
    'multiSend',
    concat(
      calls.map(([operation, to, data]) =>
        encodePacked(['uint8', 'address', 'uint256', 'uint256', 'bytes'], [operation, to, 0n, size(data), data]),
      ),
    ),
  )

beforeAll(async () => {
  chain = await startChain()
  token = await chain.deploy(demo.PermitToken)
  falseToken = await chain.deploy(FalseToken)
})
afterEach(() => vi.unstubAllGlobals())
afterAll(() => chain.stop())

describe('permits', () => {
  test('a sound one says who may take what, until when, and warns of nothing', async () => {
    const typedData = permit(token.address, { spender: falseToken.address, value: 25n * 10n ** 17n })
    const { summary, kinds, notes, digests } = await check(typedData, '--from', alice)
    expect(summary).toBe(
      `Lets ${falseToken.address} take 2.5 DEUR ${token.address} from ${alice}. The signature can be used until 2100-01-01 00:00:00 UTC; the allowance that it sets never expires.`,
    )
    expect([kinds, notes]).toEqual([[], ['The domain is the contract’s own.']])
    expect(digests.at(-1)).toEqual({ label: 'EIP-712 Digest', value: hashTypedData(typedData) })
  })

  test.each([
    [{ value: 2n ** 256n - 1n, spender: bob }, {}, ['unlimitedApproval', 'spenderWithoutCode']],
    [{ deadline: 1n, nonce: 4n }, {}, ['expired', 'nonce']],
    [{ deadline: 0n }, {}, ['noDeadline']],
    [{}, { name: 'Harmless Login' }, ['domain']],
    [{}, { verifyingContract: dave }, ['unchecked', 'domain', 'unchecked']],
    [{}, { chainId: 1 }, ['chain']],
    [{ owner: bob, note: 'Free' }, {}, ['unsignedFields', 'account']],
    [{ spender: lookAlike(alice) }, {}, ['spenderWithoutCode', 'lookAlike']],
  ])('%o in the domain %o is warned of', async (message, domain, expected) => {
    const typedData = permit(token.address, { spender: falseToken.address, value: 1n, ...message }, domain)
    expect((await check(typedData, '--from', alice)).kinds).toEqual(expected)
  })

  test('DAI’s is unlimited, and an expiry of zero is never', async () => {
    const types = { Permit: members('address holder,address spender,uint256 nonce,uint256 expiry,bool allowed') }
    const message = { holder: alice, spender: falseToken.address, nonce: 0, expiry: 0, allowed: true }
    const { summary, kinds } = await check({ ...permit(token.address, {}), types, message })
    expect(summary).toMatch(/take any amount of .* can be used for ever/)
    expect(kinds).toEqual(['unlimitedApproval'])
  })

  test('Permit2’s name each token, with its own end', async () => {
    const domain = { name: 'Permit2', chainId: 31337, verifyingContract: PERMIT2 }
    const spender = falseToken.address
    const details = [10n ** 18n, 2n ** 160n - 1n].map((amount) => ({
      token: token.address,
      amount,
      expiration: 4_102_444_800,
      nonce: 0,
    }))
    const batch = await check({
      domain,
      types: {
        PermitBatch: members('PermitDetails[] details,address spender,uint256 sigDeadline'),
        PermitDetails: members('address token,uint160 amount,uint48 expiration,uint48 nonce'),
      },
      message: { details, spender, sigDeadline: 4_102_444_800 },
    })
    expect(batch.items).toEqual([
      `1 DEUR ${token.address}, until 2100-01-01 00:00:00 UTC`,
      `any amount of ${token.address}, until 2100-01-01 00:00:00 UTC`,
    ])
    expect(batch.kinds).toContain('unlimitedApproval')
    const once = await check({
      domain: { ...domain, verifyingContract: spender },
      types: {
        PermitTransferFrom: members('TokenPermissions permitted,address spender,uint256 nonce,uint256 deadline'),
        TokenPermissions: members('address token,uint256 amount'),
      },
      message: { permitted: { token: token.address, amount: 10n ** 18n }, spender, nonce: 1, deadline: 4_102_444_800 },
    })
    expect(once.summary).toMatch(/1 DEUR .* does not say who receives/)
    expect(once.texts).toContain('Not Permit2')
  })

  test('a type that only shares the name is unknown, and fails a strict check', async () => {
    const text = toJson({
      ...permit(token.address, {}),
      types: { Permit: members('address owner') },
      message: { owner: alice },
    })
    const { exitCode, stdout } = await run(join(folderOf({ 'data.json': text }), 'data.json'), '--strict')
    expect(exitCode).toBe(3)
    expect(stdout).toMatch(/Unknown type: [\s\S]*owner: 0xf39F/)
  })
})

test('a transaction is previewed, with an authorisation’s code in place', async () => {
  const sent = await check({ from: alice, to: token.address, data: transfer(bob, 10n ** 18n) })
  expect(sent.summary).toContain(`calls transfer(to: ${bob}`)
  expect([sent.kinds, sent.preview.changes.length]).toEqual([[], 2])
  const authorizationList = [{ chainId: 0, address: falseToken.address, nonce: 1 }]
  const delegated = await check({ from: bob, to: bob, data: '0x12345678', authorizationList })
  expect(delegated.kinds).toEqual(['authorization', 'fails'])
  expect(delegated.texts).toContain('on every chain')
  const submits = `${bob} submits 1 EIP-7702 authorisation to change an account’s code`
  expect(delegated.summary).toContain(`${submits}, and calls an unknown function 0x12345678`)
  const alone = await check({ from: bob, to: bob, authorizationList })
  expect(alone.summary).toBe(`${submits}, with an empty call to ${bob}.`)
})

test('a hash passed off as a message is warned of', async () => {
  const raw = keccak256('0x01')
  const { kinds, digests } = await check({ method: 'personal_sign', params: [raw, alice] })
  expect([kinds, digests[0].value]).toEqual([['blindHash'], hashMessage({ raw })])
})

describe.each(['1.3.0', '1.4.1'])('a Safe of version %s', (version) => {
  let safe
  const checkTx = (fields) => check(safeTxTypedData(safe.address, fields))
  const sign = (index, fields) => keys[index].account.signTypedData(safeTxTypedData(safe.address, fields))
  const self = (...args) => ({ to: safe.address, data: calldata(safe, ...args) })

  async function execute(fields) {
    const signed = { ...fields, nonce: await safe.read('nonce') }
    const signatures = packSignatures([
      { owner: alice, signature: await sign(0, signed) },
      { owner: bob, signature: await sign(1, signed) },
    ])
    const data = encodeExecution(safeTx(signed), signatures)
    await chain.client.waitForTransactionReceipt({
      hash: await chain.client.sendTransaction({ account: dave, to: safe.address, data }),
    })
    return data
  }

  beforeAll(async () => {
    safe = await deployMultisig(chain, [alice, bob, carol], 2, version)
    await token.write('transfer', [safe.address, 10n ** 19n])
  })

  test('a payment is previewed unsigned, under the contract’s own hash', async () => {
    const fields = { to: dave, value: 10n ** 18n, nonce: 2n }
    const { summary, kinds, digests, preview, notes } = await checkTx(fields)
    expect(summary).toBe(`The Safe ${safe.address} sends 1 ETH to ${dave}, with nonce 2.`)
    expect([kinds, preview.status]).toEqual([[], 'success'])
    const { nonce, ...rest } = safeTx(fields)
    const { to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver } = rest
    const args = [to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, nonce]
    expect(digests[2].value).toBe(await safe.read('getTransactionHash', args))
    expect(notes.join()).toContain('leaves out the 2 transactions')
  })

  test('an empty call to itself is said to do nothing only if it pays no refund', async () => {
    expect((await checkTx({ to: safe.address })).summary).toContain('does nothing but use up nonce 0')
    const refund = {
      safeTxGas: 50_000n,
      gasPrice: 1n,
      baseGas: 9n * 10n ** 18n,
      gasToken: token.address,
      refundReceiver: dave,
    }
    const { summary, kinds, preview } = await checkTx({ to: safe.address, ...refund })
    expect(BigInt(preview.changes.find(({ holder }) => holder === dave).amount)).toBeGreaterThan(refund.baseGas)
    expect(kinds).toEqual(['refund'])
    expect(summary).toBe(`The Safe ${safe.address} sends 0 ETH to ${safe.address}, with nonce 0.`)
  })

  test('a delegatecall named transfer that overwrites slot 0 is caught twice over', async () => {
    const { texts } = await checkTx({ to: falseToken.address, data: transfer(token.address, 0n), operation: 1 })
    expect(texts).toMatch(new RegExp(`^Delegatecall: .*\nChanged singleton: .* to ${token.address}`))
  })

  test('every change to its setup is read from storage', async () => {
    const guard = await chain.deploy(NoPayments)
    const hiddenOwner = keccak256(concat([pad(dave), pad('0x02')]))
    const write = (slot, value) => ({
      to: falseToken.address,
      data: calldata(FalseToken, 'write', slot, pad(value)),
      operation: 1,
    })
    const cases = [
      [self('addOwnerWithThreshold', dave, 1n), [`Changed owners: ${dave} becomes an owner`, 'go from 2 to 1']],
      [self('removeOwner', bob, carol, 2n), [`${carol} stops being an owner`]],
      [self('enableModule', dave), [`${dave} becomes a module`]],
      [self('setGuard', guard.address), ['Changed guard']],
      [self('setFallbackHandler', dave), ['Changed fallback handler']],
      [write(hiddenOwner, '0x01'), ['Delegatecall', `slot ${hiddenOwner}`]],
      [write(pad('0x05'), '0x00'), ['Delegatecall', 'nonce is set back']],
      [{ to: dave, gasPrice: 1n, refundReceiver: dave }, ['Gas refund']],
    ]
    for (const [fields, expected] of cases) {
      const { texts, kinds } = await checkTx(fields)
      for (const text of expected) expect(texts).toContain(text)
      expect(kinds, texts).toHaveLength(expected.length)
    }
  })

  test('MultiSend is split only when its code is Safe’s, and a delegatecall inside it is found', async () => {
    const pay = [0, token.address, transfer(dave, 10n ** 18n)]
    const plain = await checkTx({ to: safe.multiSend, data: packed(pay, pay), operation: 1 })
    expect([plain.items.length, plain.kinds]).toEqual([2, []])
    const full = await chain.deploy(fullMultiSend)
    const nested = await checkTx({
      to: full.address,
      data: packed(pay, [1, falseToken.address, transfer(dave, 0n)]),
      operation: 1,
    })
    expect(nested.warnings[0].text).toContain(`the code of ${falseToken.address}`)
    const fake = await checkTx({ to: falseToken.address, data: packed(pay, pay), operation: 1 })
    expect([fake.items, fake.kinds[0]]).toEqual([[], 'delegatecall'])
  })

  test('an approval of everything is warned of, though the Safe also calls the spender as a router would', async () => {
    const badge = await chain.deploy(demo.DemoBadge)
    const data = packed([0, badge.address, calldata(badge, 'setApprovalForAll', dave, true)], [0, dave, '0x'])
    expect((await checkTx({ to: safe.multiSend, data, operation: 1 })).kinds).toEqual(['unlimitedApproval'])
  })

  test('a Builder file becomes the transaction that Safe’s app would make', async () => {
    const call = { to: token.address, value: 0n, data: transfer(dave, 1n) }
    const file = { version: '1.0', chainId: '31337', meta: { name: 'Two' }, transactions: [call, call] }
    const inner = [0, call.to, call.data]
    const { digests, kinds } = await check(file, '--safe', safe.address, '--nonce', '5')
    expect(digests[2].value).toBe(
      hashTypedData(
        safeTxTypedData(safe.address, { to: safe.multiSend, data: packed(inner, inner), operation: 1, nonce: 5n }),
      ),
    )
    expect(kinds).toEqual(['file'])
  })

  test('a failing call gives its own reason, whether or not the Safe reverts', async () => {
    for (const safeTxGas of [0n, 100_000n]) {
      const { warnings } = await checkTx({ to: token.address, data: transfer(dave, 10n ** 30n), safeTxGas })
      expect(warnings[0].text).toMatch(/would (revert|fail): ERC20InsufficientBalance/)
    }
  })

  test('a message for the Safe to sign has the digest that its owners sign, and their signatures verify', async () => {
    const { digests } = await check('Hello', '--safe', safe.address)
    const hash = digests.at(-1).value
    const signed = await Promise.all(
      keys
        .slice(0, 2)
        .map(async ({ account }) => ({ owner: account.address, signature: await account.sign({ hash }) })),
    )
    const network = await connect({ rpcUrl: chain.url })
    const verified = await verifySignature(network, hashMessage('Hello'), packSignatures(signed), safe.address)
    expect(verified).toEqual({ isValid: true, by: 'ERC-1271' })
  })

  test('nothing that the service says is believed', async () => {
    const fields = { to: dave, value: 1n }
    const hash = hashTypedData(safeTxTypedData(safe.address, fields))
    const confirmations = [{ owner: carol, signature: await sign(0, fields) }]
    const honest = await check({ safe: safe.address, ...safeTx(fields), data: null, safeTxHash: hash, confirmations })
    expect([honest.kinds, honest.confirmations.map(({ owner }) => owner)]).toEqual([[], [alice]])
    const altered = await check({
      safe: safe.address,
      ...safeTx({ ...fields, to: bob }),
      safeTxHash: hash,
      confirmations,
    })
    expect([altered.kinds, altered.confirmations]).toEqual([['hashMismatch', 'signature'], undefined])
  })

  test('executed calldata is traced to its used nonce, and the real guard then runs in a preview', async () => {
    const guard = await chain.deploy(NoPayments)
    const data = await execute(self('setGuard', guard.address))
    const { texts, confirmations } = await check(data, '--safe', safe.address)
    expect(texts).toMatch(/revert: GS026[\s\S]*Used nonce: the Safe is at nonce 1/)
    expect(confirmations).toHaveLength(2)
    expect((await checkTx({ to: dave, value: 1n, nonce: 1n })).texts).toBe('This call would revert: no payments.')
  })

  test('a contract owner’s signature and an approval on chain count, and execute', async () => {
    const account = await chain.deploy(KeyAccount, [bob])
    const nested = await deployMultisig(chain, [alice, account.address], 2, version)
    const typedData = safeTxTypedData(nested.address, { to: dave, value: 1n })
    await nested.write('approveHash', [hashTypedData(typedData)])
    const signature = contractSignature(account.address, await keys[1].account.signTypedData(typedData))
    const { confirmations } = await check({
      safe: nested.address,
      ...typedData.message,
      confirmations: [{ signature }],
    })
    await chain.client.sendTransaction({
      account: dave,
      to: nested.address,
      data: encodeExecution(typedData.message, packSignatures(confirmations)),
    })
    await expect.poll(() => nested.read('nonce')).toBe(1n)
  })
})

test('a link to Safe’s app is fetched only with consent, and the reply must hash to the link’s id', async () => {
  const safe = '0x111CEEee040739fD91D29C34C33E6B3E112F2177'
  const hash = hashTypedData(safeTxTypedData(safe, { to: dave, value: 1n }, 42161))
  const link = `https://app.safe.global/transactions/tx?safe=arb1:${safe}&id=multisig_${safe}_${hash}`
  const reply = { safe: dave, chainId: 1, ...safeTx({ to: bob, value: 1n }), safeTxHash: keccak256('0x') }
  const service = vi.fn(async () => new Response(toJson(reply)))
  vi.stubGlobal('fetch', service)
  expect((await run(link)).stderr).toContain('Add --lookups')
  expect(service).not.toHaveBeenCalled()
  expect(await openRequest(link, { lookups: true })).toMatchObject({
    chainId: 42161,
    safe,
    statedHash: hash,
    action: { to: bob },
  })
  expect(service.mock.calls[0][0]).toBe(`https://api.safe.global/tx-service/arb1/api/v2/multisig-transactions/${hash}/`)
})

test('a signature is verified by its key, by ERC-1271, and by ERC-6492 before its account exists', async () => {
  const network = await connect({ rpcUrl: chain.url })
  const digest = hashMessage('Hello')
  const signature = await keys[1].account.signMessage({ message: 'Hello' })
  const verify = (signer, given = signature) => verifySignature(network, digest, given, getAddress(signer))
  expect(await verify(bob)).toEqual({ isValid: true, by: 'key' })
  expect(await verify(alice)).toEqual({ isValid: false, recovered: bob })
  expect(await verify((await chain.deploy(KeyAccount, [bob])).address)).toEqual({ isValid: true, by: 'ERC-1271' })
  expect((await verify((await chain.deploy(KeyAccount, [carol])).address)).isValid).toBe(false)
  const factory = await chain.deploy(KeyAccountFactory)
  const wrapped = serializeErc6492Signature({
    address: factory.address,
    data: calldata(factory, 'create', bob),
    signature,
  })
  expect(await verify(await factory.read('create', [bob]), wrapped)).toEqual({ isValid: true, by: 'ERC-6492' })
})
