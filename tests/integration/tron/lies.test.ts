import { sha256 } from 'viem'
import { describe, expect, test } from 'vitest'
import { bob } from '../../support/chain'
import { sealed } from '../../support/tronApi'
import { tronWorld } from './world'

const world = tronWorld()
const OTHER = `41${bob.slice(2).toLowerCase()}`
const BYTES = 'bytes (raw_data_hex) that are not this call’s'

const field = (changes) => (raw) => Object.assign(raw.contract[0].parameter.value, changes)
const header = (changes) => (raw) => Object.assign(raw, changes)

const lies = [
  ['another sender', field({ owner_address: OTHER })],
  ['another contract', field({ contract_address: OTHER })],
  ['other calldata', field({ data: 'd0e30db000' })],
  ['other calldata', field({ data: undefined })],
  ['another amount of TRX', field({ call_value: 6 })],
  ['another amount of TRX', field({ call_value: undefined })],
  ['a TRC-10 payment', field({ token_id: 1002000, call_token_value: 1 })],
  ['another fee limit', header({ fee_limit: 15_000_000_000 })],
  ['another fee limit', header({ fee_limit: undefined })],
  ['a memo', header({ data: 'cafe' })],
  ['another permission', (raw) => Object.assign(raw.contract[0], { Permission_id: 2 })],
  [
    'another kind of operation',
    ({ contract: [contract] }) => {
      contract.type = 'TransferContract'
      Object.assign(contract.parameter.value, { to_address: OTHER, amount: 5 })
    },
  ],
]

function changed(transaction, lie) {
  const copy = structuredClone(transaction)
  lie(copy.raw_data)
  return sealed(copy)
}

const withBytes = (transaction, raw_data_hex) => ({
  ...transaction,
  raw_data_hex,
  txID: sha256(`0x${raw_data_hex}`).slice(2),
})

async function expectNotSigned(tamper, difference) {
  world.node.handlers['wallet/triggersmartcontract'] = async (request, usual) => {
    const built = await usual(request)
    return { ...built, transaction: tamper(built.transaction) }
  }
  await expect(world.signer.send(world.call('deposit', [], 5n))).rejects.toMatchObject({
    kind: 'refused',
    message: `The node built a transaction with ${difference}. It was not signed. Use another RPC.`,
  })
  expect(world.tronLink.prompts).toEqual([])
}

describe.each(lies)('%s', (difference, lie) => {
  test('in the whole transaction', () => expectNotSigned((honest) => changed(honest, lie), difference))

  test('in the JSON alone', () =>
    expectNotSigned((honest) => ({ ...honest, raw_data: changed(honest, lie).raw_data }), difference))

  test('in the bytes and id, behind honest JSON', () =>
    expectNotSigned((honest) => ({ ...changed(honest, lie), raw_data: honest.raw_data }), BYTES))

  test('in the id alone', () =>
    expectNotSigned(
      (honest) => ({ ...honest, txID: changed(honest, lie).txID }),
      'an id (txID) that is not the hash of its bytes',
    ))

  test('from the wallet', async () => {
    world.tronLink.handlers.sign = (transaction) => ({ ...changed(transaction, lie), signature: ['ab'] })
    await expect(world.signer.send(world.call('deposit', [], 5n))).rejects.toThrow(
      `TronLink signed a transaction with ${difference}. It was not broadcast.`,
    )
    expect(world.node.requestsFor('wallet/broadcasttransaction')).toEqual([])
  })
})

test.each([
  ['a second operation', (raw) => raw.contract.push(raw.contract[0])],
  ['a reference block of another chain', header({ ref_block_hash: '0123456789abcdef' })],
  ['a reference block of another chain', header({ ref_block_bytes: '8000' })],
  ['an expiry more than an hour away', (raw) => Object.assign(raw, { expiration: raw.expiration + 3_600_000 })],
  ['an expiry in the past', header({ expiration: 1 })],
  ['no readable expiry or reference block', header({ expiration: undefined })],
])('%s', (difference, lie) => expectNotSigned((honest) => changed(honest, lie), difference))

test.each([
  // Of a field that is given twice, protobuf takes the last.
  ['a second fee limit', '900101'],
  ['a field that the JSON has no name for', 'f80101'],
])('bytes that end in %s', (_, extra) =>
  expectNotSigned((honest) => withBytes(honest, honest.raw_data_hex + extra), BYTES),
)

test('bytes with a later expiry than the JSON', () =>
  expectNotSigned((honest) => ({ ...changed(honest, header({ expiration: 2e12 })), raw_data: honest.raw_data }), BYTES))

test('JSON that the check does not know never reaches the wallet', async () => {
  world.node.handlers['wallet/triggersmartcontract'] = async (request, usual) => {
    const built = await usual(request)
    built.transaction.raw_data.scripts = 'cafe'
    built.transaction.signature = ['cafe']
    return built
  }
  await world.signer.send(world.call('deposit', [], 5n))
  expect(JSON.stringify(world.tronLink.prompts)).not.toContain('"cafe"')
})
