import fc from 'fast-check'
import { utils } from 'tronweb'
import { bytesToHex, getAddress } from 'viem'
import { expect, test } from 'vitest'
import { tronAddressFormat } from './address'
import { feeLimitFor } from './feeLimit'
import { toTransaction } from './transaction'

const hex = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' }).map((bytes) => bytesToHex(bytes))
const digits = (length) => hex(length).map((text) => text.slice(2))
const amount = fc.oneof(fc.constant(0), fc.nat(300), fc.maxSafeNat())
const address = hex(20).map((text) => getAddress(text))

test('a call has the bytes and id that TronWeb gives it', () => {
  const calls = fc.record({ from: address, to: address, data: hex(0, 400), value: amount, feeLimit: amount })
  const validities = fc.record({
    ref_block_bytes: digits(2),
    ref_block_hash: digits(8),
    expiration: amount,
    timestamp: amount,
  })
  fc.assert(
    fc.property(calls, validities, (call, validity) => utils.transaction.txCheck(toTransaction(call, validity))),
    { seed: 31, numRuns: 300 },
  )
})

// Built by TronGrid, as published in https://github.com/tronprotocol/java-tron/issues/5936.
test('a call has the id that a mainnet node gave it', () => {
  const call = {
    from: tronAddressFormat.parse('TMD8Bd5EWuGBmZ8C8EiUoXxhug8Xvk8tKh'),
    to: tronAddressFormat.parse('TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t'),
    data: `0xa9059cbb${'e1266608a11b11e6abead5de4802c1242182ddce'.padStart(64, '0')}${'1e8480'.padStart(64, '0')}`,
    value: 0,
    feeLimit: 27255900,
  }
  const validity = {
    ref_block_bytes: 'ef98',
    ref_block_hash: '3ac23f6acfc3532d',
    expiration: 1722325962000,
    timestamp: 1722325905529,
  }
  expect(toTransaction(call, validity).txID).toBe('f6336d84237a74b06eb5ecd190394ab9b4bb43af030c627a5ac0215f9e483249')
})

test.each([
  ['1.5 times the estimate, rounded up', 6_430_000n, undefined, 10_000_000n],
  ['never zero', 0n, undefined, 1_000_000n],
  ['no more than the chain allows', 14_000_000_000n, undefined, 15_000_000_000n],
  ['150 TRX without an estimate', undefined, undefined, 150_000_000n],
  ['the user’s own', 6_430_000n, 2_500_000, 2_500_000n],
])('the fee limit is %s', (_, leastLimit, fixed, expected) => {
  expect(feeLimitFor(leastLimit === undefined ? undefined : { leastLimit }, fixed)).toBe(expected)
})
