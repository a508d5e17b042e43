import fc from 'fast-check'
import { TronWeb } from 'tronweb'
import { bytesToHex, getAddress } from 'viem'
import { expect, test } from 'vitest'
import { hexAddressFormat } from '../../abi/addressFormat'
import { parseAddress } from '../../abi/arguments/parseAddress'
import { tronAddressFormat } from './address'

const USDT = 'TXYZopYRdj2D9XRtbG411XZZ3kM5VkAeBf'
const HEX = getAddress('0xeca9bc828a3005b9a3b909f2cc5c2a54794de05f')

function read(text, addressFormat = tronAddressFormat) {
  const result = parseAddress(text, { addressFormat })
  return result.reason ?? result
}

test('addresses are written and read as TronWeb does', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 20, maxLength: 20 }), (bytes) => {
      const address = getAddress(bytesToHex(bytes))
      const text = TronWeb.address.fromHex(`41${address.slice(2)}`)
      expect(tronAddressFormat.format(address)).toBe(text)
      expect(read(text)).toBe(address)
    }),
    { seed: 41 },
  )
})

test.each([USDT, ` "${USDT}" `, HEX, `41${HEX.slice(2)}`, `0x41${HEX.slice(2)}`])('%s is read', (text) => {
  expect(read(text)).toBe(HEX)
})

test.each([
  [
    USDT.replace('opY', 'poY'),
    'The checksum is wrong, so a character may be mistyped. Copy the address again from its source.',
  ],
  [USDT.slice(0, -1), 'This has 33 characters; a TRON address has 34.'],
  [USDT.replace('o', '0'), 'A TRON address never has “0” in it. Copy the address again from its source.'],
  [`42${HEX.slice(2)}`, 'This has 42 hex digits; an address needs 40.'],
])('%s is refused', (text, reason) => {
  expect(read(text)).toBe(reason)
})

test('another network names a TRON address for what it is', () => {
  expect(read(USDT, hexAddressFormat)).toBe('This is a TRON address, and the chosen network is not TRON.')
})
