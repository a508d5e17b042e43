import type { Address, Hex } from 'viem'
import type { AbiValue, ErrorEntry, Param } from '../model'
import { parseSignature } from '../serialization/signature'
import { DecodeError, decodeParams } from './decode'

const parseError = (text: string): ErrorEntry => parseSignature(`error ${text}`).errors[0] as ErrorEntry

const WRAPPED = parseError('WrappedError(address target, bytes4 selector, bytes reason, bytes details)')
const OFFCHAIN = parseError('OffchainLookup(address sender, string[] urls, bytes data, bytes4 callback, bytes extra)')

/** The values after a selector, if they fit these types. */
export function valuesAfterSelector(params: readonly Param[], data: Hex): AbiValue[] | undefined {
  try {
    return decodeParams(params, `0x${data.slice(10)}`)
  } catch (error) {
    if (error instanceof DecodeError) return undefined
    throw error
  }
}

const valuesOf = ({ selector, inputs }: ErrorEntry, data: Hex): AbiValue[] | undefined =>
  data.slice(0, 10).toLowerCase() === selector ? valuesAfterSelector(inputs, data) : undefined

/** ERC-7751: the revert data of an inner call to `target`, passed on inside `WrappedError`. */
export function unwrapError(data: Hex): { target: Address; reason: Hex } | undefined {
  const [target, , reason] = valuesOf(WRAPPED, data) ?? []
  return reason === undefined ? undefined : { target: target as Address, reason: reason as Hex }
}

/** ERC-3668: ask one of `urls` about `data`, then call `callback` on `sender` with the answer and `extra`. */
export interface OffchainLookup {
  sender: Address
  urls: readonly string[]
  data: Hex
  callback: Hex
  extra: Hex
}

export function readOffchainLookup(revertData: Hex): OffchainLookup | undefined {
  const values = valuesOf(OFFCHAIN, revertData)
  if (!values) return undefined
  const [sender, urls, data, callback, extra] = values as [Address, AbiValue[], Hex, Hex, Hex]
  return { sender, urls: urls.filter((url) => typeof url === 'string'), data, callback, extra }
}

/** The host of a gateway that may be asked. A contract chooses the URL, so only plain HTTPS with a fixed host counts. */
export function gatewayHost(url: string): string | undefined {
  if (!URL.canParse(url)) return undefined
  const { protocol, host, username, password } = new URL(url)
  return protocol === 'https:' && !username && !password && !/[{}]/.test(host) ? host : undefined
}
