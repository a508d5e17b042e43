import { parseJson } from '../../lib/json'
import { isRecord } from './errorLayers'
import type { RpcRequest } from './rpc'
import { RpcError, toRpcError } from './rpcError'

/** JSON-RPC over HTTP to one URL: one attempt, no policy. */
export interface HttpClient {
  host: string
  call(request: RpcRequest, signal: AbortSignal, maxBytes?: number): Promise<unknown>
  batch(requests: readonly RpcRequest[], signal: AbortSignal, maxBytes?: number): Promise<unknown[]>
}

interface JsonClient extends HttpClient {
  /** Posts to an API beside JSON-RPC, whose answer is the whole body. */
  postJson(payload: unknown, signal: AbortSignal): Promise<object>
}

/** Shorter parts of a URL, such as `v3` or `ethereum`, are words and not keys. */
const MIN_SECRET_LENGTH = 12

async function readText(response: Response, maxBytes?: number): Promise<string> {
  if (maxBytes === undefined || !response.body) return response.text()
  const reader = response.body.getReader()
  const decoder = new TextDecoder()
  let text = ''
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    text += decoder.decode(chunk.value, { stream: true })
    if (text.length <= maxBytes) continue
    await reader.cancel()
    throw new RpcError('tooLarge', 'The answer is too large to read at once.', { tooManyResults: true })
  }
  return text
}

function retryAfterMs(response: Response): number | undefined {
  const header = response.headers.get('retry-after') ?? ''
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()
  return ms > 0 ? ms : undefined
}

export function createHttpClient(address: string, extraHeaders: Readonly<Record<string, string>> = {}): JsonClient {
  const url = new URL(address)
  const { host, username, password } = url
  const secrets = [
    ...url.pathname.split('/'),
    ...url.searchParams.values(),
    password,
    ...Object.values(extraHeaders),
  ].filter((part) => part.length >= MIN_SECRET_LENGTH)
  const headers: Record<string, string> = { 'content-type': 'application/json', ...extraHeaders }
  if (username || password) {
    // fetch refuses a URL that holds credentials.
    headers.authorization = `Basic ${btoa(decodeURIComponent(`${username}:${password}`))}`
    url.username = ''
    url.password = ''
  }
  let lastId = 0

  const envelope = ({ method, params = [] }: RpcRequest): { id: number } & Record<string, unknown> => ({
    jsonrpc: '2.0',
    id: ++lastId,
    method,
    params,
  })

  /** Some providers repeat the key in their refusal. */
  function failure(error: unknown, response?: Response): RpcError {
    const http = response && { status: response.ok ? undefined : response.status, retryAfterMs: retryAfterMs(response) }
    const result = toRpcError({ error, ...http })
    result.message = secrets.reduce((message, secret) => message.replaceAll(secret, '…'), result.message)
    return result
  }

  async function post(
    payload: unknown,
    signal: AbortSignal,
    maxBytes?: number,
  ): Promise<{ response: Response; json: object }> {
    const body = JSON.stringify(payload)
    let response: Response
    let text: string
    try {
      response = await fetch(url, {
        method: 'POST',
        headers,
        body,
        signal,
        credentials: 'omit',
        referrerPolicy: 'no-referrer',
      })
      text = await readText(response, maxBytes)
    } catch (cause) {
      signal.throwIfAborted()
      if (cause instanceof RpcError) throw cause
      throw new RpcError('unreachable', `Could not reach ${host}. It may be down, or refuse requests from web pages.`, {
        cause,
      })
    }
    const json = parseJson(text)
    // TRON nodes refuse in this form, even with HTTP 200.
    if (isRecord(json) && typeof json.Error === 'string') throw failure(json.Error, response)
    if (isRecord(json)) return { response, json }
    throw response.ok ? notJsonRpc() : failure(text, response)
  }

  const notJsonRpc = (): RpcError => new RpcError('unreachable', `${host} answered, but not with JSON-RPC.`)

  function outcome(reply: unknown, response: Response): unknown {
    if (isRecord(reply) && reply.error) return failure(reply.error, response)
    if (isRecord(reply) && 'result' in reply) return reply.result
    return response.ok ? notJsonRpc() : failure(reply, response)
  }

  return {
    host,
    async call(request, signal, maxBytes) {
      const { response, json } = await post(envelope(request), signal, maxBytes)
      const result = outcome(json, response)
      if (result instanceof RpcError) throw result
      return result
    },
    async postJson(payload, signal) {
      const { response, json } = await post(payload, signal)
      if (!response.ok) throw failure(json, response)
      return json
    },
    async batch(requests, signal, maxBytes) {
      const envelopes = requests.map(envelope)
      const { response, json } = await post(envelopes, signal, maxBytes)
      const replies: unknown[] = Array.isArray(json) ? json : [json]
      const outcomes = new Map(replies.map((reply) => [isRecord(reply) && reply.id, outcome(reply, response)]))
      const errors = [...outcomes.values()].filter((item) => item instanceof RpcError)
      const tooLarge = errors.find(({ kind }) => kind === 'batchTooLarge')
      if (tooLarge) throw tooLarge
      const unanswered = errors[0] ?? new RpcError('other', `${host} left part of a batch unanswered.`)
      if (!envelopes.some(({ id }) => outcomes.has(id))) throw unanswered
      if (errors.length === requests.length && errors.every(({ kind }) => kind === 'rateLimit')) throw unanswered
      const missing = errors.find((error) => error === outcomes.get(null))
      return envelopes.map(({ id }) =>
        outcomes.has(id)
          ? outcomes.get(id)
          : (missing ?? new RpcError('temporary', `${host} left part of a batch unanswered.`)),
      )
    },
  }
}
