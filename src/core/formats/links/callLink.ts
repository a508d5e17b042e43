import { isBareCall, rawCall } from '../../abi/codec/bareCalls'
import { decodeCall } from '../../abi/codec/decode'
import { encodeCall } from '../../abi/codec/encode'
import { formatValue } from '../../abi/codec/formatValue'
import { presetWithText } from '../../abi/known/presets'
import type { KnownAbis } from '../../abi/knownAbis'
import { emptyAbi } from '../../abi/mergeAbis'
import type { AbiValue, ContractAbi, FunctionEntry } from '../../abi/model'
import { compressAbi } from '../../abi/serialization/linkAbi'
import { serializeAbi } from '../../abi/serialization/serializeAbi'
import { isInvalidText } from '../../abi/types'
import type { Call } from '../../chain/call'
import type { Network } from '../../chain/network'
import { contractHref, type LinkParams } from './route'

/** Chat tools and mail clients cut longer links. */
const COMFORTABLE_LENGTH = 4000

/** A link's `abi` parameter. With `fn`, an ABI too long to share comfortably is cut down to that function and the errors. */
export function abiLinkParam(abi: ContractAbi, fn?: FunctionEntry): string | undefined {
  const text = serializeAbi(abi)
  if (text === '[]') return undefined
  const whole = presetWithText(text)?.id ?? compressAbi(text)
  if (!fn || whole.length <= COMFORTABLE_LENGTH) return whole
  const part = isBareCall(fn)
    ? { ...abi, functions: [], events: [] }
    : { ...emptyAbi, functions: [fn], errors: abi.errors }
  return abiLinkParam(part)
}

/** The `abi` parameter if it is short enough to sit in the address bar, which then is a link to share as it is. */
export function shortAbiLinkParam(abi: ContractAbi): string | undefined {
  const param = abi.functions.length <= 200 ? abiLinkParam(abi) : undefined
  return param && param.length <= COMFORTABLE_LENGTH ? param : undefined
}

/** Exact values, since `me`, an ENS name or a unit could mean something else to whoever opens the link. */
export function exactArgs(network: Network, fn: FunctionEntry, values: readonly AbiValue[]): string[] {
  return fn.inputs.map(({ type }, index) => formatValue(type, values[index] ?? '', network.addressFormat))
}

export function formParams(fn: FunctionEntry, args: readonly string[], value: bigint | undefined): LinkParams {
  return {
    fn: fn.signature,
    args: args.length > 0 ? JSON.stringify(args) : undefined,
    value: value ? value.toString() : undefined,
  }
}

/** A link to a form that holds exactly this call: its function's if that gives the same bytes, or else the raw one. */
export function callHref(network: Network, { to, data, value }: Call, known: KnownAbis, scope?: LinkParams): string {
  const [abi = emptyAbi] = known.forAddress(to)
  const decoded = decodeCall([abi], data)
  const isExact =
    decoded &&
    !decoded.values.some(isInvalidText) &&
    encodeCall(decoded.fn, decoded.values) === data &&
    (value === 0n || decoded.fn.mutability === 'payable')
  const { fn, values } = isExact ? decoded : { fn: rawCall, values: [data] }
  return contractHref(network.chainId, to ? network.addressFormat.format(to) : '', {
    ...formParams(fn, exactArgs(network, fn, values), value),
    ...scope,
  })
}
