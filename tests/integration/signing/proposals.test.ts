import 'fake-indexeddb/auto'
import { encodeFunctionData, erc20Abi, hashTypedData, numberToHex, pad } from 'viem'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { plainValue } from '@/core/abi/typedData/field'
import { RpcError } from '@/core/chain/rpc/rpcError'
import { packSignatures } from '@/core/chain/safe/confirmations'
import { encodeExecution } from '@/core/chain/safe/safeTransaction'
import { preparePermit } from '@/core/contract/preparePermit'
import { abisOf } from '@/core/explain/abisOf'
import { connect } from '@/core/library/connect'
import { activity } from '@/store/activity'
import { openDatabase } from '@/store/database'
import { proposals, proposalTransaction, signerCount } from '@/store/proposals'
import { progressOf } from '@/wallet/queue/progress'
import { chooseNonce } from '@/wallet/send/safeNonces'
import { sendRequest } from '@/wallet/send/sendRequest'
import { nodeSigner } from '@/wallet/signers/nodeSigner'
import { safeSigner } from '@/wallet/signers/safeSigner'
import { WalletError } from '@/wallet/signers/walletError'
import { walletSigner } from '@/wallet/signers/walletSigner'
import { trackEntry } from '@/wallet/tracking/trackEntry'
import { alice, bob, carol, dave, keys, startChain } from '../../support/chain'
import { argumentsSignedByKeys, deployMultisig } from '../../support/safe'
import { demo } from '../../support/samples'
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
  expect(warnings[0]).toMatchObject({ kind: 'fails', data: { reason: 'innerCall' } })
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

const entryOf = (id) => activity.get().get(id)
const heldFor = (id) => proposals.get().get(`31337:${entryOf(id).proposal.hash}`)
const queueStatus = (entryId) => progressOf({ attempts: [{ entryId }] }, network).status
const signDraft = (signer, fields) =>
  send(signer, {
    kind: 'safe',
    title: 'Signed',
    draft: { kind: 'safe', safe: safe.address, nonce: fields.nonce ?? 0n, action: safeTx(fields), signatures: [] },
  })

/** Takes the RPC away once the owner has been asked. */
async function proposeAsRpcFails(signer) {
  const { rpc } = network
  let isDown = false
  const request = (...args) => (isDown ? Promise.reject(new RpcError('other', 'Down.')) : rpc.request(...args))
  network = { ...network, rpc: { request } }
  function sign(message) {
    isDown = true
    return signer.sign(message)
  }
  const id = await propose(1n, { ...signer, sign })
  network = { ...network, rpc }
  return id
}

test('a key’s signature is kept and counted though the RPC fails while the prompt is open', async () => {
  const id = await proposeAsRpcFails(owner())
  expect(entryOf(id).state).toBe('pending')
  expect(heldFor(id).confirmations).toEqual([{ owner: alice, signature: expect.any(String) }])
})

test('a contract owner’s signature that the RPC cannot verify is kept, and not counted', async () => {
  const parent = await deployMultisig(chain, [alice], 1)
  safe = await deployMultisig(chain, [parent.address, bob], 2)
  const id = await proposeAsRpcFails({ ...owner(parent.address), sign: async () => '0x1234' })
  expect(heldFor(id).confirmations).toMatchObject([{ owner: parent.address, isUnproven: true }])
  expect(signerCount(heldFor(id))).toBe(0)
})

test('the next nonce is the first that no held proposal has, unless another is chosen', async () => {
  const nonceOf = async (value) => entryOf(await propose(value)).proposal.nonce
  // A co-owner's proposal that was only opened is held without an Activity entry.
  await activity.remove(await signDraft(owner(bob), { to: dave, value: 9n }))
  const second = await propose(1n)
  expect([entryOf(second).proposal.nonce, warnings.filter(({ kind }) => kind === 'nonce')]).toEqual(['1', []])
  await proposals.remove(`31337:${entryOf(second).proposal.hash}`)
  expect(await nonceOf(2n)).toBe('1')

  chooseNonce(network, safe.address, '7')
  expect([await nonceOf(3n), await nonceOf(4n)]).toEqual(['7', '2'])
  await execute({ to: dave, value: 9n })
  for (const [typed, problem] of [
    ['0', 'Nonce 0 has been used. The Safe is at nonce 1.'],
    ['1.5', 'must be a whole number'],
  ]) {
    chooseNonce(network, safe.address, typed)
    await expect(propose(5n)).rejects.toThrow(problem)
  }
})

test('a rival stops signing and executing, but not the cancellation that is meant to end it', async () => {
  const texts = () => warnings.filter(({ kind }) => kind === 'nonce').map(({ phrase }) => phrase[0])
  const payment = { to: dave, value: 1n }
  await signDraft(owner(), payment)
  expect(texts()).toEqual([])
  await signDraft(owner(), { to: safe.address })
  expect(texts()).toEqual([])
  await signDraft(owner(bob), { to: carol, value: 2n })
  expect(texts()).toEqual([expect.stringMatching(/^Same nonce/), expect.stringMatching(/^Being cancelled/)])
  await send(owner(dave), call(dave, { to: safe.address, data: await execution(payment) }))
  expect(texts()).toEqual([expect.stringMatching(/^Being cancelled/), expect.stringMatching(/^Same nonce/)])
})

