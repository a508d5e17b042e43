import { RequestError } from '../../abi/typedData/jsonValues'
import { type ExactJson, JsonSyntaxError, type Liberty, parseExactJson } from '../../lib/exactJson'
import { type Cleaned, leftOut, unescaped, unwrapped } from './cleanText'
import { type Findings, withFindings } from './findings'

export interface FoundJson extends Findings {
  value: unknown
  /** The text before the value. */
  before: string
}

/** An object, alone or first in a list, or a list of strings. A log's `[INFO]` is neither. */
const OPENING = /(?:\[\s{0,99}){0,70}\{|\[\s{0,99}["'“”‘]/g
/** A key that only a request has, or the hex in a list of params. */
const REQUEST_MARK =
  /\b(?:primaryType|types|method|transactions|calls|callData|txData|messageHash|results?|safeTxGas|domain|value|safe|operation|data|input|to)\\*["'”’]?\s{0,9}:|^\[[\s\S]*0x[\da-f]{40}/i
const MAX_VALUES = 50

const LIBERTY_FINDINGS: Record<Liberty, Findings> = {
  console: { notes: ['It is written as a console prints an object, and was read as JSON. No code was run.'] },
  smartQuotes: { notes: ['Its typographic quotes were read as straight ones.'] },
  retyped: { doubts: [{ kind: 'retyped' }] },
}

const findingsOf = ({ liberties }: ExactJson): Findings[] => [...liberties].map((each) => LIBERTY_FINDINGS[each])

function parse(text: string, start?: number): ExactJson {
  try {
    return parseExactJson(text, start)
  } catch (cause) {
    if (cause instanceof JsonSyntaxError) throw new RequestError(`This is not valid JSON. ${cause.message}`, { cause })
    throw cause
  }
}

/** JSON that a request holds as a string, such as the typed data in `params`. */
export function parseInnerJson(text: string): { value: unknown } & Findings {
  const json = parse(text)
  if (text.slice(json.end).trim()) throw new RequestError('This is not valid JSON. More text follows its end.')
  return withFindings({ value: json.value }, ...findingsOf(json))
}

/** A broken value ends the search: an object inside it could pass for the whole request. */
function search({ text, notes }: Cleaned): FoundJson | undefined {
  const values: (ExactJson & { start: number })[] = []
  const opening = new RegExp(OPENING)
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    if (values.length === MAX_VALUES) throw new RequestError('This holds many pieces of JSON. Paste one request alone.')
    const json = parse(text, found.index)
    values.push({ ...json, start: found.index })
    opening.lastIndex = json.end
  }
  const requests = values.filter(({ start, end }) => REQUEST_MARK.test(text.slice(start, end)))
  if (requests.length > 1)
    throw new RequestError(`This holds ${requests.length} requests. Paste the one that is to be checked.`)
  const [json] = requests
  if (!json) return undefined
  const before = text.slice(0, json.start)
  // Between single quotes, a console doubles each backslash and a shell does not.
  const isAmbiguous =
    /['`]$/.test(before) && !before.endsWith('```') && /\\[\\']/.test(text.slice(json.start, json.end))
  return withFindings(
    { value: json.value, before, notes },
    ...findingsOf(json),
    isAmbiguous ? LIBERTY_FINDINGS.retyped : {},
    leftOut(before, text.slice(json.end)),
  )
}

/** The one request among the JSON in a text. Repairs are tried only where the text cannot be read as it stands. */
export function findJson(cleaned: Cleaned): FoundJson | undefined {
  const attempts = new Set([cleaned, unwrapped(cleaned)])
  // A log of a log escapes twice. The loop also visits what it adds.
  for (const attempt of attempts) if (attempts.size < 8) attempts.add(unescaped(attempt))
  let failure: RequestError | undefined
  for (const attempt of attempts) {
    try {
      return search(attempt)
    } catch (error) {
      if (!(error instanceof RequestError)) throw error
      // Of an escaped text, the first error would only be about a backslash.
      if (unescaped(attempt) === attempt) failure ??= error
    }
  }
  throw failure ?? new RequestError('This JSON is escaped too many times to be read.')
}
