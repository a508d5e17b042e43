import { expect, test } from 'vitest'
import { activity } from '@/store/activity'
import { submitRequest } from '@/wallet/send/submitRequest'
import { trackEntry } from '@/wallet/tracking/trackEntry'
import { tronSigner } from '@/wallet/tron/tronSigner'
import { alice, bob } from '../../support/chain'
import { checkCall } from '../../support/review'
import { base58, sealed } from '../../support/tronApi'
import { tronWorld } from './world'

const world = tronWorld()
const BROADCAST = 'wallet/broadcasttransaction'
const deposit = () => world.call('deposit', [], 5n)

async function submit(call, { network, signer } = world) {
  const id = await submitRequest({ network, signer, request: { kind: 'call', call, title: 'test' } })
  return activity.get().get(id)
}

async function track({ id }) {
  await trackEntry(world.network, id)
  return activity.get().get(id)
}

async function passTime(seconds) {
  await world.node.chain.client.increaseTime({ seconds })
  await world.node.chain.client.mine({ blocks: 1 })
}

test.each([
  ['no resources', {}],
  ['some staked energy and free bandwidth', { EnergyLimit: 10_000, freeNetLimit: 600 }],
  ['enough of both', { EnergyLimit: 900_000, freeNetLimit: 600 }],
])('with %s, the fee shown is what left the account, and the estimate is near it', async (_, resources) => {
  world.node.api.resources = resources
  const balance = () => world.node.chain.client.getBalance({ address: alice })
  const before = await balance()
  const { warnings, fee } = await checkCall(world.network, deposit())
  const { state, mined } = await track(await submit(deposit()))
  expect([warnings, state]).toEqual([[], 'confirmed'])
  expect(BigInt(mined.fee)).toBe(before - 5n - (await balance()))
  expect(Math.abs(Number(fee.cost) - Number(mined.fee))).toBeLessThanOrEqual(Number(mined.fee) / 20)
})

test('REVERT is Reverted, with the bytes that the chain recorded', async () => {
  const { state, revert } = await track(await submit(world.call('withdraw', [10n ** 12n])))
  expect(state).toBe('reverted')
  expect(revert).toEqual({ data: expect.stringMatching(/^0x[0-9a-f]{136}$/), recorded: true })
})

test('a fee limit that is too low is objected to, and OUT_OF_ENERGY is Reverted', async () => {
  const network = world.networkWith({ fixedFeeLimit: 2_200_000 })
  expect((await checkCall(network, deposit())).warnings).toMatchObject([
    { kind: 'feeLimitTooLow', data: { limit: 2_200_000n } },
  ])
  const entry = await submit(deposit(), { network, signer: tronSigner(network, world.tronLink, alice) })
  expect(await track(entry)).toMatchObject({
    state: 'reverted',
    revert: { reason: expect.stringContaining('OUT_OF_ENERGY') },
  })
})

test.each([
  [{ receipt: { result: 'OUT_OF_TIME' } }, 'reverted', 'it ran for longer than TRON allows (OUT_OF_TIME)'],
  [{ receipt: { result: 'TRANSFER_FAILED' }, resMessage: '6e6f' }, 'reverted', 'TRANSFER_FAILED: no'],
  [{ result: 'FAILED', receipt: {} }, 'reverted', 'FAILED'],
  [{ id: undefined }, 'pending', undefined],
])('a JSON-RPC success beside %j is not Confirmed', async (changes, state, reason) => {
  world.node.handlers['wallet/gettransactioninfobyid'] = (request, usual) => ({ ...usual(request), ...changes })
  const entry = await track(await submit(deposit()))
  expect([entry.state, entry.revert?.reason]).toEqual([state, reason])
})

test('a transaction that is never mined is Pending until the chain is well past its expiry', async () => {
  world.node.api.dropsBroadcasts = true
  const entry = await submit(deposit())
  await passTime(70)
  expect((await track(entry)).state).toBe('pending')
  await passTime(60)
  expect((await track(entry)).state).toBe('expired')
})

test('a mined transaction does not expire, however late it is looked up', async () => {
  const entry = await submit(deposit())
  await passTime(200)
  expect((await track(entry)).state).toBe('confirmed')
})

test('a signature that comes too late is not sent, unless the wallet renewed the transaction', async () => {
  world.tronLink.handlers.sign = (transaction, usual) => passTime(61).then(() => usual(transaction))
  expect(await submit(deposit())).toMatchObject({ state: 'notSent', detail: expect.stringMatching(/^It expired/) })

  world.tronLink.handlers.sign = async ({ raw_data, ...rest }, usual) => {
    await passTime(61)
    return usual(sealed({ ...rest, raw_data: { ...raw_data, expiration: raw_data.expiration + 120_000 } }))
  }
  expect((await track(await submit(deposit()))).state).toBe('confirmed')
})

test.each([
  ['is lost', () => Promise.reject(new Error('dropped'))],
  ['proves nothing', () => ({ code: 'NOT_ENOUGH_EFFECTIVE_CONNECTION' })],
  ['names another id', () => ({ result: true, txid: 'ab'.repeat(32) })],
])('when the answer to a broadcast %s, it goes out once and is followed by its own id', async (_, answer) => {
  const stored = []
  world.node.handlers[BROADCAST] = (signed, usual) => {
    stored.push([...activity.get().values()].some(({ hash }) => hash === `0x${signed.txID}`))
    return usual(signed).then(answer)
  }
  expect((await track(await submit(deposit()))).state).toBe('confirmed')
  expect(stored).toEqual([true])
})

test('a rate limit on the broadcast is waited out, without a second signature', async () => {
  world.node.handlers[BROADCAST] = () => {
    delete world.node.handlers[BROADCAST]
    return { Error: 'class java.lang.IllegalAccessException : lack of computing resources' }
  }
  expect((await track(await submit(deposit()))).state).toBe('confirmed')
  expect(world.tronLink.prompts).toHaveLength(1)
})

test.each([
  ['Confirmation declined by user', 'rejected'],
  [{ code: 4001, message: 'User rejected the request.' }, 'rejected'],
  [new Error('Network Error'), 'notSent'],
])('a wallet that answers %j has sent nothing', async (error, state) => {
  world.tronLink.handlers.sign = () => Promise.reject(error)
  expect((await submit(deposit())).state).toBe(state)
})

test.each([
  [{ to: undefined }, /cannot deploy on TRON/],
  [{ to: bob }, /^The node would not build the transaction: No contract or not a valid smart contract$/],
  [{ value: 2n ** 53n + 1n }, /without rounding/],
])('a call that TRON cannot take never reaches the wallet (%#)', async (changes, words) => {
  await expect(world.signer.send({ ...deposit(), ...changes })).rejects.toThrow(words)
  expect(world.tronLink.prompts).toEqual([])
})

test('nothing is signed after the wallet has changed its account or network, or locked', async () => {
  const { tronLink, signer } = world
  await tronLink.changeAccount(1)
  await expect(signer.send(deposit())).rejects.toThrow(`TronLink’s account has changed to ${base58(bob)}.`)
  await tronLink.changeAccount(0)
  tronLink.block = async () => ({ blockID: 'cd8690dc'.padStart(64, '0'), block_header: { raw_data: {} } })
  await expect(signer.send(deposit())).rejects.toMatchObject({ kind: 'wrongChain' })
  tronLink.isConnected = false
  await expect(signer.prepare()).rejects.toMatchObject({ kind: 'disconnected' })
  expect(tronLink.prompts).toEqual([])
})
