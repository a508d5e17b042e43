const hex = (number) => `0x${number.toString(16)}`
const error = (code, message, status = undefined) => ({ error: { code, message }, status })

/** Where each method takes its block. */
const BLOCK_PARAM = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_createAccessList: 1,
  eth_simulateV1: 1,
  debug_traceCall: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getTransactionCount: 1,
  eth_getStorageAt: 2,
  eth_getProof: 2,
  eth_getBlockByNumber: 0,
  eth_getBlockReceipts: 0,
}

const EMPTY_ANSWERS = {
  eth_getCode: '0x',
  eth_getBalance: '0x0',
  eth_getTransactionCount: '0x0',
  eth_getStorageAt: `0x${'0'.repeat(64)}`,
}

export const noFaults = () => ({
  /** Added to every HTTP request. */
  latencyMs: 0,
  /** Closes every connection unanswered. */
  down: false,
  /** `(method) => boolean`; the others get -32601. */
  allow: undefined,
  /** The most blocks in one eth_getLogs. */
  rangeCap: undefined,
  /** The most logs in one eth_getLogs. */
  resultCap: undefined,
  /** Answers every nth HTTP request with 429. */
  rateLimitEvery: undefined,
  /** Closes the connection of every nth HTTP request. */
  dropEvery: undefined,
  /** Acts as a node this many blocks behind. */
  lagBlocks: 0,
  /**
   * `(request, { http, calls }) => boolean`: which requests reach the lagging node, as behind a load balancer. All, if
   * unset. The second argument is the HTTP request that holds it.
   */
  lagWhen: undefined,
  /** Whether the lagging node cuts a range of logs short silently, as older nodes do, or refuses it. */
  lagSilently: false,
  /** Whether it answers for a block that it lacks as proxyd does: no logs, no code, zero, and null for a call. */
  lagEmptily: false,
  /** `({ http, calls }) => reply`, for a whole HTTP request: `{ status, body }`, `{ drop: true }`, or nothing to pass. */
  interceptHttp: undefined,
  /** The first block whose logs and body are served. */
  historyFrom: 0,
  /** The first block whose state is served. */
  stateFrom: 0,
  /** The most calls in one batch. */
  batchCap: undefined,
  /**
   * `async ({ method, params }, forward)`, before the other faults. Gives `{ result }`, `{ error, status?, headers? }`,
   * `{ status, body }` or `{ drop: true }` to answer, or nothing to pass. `forward()` gives the node's own reply.
   */
  intercept: undefined,
})

const blockNumber = (tag, head) => (tag === 'earliest' ? 0 : /^0x.{1,16}$/.test(tag ?? '') ? Number(tag) : head)

async function getLogs(faults, request, forward, head, lagging) {
  const [filter] = request.params
  let sent = request
  if (!filter.blockHash) {
    const from = blockNumber(filter.fromBlock, head)
    const to = blockNumber(filter.toBlock, head)
    if (from < faults.historyFrom) return error(4444, 'pruned history unavailable')
    if (to - from + 1 > faults.rangeCap) return error(-32602, `exceed maximum block range ${faults.rangeCap}`)
    if (lagging) {
      if (to > head && faults.lagEmptily) return { result: [] }
      if (to > head && !faults.lagSilently) return error(-32602, 'block range extends beyond current head block')
      if (from > head) return { result: [] }
      sent = { ...request, params: [{ ...filter, fromBlock: hex(from), toBlock: hex(Math.min(to, head)) }] }
    }
  } else if (lagging) {
    const { result } = await forward({ method: 'eth_getBlockByHash', params: [filter.blockHash, false] })
    if (!result || Number(result.number) > head) return error(-32000, 'unknown block')
  }
  const reply = await forward(sent)
  return reply.result?.length > faults.resultCap
    ? error(-32000, `logs matched by query exceeds limit of ${faults.resultCap}`)
    : reply
}

/** The reply to one call: the node's own, unless a fault applies. */
export async function answer(faults, request, forward, httpRequest = {}) {
  const { method, params = [] } = request
  const intercepted = await faults.intercept?.(request, (other = request) => forward(other))
  if (intercepted) return intercepted
  if (faults.allow && !faults.allow(method)) {
    return error(-32601, `the method ${method} does not exist/is not available`)
  }

  const lagging = faults.lagBlocks > 0 && (faults.lagWhen?.(request, httpRequest) ?? true)
  const head = lagging
    ? Math.max(0, Number((await forward({ method: 'eth_blockNumber', params: [] })).result) - faults.lagBlocks)
    : Number.POSITIVE_INFINITY
  if (method === 'eth_getLogs') return getLogs(faults, request, forward, head, lagging)
  if (lagging && method === 'eth_blockNumber') return { result: hex(head) }
  if (lagging && method === 'eth_getTransactionReceipt') {
    const reply = await forward(request)
    return Number(reply.result?.blockNumber) > head ? { result: null } : reply
  }

  const position = BLOCK_PARAM[method]
  if (position === undefined) return forward(request)
  const block = blockNumber(params[position], head)
  const readsBlock = position === 0
  if (block > head && faults.lagEmptily) return { result: EMPTY_ANSWERS[method] ?? null }
  if (block > head) return readsBlock ? { result: null } : error(-32000, 'header not found')
  if (readsBlock && block > 0 && block < faults.historyFrom) return error(4444, 'pruned history unavailable')
  if (!readsBlock && block < faults.stateFrom) return error(-32000, `missing trie node ${'0'.repeat(64)} (path )`)
  return forward(lagging ? { ...request, params: Object.assign([...params], { [position]: hex(block) }) } : request)
}

/** True for the first HTTP request that holds `method`, and for no other. */
export function firstWith(method) {
  let chosen: number | undefined
  return ({ http, calls }) => {
    if (calls.some((call) => call.method === method)) chosen ??= http
    return http === chosen
  }
}
