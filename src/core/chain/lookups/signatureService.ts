import type { Hex } from 'viem'
import { textAt, valueAt } from '../../lib/json'
import { fetchJson, paced } from './fetchJson'
import { serviceError } from './publishedAbi'

const SERVICE = 'Sourcify’s signature service'
const LOOKUP_URL = 'https://api.4byte.sourcify.dev/signature-database/v1/lookup'
/** Keeps the URL short enough for any server. */
const PER_REQUEST = { function: 100, event: 20 }
const MAX_PER_SELECTOR = 20
const MAX_SIGNATURE_LENGTH = 2000
const inTurn = paced(100)

/** Those that a verified contract uses come first. A miss is `null`. */
function signaturesIn(matches: unknown): string[] {
  if (!Array.isArray(matches)) return []
  const rank = (match: unknown): number => (valueAt(match, 'hasVerifiedContract') === true ? 0 : 1)
  return matches
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((match) => textAt(match, 'name') ?? [])
    .filter((signature) => signature.length <= MAX_SIGNATURE_LENGTH)
    .slice(0, MAX_PER_SELECTOR)
}

/**
 * The signatures that people have submitted for each selector or topic, unchecked. Errors count as functions.
 * Throws `LookupError`.
 */
export async function askSignatures(
  hashes: readonly Hex[],
  signal?: AbortSignal,
  kind: keyof typeof PER_REQUEST = 'function',
): Promise<Record<Hex, string[]>> {
  const found: Record<Hex, string[]> = {}
  for (let start = 0; start < hashes.length; start += PER_REQUEST[kind]) {
    const some = hashes.slice(start, start + PER_REQUEST[kind])
    const url = `${LOOKUP_URL}?${kind}=${some.join()}&filter=true`
    const { status, json } = await inTurn(() => fetchJson(SERVICE, url, signal), signal)
    if (valueAt(json, 'ok') !== true) throw serviceError(SERVICE, status, textAt(json, 'error'))
    for (const hash of some) found[hash] = signaturesIn(valueAt(json, 'result', kind, hash))
  }
  return found
}
