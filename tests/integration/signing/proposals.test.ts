import 'fake-indexeddb/auto'
import { hashTypedData, numberToHex } from 'viem'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { plainValue } from '@/core/abi/typedData/field'
import { RpcError } from '@/core/chain/rpc/rpcError'
import { packSignatures } from '@/core/chain/safe/confirmations'
import { encodeExecution } from '@/core/chain/safe/safeTransaction'
import { abisOf } from '@/core/explain/abisOf'
import { connect } from '@/core/library/connect'
import { preparePermit } from '@/core/review/preparePermit'
import { activity } from '@/store/activity'
import { openDatabase } from '@/store/database'
import { proposals } from '@/store/proposals'
import { sendRequest } from '@/wallet/send/sendRequest'
import { nodeSigner } from '@/wallet/signers/nodeSigner'
import { safeSigner } from '@/wallet/signers/safeSigner'
import { WalletError } from '@/wallet/signers/walletError'
import { trackEntry } from '@/wallet/tracking/trackEntry'
import { alice, bob, carol, dave, keys, startChain } from '../../support/chain'
import { deployMultisig } from '../../support/safe'
import { safeTx, safeTxTypedData, signingContracts } from '../../support/signing'

let chain
let network
let safe
let warnings

async function send(signer, request) {
  async function review(check) {
    warnings = check.warnings
  }
  return sendRequest({ network, signer, known: abisOf([]) }, request, {
    signal: new AbortController().signal,
    review,
    beforeAsking() {},
  })
}

const call = (from, fields) => ({
  kind: 'call',
  title: 'Pay',
  call: { chainId: 31337, from, data: '0x', value: 0n, ...fields },
})
const owner = (account = alice) => nodeSigner(network, account, 'Node')
const propose = (value, signer = owner()) =>
  send(safeSigner(signer, safe.address), call(safe.address, { to: dave, value }))

async function execution(fields) {
  const signed = [0, 1].map(async (index) => {
    const { account } = keys[index]
    return { owner: account.address, signature: await account.signTypedData(safeTxTypedData(safe.address, fields)) }
  })
  return encodeExecution(safeTx(fields), packSignatures(await Promise.all(signed)))
}

async function execute(fields) {
  const hash = await chain.client.sendTransaction({ account: dave, to: safe.address, data: await execution(fields) })
  await chain.client.waitForTransactionReceipt({ hash })
  return hash
}

/** Tracks through a node whose answers `change` may replace. */
async function tracked(id, change = () => undefined) {
  const request = async (method, params) => change(method, params) ?? network.rpc.request(method, params)
  await trackEntry({ ...network, rpc: { request } }, id)
  return activity.get().get(id)
}

beforeAll(async () => {
  chain = await startChain()
  await openDatabase()
})
beforeEach(async () => {
  safe = await deployMultisig(chain, [alice, bob, carol], 2)
  network = await connect({ rpcUrl: chain.url })
})
afterAll(() => chain.stop())

test('proposals take successive nonces, and each ends by the Safe’s own event', async () => {
  const [first, second] = [await propose(1n), await propose(2n)]
  expect(await tracked(second)).toMatchObject({ state: 'pending', proposal: { nonce: '1' } })
  const taker = await execute({ to: safe.address })
  const own = await execute({ to: dave, value: 2n, nonce: 1n })
  expect(await tracked(first)).toMatchObject({
    state: 'replaced',
    mined: { hash: taker },
    detail: expect.stringContaining('took its nonce'),
  })
  expect(await tracked(second)).toMatchObject({ state: 'confirmed', mined: { hash: own } })
})

