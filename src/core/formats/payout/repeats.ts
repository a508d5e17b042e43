import type { Address, Hex } from 'viem'
import { grouped } from '../../lib/words'
import type { RowCall } from './readPayout'

interface Bytes {
  to?: Address
  data: Hex
  value: bigint | string
}

/** A call that was made before. An `unsettled` one was handed to a wallet, and may have gone through or yet will. */
export interface EarlierCall extends Bytes {
  standing: 'sent' | 'unsettled' | 'queued'
  /** In milliseconds. */
  at?: number
}

const SHOWN = 8

const STANDINGS = {
  sent: ['was already sent', 'were already sent'],
  unsettled: [
    'was already handed to a wallet, and may go through',
    'were already handed to a wallet, and may go through',
  ],
  queued: ['is already in the queue', 'are already in the queue'],
} as const

const keyOf = ({ to, data, value }: Bytes): string => `${to}:${data}:${value}`.toLowerCase()

/** `Row 2`, `Rows 2, 5 and 9`. */
function rowsText(rows: readonly number[]): string {
  const words = rows.slice(0, SHOWN).map(String)
  if (rows.length > SHOWN) words.push(`${grouped(rows.length - SHOWN)} more`)
  return `${rows.length === 1 ? 'Row' : 'Rows'} ${new Intl.ListFormat('en-GB').format(words)}`
}

/** Rows that would run twice: the same call is in the file again, in the queue, or among what was sent. */
export function repeatWarnings(calls: readonly RowCall[], earlier: readonly EarlierCall[]): string[] {
  const rowsByKey = new Map<string, number[]>()
  for (const { call, row } of calls) rowsByKey.set(keyOf(call), [...(rowsByKey.get(keyOf(call)) ?? []), row])
  const twice = [...rowsByKey.values()].filter((rows) => rows.length > 1)
  const again = Object.entries(STANDINGS).flatMap(([standing, [one, many]]) => {
    const found = earlier.filter((call) => call.standing === standing && rowsByKey.has(keyOf(call)))
    const rows = [...new Set(found.map(keyOf))].flatMap((key) => rowsByKey.get(key) ?? []).sort((a, b) => a - b)
    if (rows.length === 0) return []
    const latest = found.reduce((time, { at = 0 }) => Math.max(time, at), 0)
    const when =
      standing === 'sent' && latest
        ? `, most recently on ${new Date(latest).toLocaleDateString('en-GB', { dateStyle: 'long' })}`
        : ''
    const subject =
      rows.length === calls.length && rows.length > 2 ? `All ${grouped(rows.length)} rows` : rowsText(rows)
    return `${subject} ${rows.length === 1 ? one : many}${when}.`
  })
  return [...again, ...twice.map((rows) => `${rowsText(rows)} are the same, and each would be sent.`)]
}
