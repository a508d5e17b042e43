import type { Digest } from '@/core/review/envelopes/digests'

export type Comparison =
  { outcome: 'match'; label: string } | { outcome: 'mismatch' } | { outcome: 'unreadable'; cause: string }

/** Devices show a digest in either case and in groups. Only all of it can match: a forger can fit its ends. */
export function compareDigest(typed: string, digests: readonly Digest[]): Comparison | undefined {
  const digits = typed
    .replace(/[\s:-]/g, '')
    .toLowerCase()
    .replace(/^0x/, '')
  if (digits === '') return undefined
  if (/[^\da-f]/.test(digits))
    return { outcome: 'unreadable', cause: 'A digest has only hex digits. Give all of it, with nothing left out.' }
  if (digits.length !== 64)
    return { outcome: 'unreadable', cause: `This has ${digits.length} hex digits, and a digest has 64.` }
  const found = digests.find(({ value }) => value === `0x${digits}`)
  return found ? { outcome: 'match', label: found.label } : { outcome: 'mismatch' }
}
