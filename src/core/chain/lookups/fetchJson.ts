import { CallboardError } from '../../lib/callboardError'
import { parseJson } from '../../lib/json'
import { sleep } from '../../lib/sleep'

/** An outside service gave no usable answer. The message never holds the URL, which may hold a key. */
export class LookupError extends CallboardError {
  override name = 'LookupError'
}

export class RateLimited extends LookupError {}

export interface JsonReply {
  status: number
  /** `undefined` when the body is not JSON. */
  json: unknown
}

const TIMEOUT_SECONDS = 15
const MAX_MEGABYTES = 8
const RATE_LIMIT_WAITS_MS = [1100, 3000]

async function readBody(response: Response, service: string): Promise<string> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader()
  let text = ''
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    text += chunk.value
    if (text.length <= MAX_MEGABYTES * 2 ** 20) continue
    await reader?.cancel()
    throw new LookupError(`${service} answered with more than ${MAX_MEGABYTES} MB.`)
  }
  return text
}

/** A request with no cookies and no referrer: a GET, unless `init` says otherwise. `service` is what messages call the other end. */
export async function fetchText(
  service: string,
  url: string,
  signal?: AbortSignal,
  init?: RequestInit,
): Promise<{ status: number; text: string }> {
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000)
  try {
    const response = await fetch(url, {
      ...init,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    })
    if (response.status === 429) throw new RateLimited(`${service} is limiting requests.`)
    return { status: response.status, text: await readBody(response, service) }
  } catch (error) {
    signal?.throwIfAborted()
    if (error instanceof LookupError) throw error
    if (timeout.aborted) throw new LookupError(`${service} did not answer within ${TIMEOUT_SECONDS} seconds.`)
    throw new LookupError(`${service} could not be reached. It may be down, or refuse requests from web pages.`)
  }
}

export async function fetchJson(service: string, url: string, signal?: AbortSignal): Promise<JsonReply> {
  const { status, text } = await fetchText(service, url, signal)
  return { status, json: parseJson(text) }
}

export type Paced = <Result>(ask: () => Promise<Result>, signal?: AbortSignal) => Promise<Result>

/** Starts one service's requests at least `gapMs` apart, and waits out a passing rate limit. */
export function paced(gapMs: number): Paced {
  let freeAt = 0
  return async (ask, signal) => {
    for (const waits = [...RATE_LIMIT_WAITS_MS]; ; ) {
      const wait = Math.max(0, freeAt - Date.now())
      freeAt = Date.now() + wait + gapMs
      await sleep(wait, signal)
      try {
        return await ask()
      } catch (error) {
        const pause = waits.shift()
        if (!(error instanceof RateLimited) || pause === undefined) throw error
        freeAt = Math.max(freeAt, Date.now() + pause)
      }
    }
  }
}
