import { base64urlnopad } from '@scure/base'
import { deflateSync, Inflate, strToU8 } from 'fflate'
import { megabytes } from './words'

export const DEFLATED = 'z.'
/** Deflate expands about a thousandfold at most, so one step adds about a megabyte at most. */
const STEP = 1024

/** Text as a link's parameter: `z.` and base64url of its raw-deflated bytes. */
export function deflateText(text: string): string {
  return DEFLATED + base64urlnopad.encode(deflateSync(strToU8(text), { level: 9 }))
}

/** Undoes `deflateText`, and stops as soon as the text outgrows `maxBytes`. A `problem` follows "… in this link". */
export function inflateText(param: string, maxBytes: number): { text: string } | { problem: string } {
  if (!param.startsWith(DEFLATED)) return { problem: `does not start with “${DEFLATED}”.` }
  const utf8 = new TextDecoder('utf-8', { fatal: true })
  let text = ''
  let size = 0
  const inflate = new Inflate((chunk, isLast) => {
    size += chunk.length
    if (size <= maxBytes) text += utf8.decode(chunk, { stream: !isLast })
  })
  try {
    const bytes = base64urlnopad.decode(param.slice(DEFLATED.length).replace(/={1,2}$/, ''))
    for (let start = 0; start < bytes.length; start += STEP) {
      inflate.push(bytes.subarray(start, start + STEP), start + STEP >= bytes.length)
      if (size > maxBytes) return { problem: `is larger than the limit of ${megabytes(maxBytes)}.` }
    }
  } catch {
    return { problem: 'is damaged. The link may have been cut short.' }
  }
  return text === '' ? { problem: 'is empty.' } : { text }
}
