import type { ErrorLayer } from './errorLayers'
import type { RpcErrorKind } from './failureKinds'

/** What a refusal says would be accepted. */
export interface LimitHints {
  suggestedRange?: { from: number; to: number }
  maxBlocks?: number
  /** The refusal was about the number of results, so a quieter stretch of the same length may pass. */
  tooManyResults?: boolean
  maxBatch?: number
  /** The oldest block that a pruned node still has. */
  earliestBlock?: number
  retryAfterMs?: number
  maxPerSecond?: number
}

const SUGGESTED_RANGE = /\[(0x[0-9a-f]+), ?(0x[0-9a-f]+)\]|retry with the range (\d+)-(\d+)/i
const TOO_MANY_RESULTS = /results|too many logs|logs matched|response (size|is too|too|body)/i
const MAX_BLOCKS = [
  /up to a ([\d,]+k?) block range/i,
  /limited to (?:a )?([\d,]+k?) (?:blocks? )?range/i,
  /range [\d -]+ exceeds limit of ([\d,]+)/i,
  /max(?:imum)? (?:block )?range:? ([\d,]+k?)/i,
  /(?:ranges over|max is|maximum of) ([\d,]+k?) blocks/i,
  /requested blocks is ([\d,]+)/i,
  /block range exceeds server limit, narrow your filter: ([\d,]+)/i,
]
const MAX_BATCH = [/(?:batch limit|batch of more than|maximum|batches over|the limit of) ([\d,]+)/i]
const MAX_PER_SECOND = [/(?:allowed_rps|frequency limit) ?\((\d+)\)/i]

function statedNumber(text: string, patterns: readonly RegExp[]): number | undefined {
  const stated = patterns.map((pattern) => pattern.exec(text)?.[1]).find(Boolean)
  if (!stated) return undefined
  return Number.parseInt(stated.replaceAll(',', ''), 10) * (/k$/i.test(stated) ? 1000 : 1) || undefined
}

function suggestedRange(text: string): LimitHints['suggestedRange'] {
  const match = SUGGESTED_RANGE.exec(text)
  return match ? { from: Number(match[1] ?? match[3]), to: Number(match[2] ?? match[4]) } : undefined
}

function retryAfterMs(text: string, layers: readonly ErrorLayer[]): number | undefined {
  const stated = layers.map(({ fields }) => fields.backoff_seconds).find(Boolean)
  return Number(stated ?? /(?:retry in|try again in|suspended for) (\d+) ?s/i.exec(text)?.[1]) * 1000 || undefined
}

export function limitHints(kind: RpcErrorKind, text: string, layers: readonly ErrorLayer[]): LimitHints {
  if (kind === 'rateLimit') {
    return { retryAfterMs: retryAfterMs(text, layers), maxPerSecond: statedNumber(text, MAX_PER_SECOND) }
  }
  if (kind === 'batchTooLarge') return { maxBatch: statedNumber(text, MAX_BATCH) }
  if (kind === 'pruned') return { earliestBlock: statedNumber(text, [/earliest available (\d+)/i]) }
  if (kind !== 'tooLarge') return {}
  const range = suggestedRange(text)
  const tooManyResults = TOO_MANY_RESULTS.test(text)
  const maxBlocks = statedNumber(text, MAX_BLOCKS)
  // thirdweb words its block cap as a response size; Alchemy, which suggests a range, means it.
  return { suggestedRange: range, maxBlocks, tooManyResults: tooManyResults && (!maxBlocks || range !== undefined) }
}
