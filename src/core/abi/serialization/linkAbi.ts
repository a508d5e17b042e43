import { DEFLATED, deflateText, inflateText } from '../../lib/linkText'
import { AbiError } from '../abiError'
import { MAX_LINK_ABI_BYTES } from '../limits'

/** The whole `abi` parameter of a link. */
export const compressAbi = deflateText

/** Undoes `compressAbi`. Throws `AbiError` for a damaged parameter, or as soon as it outgrows the limit. */
export function inflateAbi(param: string): string {
  if (!param.startsWith(DEFLATED)) throw new AbiError(`The ABI in this link is neither a preset nor starts with “z.”.`)
  const inflated = inflateText(param, MAX_LINK_ABI_BYTES)
  if ('problem' in inflated) throw new AbiError(`The ABI in this link ${inflated.problem}`)
  return inflated.text
}
