import type { BlockRange } from '@/core/chain/logs/blockRanges'
import { quoted } from '@/core/lib/words'

/** Two typed block numbers, either of which may be blank. A string says what is wrong with them. */
export function parseRange(fromText = '', toText = ''): Partial<BlockRange> | string {
  const texts = [fromText.trim(), toText.trim()]
  const bad = texts.find((text) => !/^(\d{0,15}|\d{1,3}(,\d{3}){1,4}|0x[0-9a-f]{1,12})$/i.test(text))
  if (bad !== undefined) return `${quoted(bad)} is not a block number.`
  const [from, to] = texts.map((text) => (text ? Number(text.replaceAll(',', '')) : undefined))
  return from !== undefined && to !== undefined && from > to ? 'The range ends before it begins.' : { from, to }
}