test('executing one’s own proposal raises no warning', async () => {
  await propose(1n)
  await send(owner(), call(alice, { to: safe.address, data: await execution({ to: dave, value: 1n }) }))
  expect(warnings).toEqual([])
})

test('a queued call whose proposal was cancelled can be sent again, unless the taker made the same call', async () => {
  const [cancelled, repeated] = [await propose(1n), await propose(2n)]
  await execute({ to: safe.address })
  await execute({ to: dave, value: 2n, nonce: 1n, safeTxGas: 90_000n })
  expect([(await tracked(cancelled)).state, queueStatus(cancelled)]).toEqual(['replaced', 'failed'])
  expect([(await tracked(repeated)).state, queueStatus(repeated)]).toEqual(['unverified', 'doubtful'])
})

test('without old state, a proposal is Replaced only by a transaction that hashes to its event with that nonce', async () => {
  const [, id] = [await propose(1n), await propose(2n)]
  const hidden = await execute({ to: dave, value: 1n })
  const hash = await execute({ to: safe.address, nonce: 1n })
  const head = await chain.client.getBlockNumber()
  function forgetful(method, params) {
    if (method === 'eth_call' && BigInt(params[1]) < head) throw new RpcError('pruned', 'Too old.')
    const isShown = ({ transactionHash }) => transactionHash !== hidden
    return method === 'eth_getLogs'
      ? network.rpc.request(method, params).then((logs) => logs.filter(isShown))
      : undefined
  }
  expect(await tracked(id, forgetful)).toMatchObject({ state: 'replaced', mined: { hash } })
})

describe.each(['0.1.0', '1.0.0', '1.1.1', '1.2.0', '1.3.0'])('Safe %s', (version) => {
  let token
  /** A wallet that takes the node's estimate where it is given no gas, as anvil does for its own accounts. */
  function wallet() {
    const answers = { eth_accounts: [dave] }
    async function request({ method, params }) {
      if (method !== 'eth_sendTransaction') return answers[method] ?? network.rpc.request(method, params)
      const gas = params[0].gas ?? (await network.rpc.request('eth_estimateGas', params))
      return network.rpc.request(method, [{ ...params[0], gas }])
    }
    return walletSigner(network, { request }, dave, 'Wallet')
  }
  const payments = () =>
    Array.from({ length: 10 }, (_, at) => ({
      ...call(safe.address, { to: token.address }).call,
      data: encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [recipient(at), 5n] }),
      title: 'Pay',
    }))
  const recipient = (at) => pad(numberToHex(0xaa00 + at), { size: 20 })
  const proposeBatch = () => send(safeSigner(owner(), safe.address), { kind: 'batch', calls: payments() })

  async function signedExecution(transaction) {
    const args = await argumentsSignedByKeys(safe, transaction)
    return { to: safe.address, data: encodeFunctionData({ abi: safe.abi, functionName: 'execTransaction', args }) }
  }

  async function executeFromHere(transaction) {
    const id = await send(wallet(), call(dave, await signedExecution(transaction)))
    await chain.client.waitForTransactionReceipt({ hash: entryOf(id).hash })
    return tracked(id)
  }

  beforeEach(async () => {
    safe = await deployMultisig(chain, [alice, bob, carol], 2, version)
    token = await chain.deploy(demo.PermitToken)
    await token.write('transfer', [safe.address, 1000n])
  })

  test('ten payments that are proposed here all run, on any wallet’s own estimate', async () => {
    const id = await proposeBatch()
    expect(warnings).toEqual([])
    const transaction = proposalTransaction(heldFor(id))
    expect(transaction.safeTxGas > 0n).toBe(version !== '1.3.0')
    const request = { account: dave, ...(await signedExecution(transaction)) }
    const hash = await chain.client.sendTransaction({ ...request, gas: await chain.client.estimateGas(request) })
    await chain.client.waitForTransactionReceipt({ hash })
    expect(await token.read('balanceOf', [recipient(9)])).toBe(5n)
    expect(await tracked(id)).toMatchObject({ state: 'confirmed', mined: { hash } })
  })

  test('someone else’s proposal without safeTxGas is executed with the gas that its calls need', async () => {
    const transaction = { ...proposalTransaction(heldFor(await proposeBatch())), safeTxGas: 0n }
    expect((await executeFromHere(transaction)).state).toBe('confirmed')
    expect(await token.read('balanceOf', [recipient(9)])).toBe(5n)
  })

  test('a failed call is Reverted, and a cancelled proposal is Replaced', async () => {
    const failing = safeTx({ to: dave, value: 10n ** 20n, safeTxGas: 100_000n })
    const [failed, cancelled] = [await signDraft(owner(), failing), await propose(1n)]
    expect((await executeFromHere(failing)).state).toBe('reverted')
    await executeFromHere(safeTx({ to: safe.address, nonce: 1n }))
    expect([(await tracked(failed)).state, (await tracked(cancelled)).state]).toEqual(['reverted', 'replaced'])
  })
})
