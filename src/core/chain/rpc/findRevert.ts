import type { Hex } from 'viem'
import type { ErrorLayer } from './errorLayers'

export interface Revert {
  revertData?: Hex
  revertReason?: string
}

const BYTES = /^(?:Reverted )?(0x(?:[0-9a-f]{2})*)$/i
const REVERT_WORDS =
  /(?:execution reverted|VM Exception while processing transaction: revert(?:ed)?|REVERT opcode executed|transaction reverted)(.*)/is
/** Older Nethermind says only "VM execution error." and puts the outcome in `data`. */
const REVERT_IN_DATA = /^revert(?:ed)?\b(.*)/is

function bytesIn({ fields }: ErrorLayer): Hex | undefined {
  // For a transaction, Ganache puts its hash where a call has the revert bytes.
  const result = fields.result === fields.hash ? undefined : fields.result
  for (const field of [fields.data, result]) {
    const bytes = typeof field === 'string' ? BYTES.exec(field)?.[1] : undefined
    if (bytes) return bytes.toLowerCase() as Hex
  }
  return undefined
}

/** What follows the node's word for a revert, or `undefined` when it has no such word. */
function wordsIn({ text, fields }: ErrorLayer): string | undefined {
  const inData = typeof fields.data === 'string' ? REVERT_IN_DATA.exec(fields.data) : null
  return (REVERT_WORDS.exec(text) ?? inData)?.[1]?.trim()
}

function reasonOf(words: string): string {
  const wrapped = /^with reason string '(.*)'$|^\((.*)\)$|^with reason: (.*)\.$/s.exec(words)
  if (wrapped) return wrapped[1] ?? wrapped[2] ?? wrapped[3] ?? ''
  return /^(?:\.|without a reason(?: string)?|for an unknown reason\.)$/.test(words) ? '' : words.replace(/^:\s*/, '')
}

/** A revert needs the node's word for it, or code 3 with bytes: hex beside any other failure proves nothing. */
export function findRevert(layers: readonly ErrorLayer[]): Revert | undefined {
  const words = layers.map(wordsIn).filter((found) => found !== undefined)
  const bytes = layers.map(bytesIn).filter((found) => found !== undefined)
  if (words.length === 0 && !(bytes.length > 0 && layers.some(({ code }) => code === 3))) return undefined

  const revertData = bytes.findLast((found) => found !== '0x')
  if (revertData) return { revertData }
  const revertReason = words.map(reasonOf).findLast((reason) => reason !== '')
  if (revertReason) return { revertReason }
  // Older TRON nodes drop the bytes of every revert, so their silence does not mean that it was empty.
  const dropsBytes = bytes.length === 0 && layers.some(({ text }) => text.includes('REVERT opcode'))
  return dropsBytes ? {} : { revertData: '0x' }
}
