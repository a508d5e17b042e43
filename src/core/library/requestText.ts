import { bytesToHex, numberToHex } from 'viem'
import { RequestError } from '../abi/typedData/jsonValues'
import { errorMessage } from '../lib/errorMessage'

/** What a wallet is asked, as EIP-1193's `request` takes it. Integers may be bigints. */
export interface WalletRequest {
  method: string
  params?: unknown
}

/** The JSON that a wallet would get, so that one reader serves pasted text and JavaScript values. */
export function requestText({ method, params }: WalletRequest): string {
  if (typeof method !== 'string') throw new RequestError('Give the request as text, or as { method, params }.')
  const isTypedData = method.startsWith('eth_signTypedData')

  function toJson(this: Record<string, unknown>, key: string, value: unknown): unknown {
    // Wallets take a transaction's quantities as hex, and typed data's integers, which may be negative, as decimals.
    if (typeof value === 'bigint') return isTypedData || value < 0n ? String(value) : numberToHex(value)
    if (typeof value === 'number' && !Number.isSafeInteger(value))
      throw new RangeError(`The number ${value} in “${key}” is not an exact integer. Give a bigint.`)
    // A Buffer has already been through its own toJSON.
    const own = this[key]
    return own instanceof Uint8Array ? bytesToHex(own) : value
  }

  try {
    return JSON.stringify({ method, params }, toJson)
  } catch (cause) {
    throw new RequestError(`This request cannot be read. ${errorMessage(cause)}`, { cause })
  }
}
