import { quoted } from '../../lib/words'
import { cleanScalar } from '../arguments/clean'
import { keccakOfText } from '../entries'
import { namespaceSlot } from './locate'

export type ParsedSlot = { slot: bigint } | { problem: string }

/** A number, `keccak256("name")` with or without `- 1`, or an ERC-7201 namespace as its annotation writes it. */
export function parseSlot(typed: string): ParsedSlot {
  const text = cleanScalar(typed)
  const [, id] = /^(?:.*storage-location\s+)?erc7201:(\S+)$/i.exec(text) ?? []
  if (id) return { slot: namespaceSlot(id) }
  const [, name, lessOne] = /^keccak256\("([^"\\]*)"\)(\s*-\s*1)?$/.exec(text) ?? []
  if (name !== undefined) return { slot: BigInt(keccakOfText(name)) - (lessOne ? 1n : 0n) }
  if (/^(\d{1,100}|0x[\da-f]{1,100})$/i.test(text)) {
    return BigInt(text) < 2n ** 256n ? { slot: BigInt(text) } : { problem: 'The last slot is 2^256 - 1.' }
  }
  if (/^[\da-f]{64}$/i.test(text)) return { problem: 'A slot in hex starts with 0x.' }
  if (/^[a-z][\w-]*(\.[\w-]+)+$/i.test(text)) return { problem: `For an ERC-7201 namespace, write erc7201:${text}.` }
  return { problem: `${quoted(text)} is not a slot. Give a whole number, keccak256("name") or erc7201:namespace.` }
}
