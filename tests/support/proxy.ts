import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { answer, noFaults } from './proxyFaults'

const CORS = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': '*, authorization',
  'access-control-expose-headers': 'retry-after',
  'access-control-max-age': '600',
}

/**
 * A JSON-RPC proxy on loopback that misbehaves as hosted RPCs do. Set members of `faults` (see proxyFaults.ts) at any
 * time. `requests` has one entry per call, `{ http, method, params, start, end }`; calls of one batch share `http`.
 */
export async function startProxy({ target, port = 0 }) {
  const faults = noFaults()
  const requests = []
  let httpCount = 0

  async function forward({ method, params }) {
    const response = await fetch(target, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }),
    })
    const { result, error } = await response.json()
    return error ? { error } : { result }
  }

  async function respond(payload, http) {
    if (faults.latencyMs > 0) await sleep(faults.latencyMs)
    if (faults.down || http % faults.dropEvery === 0) return { drop: true }
    if (http % faults.rateLimitEvery === 0) return { status: 429, body: 'Too Many Requests' }
    const isBatch = Array.isArray(payload)
    if (isBatch && payload.length > faults.batchCap) {
      const error = { code: -32014, message: `maximum ${faults.batchCap} calls in 1 batch` }
      return { body: JSON.stringify({ jsonrpc: '2.0', id: null, error }) }
    }
    const calls = [payload].flat()
    const intercepted = await faults.interceptHttp?.({ http, calls })
    if (intercepted) return intercepted
    const replies = await Promise.all(calls.map((call) => answer(faults, call, forward, { http, calls })))
    const whole = replies.find((reply) => reply.drop || reply.body !== undefined)
    if (whole) return whole
    const bodies = replies.map(({ result, error }, index) => ({
      jsonrpc: '2.0',
      id: calls[index].id,
      ...(error ? { error } : { result }),
    }))
    const { status, headers } = replies.find((reply) => reply.status) ?? {}
    return { status, headers, body: JSON.stringify(isBatch ? bodies : bodies[0]) }
  }

  async function handle(request, response) {
    if (request.method !== 'POST') return response.writeHead(204, CORS).end()
    const payload = JSON.parse(await text(request))
    const http = ++httpCount
    const start = performance.now()
    const entries = [payload].flat().map(({ method, params }) => ({ http, method, params, start, end: undefined }))
    for (const entry of entries) requests.push(entry)
    const { drop, status = 200, headers, body } = await respond(payload, http).catch(() => ({ drop: true }))
    const end = performance.now()
    for (const entry of entries) entry.end = end
    if (drop) return response.destroy()
    response.writeHead(status, { ...CORS, 'content-type': 'application/json', ...headers }).end(body)
  }

  const server = createServer((request, response) => handle(request, response).catch(() => response.destroy()))
  server.keepAliveTimeout = 60_000
  await new Promise((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve))

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    faults,
    requests,
    /** Forgets the requests so far; the faults stay. */
    reset() {
      requests.length = 0
    },
    clearFaults() {
      Object.assign(faults, noFaults())
    },
    /** The longest chain of requests of which each began after the one before had ended. */
    roundTrips(filter = () => true) {
      const finished = requests.filter((entry) => entry.end !== undefined && filter(entry))
      let count = 0
      let freeAt = Number.NEGATIVE_INFINITY
      for (const { start, end } of finished.sort((a, b) => a.end - b.end)) {
        if (start < freeAt) continue
        count++
        freeAt = end
      }
      return count
    },
    /** The most HTTP requests that were under way at one moment. */
    mostAtOnce() {
      const posts = [...new Map(requests.map((entry) => [entry.http, entry])).values()]
      const during = (time) => posts.filter(({ start, end = Number.POSITIVE_INFINITY }) => start <= time && time < end)
      return Math.max(...posts.map(({ start }) => during(start).length))
    },
    httpCount: (filter = () => true) => new Set(requests.filter(filter).map(({ http }) => http)).size,
    stop() {
      const closed = new Promise((resolve) => server.close(resolve))
      server.closeAllConnections()
      return closed
    },
  }
}
