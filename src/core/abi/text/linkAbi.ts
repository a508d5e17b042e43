import { base64urlnopad } from '@scure/base'
import { deflateSync, Inflate, strToU8 } from 'fflate'
import { megabytes } from '../../lib/words'
import { AbiError } from '../abiError'
import { MAX_LINK_ABI_BYTES } from '../limits'

const PREFIX = 'z.'
/** Deflate expands about a thousandfold at most, so one step adds about a megabyte at most. */
const STEP = 1024

/** The whole `abi` parameter of a link: `z.` and base64url of the raw-deflated text. */
export function compressAbi(text: string): string {
  return PREFIX + base64urlnopad.encode(deflateSync(strToU8(text), { level: 9 }))
}

/** Undoes `compressAbi`. Throws `AbiError` for a damaged parameter, or as soon as it outgrows the limit. */
export function inflateAbi(param: string): string {
  if (!param.startsWith(PREFIX)) throw new AbiError(`The ABI in this link is neither a preset nor starts with “z.”.`)
  const utf8 = new TextDecoder('utf-8', { fatal: true })
  let text = ''
  let size = 0
  const inflate = new Inflate((chunk, isLast) => {
    size += chunk.length
    if (size > MAX_LINK_ABI_BYTES) {
      throw new AbiError(`The ABI in this link is larger than the limit of ${megabytes(MAX_LINK_ABI_BYTES)}.`)
    }
    text += utf8.decode(chunk, { stream: !isLast })
  })
  try {
    const bytes = base64urlnopad.decode(param.slice(PREFIX.length).replace(/={1,2}$/, ''))
    for (let start = 0; start < bytes.length; start += STEP) {
      inflate.push(bytes.subarray(start, start + STEP), start + STEP >= bytes.length)
    }
  } catch (cause) {
    if (cause instanceof AbiError) throw cause
    throw new AbiError('The ABI in this link is damaged. The link may have been cut short.', { cause })
  }
  if (text === '') throw new AbiError('The ABI in this link is empty.')
  return text
}