test('a node that hides the execution’s log, or has no old state, never makes it Replaced', async () => {
  await propose(1n)
  const id = await propose(2n)
  await execute({ to: dave, value: 1n })
  const hash = await execute({ to: dave, value: 2n, nonce: 1n })
  const head = await chain.client.getBlockNumber()
  const pruned = (method, params) => {
    if (method === 'eth_call' && BigInt(params[1]) < head) throw new RpcError('pruned', 'Too old.')
  }
  const hiding = (method, params) =>
    method === 'eth_getLogs'
      ? network.rpc
          .request(method, params)
          .then((logs) => logs.filter(({ transactionHash }) => transactionHash !== hash))
      : undefined
  expect((await tracked(id, hiding)).state).toBe('unverified')
  expect((await tracked(id, (...request) => hiding(...request) ?? pruned(...request))).state).toBe('unverified')
  expect(await tracked(id, pruned)).toMatchObject({ state: 'confirmed', mined: { hash } })
})

test('ExecutionFailure is Reverted, for the proposal and for whoever executes it', async () => {
  const fields = { to: dave, value: 10n ** 20n, safeTxGas: 100_000n }
  const draft = { kind: 'safe', safe: safe.address, nonce: 0n, action: safeTx(fields), signatures: [] }
  const id = await send(owner(), { kind: 'safe', title: 'Too much', draft })
  expect(warnings[0].text).toContain('would still use up the nonce')
  const sent = await send(owner(dave), call(dave, { to: safe.address, data: await execution(fields) }))
  for (const each of [id, sent]) {
    await expect
      .poll(() => tracked(each))
      .toMatchObject({ state: 'reverted', detail: expect.stringContaining('ExecutionFailure') })
  }
})

test('a rejection or a wrong signature leaves no proposal and frees the nonce, and a stranger is refused', async () => {
  const isKept = () =>
    proposals.get().has(`31337:${hashTypedData(safeTxTypedData(safe.address, { to: dave, value: 1n }))}`)
  const rejecting = { ...owner(), sign: () => Promise.reject(new WalletError('rejected', 'No.')) }
  expect(await tracked(await propose(1n, rejecting))).toMatchObject({ state: 'rejected' })
  expect(await tracked(await propose(1n, { ...owner(), sign: owner(bob).sign }))).toMatchObject({ state: 'notSent' })
  expect(isKept()).toBe(false)
  await expect(propose(1n, owner(dave))).rejects.toThrow('is not an owner of this Safe')
  await propose(1n)
  expect(isKept()).toBe(true)
  await propose(1n)
  expect(warnings[0].kind).toBe('alreadySent')
})

test('an older token’s domain is found from its separator, and never guessed', async () => {
  const token = await chain.deploy(signingContracts().OldPermitToken)
  const terms = { owner: alice, spender: bob, allowance: true }
  const { typedData } = await preparePermit(network, token.address, terms)
  expect(plainValue(typedData.domain)).toMatchObject({ name: 'Old Dollar', version: '2' })
  expect(plainValue(typedData.message)).toMatchObject({ holder: alice, allowed: true, nonce: 0n })
  await expect(preparePermit(network, dave, terms)).rejects.toThrow('cannot be worked out')
})

test('a proposal that was signed while its first prompt was open outlives that prompt’s rejection', async () => {
  const draft = { kind: 'safe', safe: safe.address, nonce: 0n, action: safeTx({ to: dave, value: 1n }), signatures: [] }
  async function sign() {
    await send(owner(bob), { kind: 'safe', title: 'Meanwhile', draft })
    throw new WalletError('rejected', 'No.')
  }
  const id = await propose(1n, { ...owner(), sign })
  expect((await tracked(id)).state).toBe('pending')
  await execute({ to: dave, value: 1n })
  expect((await tracked(id)).state).toBe('confirmed')
})

test('a node that is a block behind does not give a second, equal payment the first one’s nonce', async () => {
  const first = await propose(1n)
  const behind = numberToHex(await chain.client.getBlockNumber())
  await execute({ to: dave, value: 1n })
  expect((await tracked(first)).state).toBe('confirmed')
  const { rpc } = network
  const request = async (method, ...rest) => (method === 'eth_blockNumber' ? behind : rpc.request(method, ...rest))
  network = { ...network, rpc: { request } }
  const second = await propose(1n)
  network = { ...network, rpc }
  expect(await tracked(second)).toMatchObject({ state: 'pending', proposal: { nonce: '1' } })
})
