import { createBase58check } from '@scure/base'
import { type Address, bytesToHex, hexToBytes, sha256 } from 'viem'
import type { AddressFormat } from '../../abi/addressFormat'
import { checksum } from '../../abi/checksum'

const base58check = createBase58check((bytes: Uint8Array) => sha256(bytes, 'bytes'))
const LENGTH = 34

/** The form that TRON's HTTP API and its transactions use: 41, then the 20 bytes. */
export function toApiAddress(address: Address): string {
  return `41${address.slice(2).toLowerCase()}`
}

function fromApiAddress(text: string): Address | undefined {
  const digits = /^(?:0x)?41([0-9a-f]{40})$/i.exec(text)?.[1]
  return digits === undefined ? undefined : checksum(digits.toLowerCase())
}

function fromBase58(text: string): Address | undefined {
  const [stray] = /[^1-9A-HJ-NP-Za-km-z]/.exec(text) ?? []
  if (stray) throw new Error(`A TRON address never has “${stray}” in it. Copy the address again from its source.`)
  if (text.length !== LENGTH) throw new Error(`This has ${text.length} characters; a TRON address has ${LENGTH}.`)
  try {
    return fromApiAddress(bytesToHex(base58check.decode(text)))
  } catch {
    throw new Error('The checksum is wrong, so a character may be mistyped. Copy the address again from its source.')
  }
}

export const tronAddressFormat: AddressFormat = {
  format: (address) => base58check.encode(hexToBytes(`0x${toApiAddress(address)}`)),
  parse: (text) => (/^T[A-Za-z\d]{20,}$/.test(text) ? fromBase58(text) : fromApiAddress(text)),
}
