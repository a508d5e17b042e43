import { HttpRequestError, InternalRpcError, RpcRequestError } from 'viem'
import { describe, expect, test } from 'vitest'
import { RpcError, toRpcError } from './rpcError'

const range = { from: 10, to: 11 }
const results = { tooManyResults: true }

// biome-ignore format: one provider a line
const FAILURES = [
  // Ranges and results
  ['Infura results', 'tooLarge', -32005, 'query returned more than 10000 results. Try with this block range [0xA, 0xB].', { suggestedRange: range, ...results }],
  ['Infura range', 'tooLarge', -32602, 'range 1000000 exceeds limit of 10000', { maxBlocks: 10_000 }],
  ['Infura range variant', 'tooLarge', -32005, 'range 5 - 20005 exceeds limit of 10000', { maxBlocks: 10_000 }],
  ['Infura timeout', 'timeout', -32005, 'query timeout exceeded'],
  ['Alchemy free', 'tooLarge', -32600, 'Under the Free tier plan, you can make eth_getLogs requests with up to a 10 block range. Based on your parameters, this block range should work: [0xA, 0xB]. Upgrade to PAYG for expanded block range.', { status: 400, maxBlocks: 10, suggestedRange: range }],
  ['Alchemy results', 'tooLarge', -32602, 'Log response size exceeded. You can make eth_getLogs requests with up to a 2K block range … this block range should work: [0xA, 0xB]', { maxBlocks: 2000, suggestedRange: range, ...results }],
  ['QuickNode, OP', 'tooLarge', -32614, 'eth_getLogs is limited to a 10,000 range', { status: 413, maxBlocks: 10_000 }],
  ['QuickNode docs', 'tooLarge', -32614, 'eth_getLogs and eth_newFilter are limited to a 10,000 blocks range', { maxBlocks: 10_000 }],
  ['QuickNode free', 'tooLarge', -32615, 'eth_getLogs is limited to a 5 range, upgrade from discover plan…', { maxBlocks: 5 }],
  ['Ankr', 'tooLarge', -32062, 'Block range is too large'],
  ['Ankr, older', 'tooLarge', -32600, 'block range is too wide'],
  ['Ankr results', 'tooLarge', -32062, 'query exceeds max results', results],
  ['Ankr without a key', 'refused', -32000, 'Unauthorized: You must authenticate your request with an API key…', { status: 401 }],
  ['dRPC', 'tooLarge', 35, 'ranges over 10000 blocks are not supported on free plan', { status: 400, maxBlocks: 10_000 }],
  ['dRPC, older', 'tooLarge', 35, 'ranges over 100 blocks are not supported on freetier', { status: 400, maxBlocks: 100 }],
  ['publicnode', 'tooLarge', -32701, 'exceed maximum block range: 50000', { maxBlocks: 50_000 }],
  ['publicnode, old blocks', 'pruned', -32602, 'Archive requests require a personal token. Get one at: https://www.allnodes.com/publicnode', { status: 403 }],
  ['Cloudflare', 'tooLarge', -32047, "Invalid eth_getLogs request. 'fromBlock'-'toBlock' range too large. Max range: 800", { maxBlocks: 800 }],
  ['Cloudflare, other reads', 'unreachable', -32046, 'Cannot fulfill request'],
  ['thirdweb', 'tooLarge', -32005, 'Log response size exceeded. Maximum allowed number of requested blocks is 1000', { maxBlocks: 1000 }],
  ['BSC official', 'limited', -32005, 'limit exceeded'],
  ['BSC official, in a batch', 'rateLimit', -32005, 'method eth_getLogs in batch triggered rate limit'],
  ['BSC node', 'tooLarge', -32000, 'exceed maximum block range: 5000', { maxBlocks: 5000 }],
  ['Base', 'tooLarge', -32614, 'eth_getLogs is limited to a 2,000 range', { status: 413, maxBlocks: 2000 }],
  ['Base, no number', 'tooLarge', -32614, 'block range too large'],
  ['Base backends', 'unreachable', -32011, 'no backend is currently healthy to serve traffic'],
  ['Polygon', 'refused', undefined, 'message: API key disabled, reason: tenant disabled, json-rpc code: -32051, rest code: 403', { status: 401 }],
  ['OP results', 'tooLarge', -32020, 'backend response too large', results],
  ['Arbitrum', 'tooLarge', -32000, 'logs matched by query exceeds limit of 10000', results],
  ['merkle', 'tooLarge', -32603, 'eth_getLogs range is too large, max is 1k blocks', { maxBlocks: 1000 }],
  ['a range error sent as 429', 'tooLarge', -32000, 'block range too large', { status: 429 }],
  ['geth', 'tooLarge', -32602, 'exceed maximum block range 5000', { maxBlocks: 5000 }],
  ['geth topics', 'other', -32602, 'exceed max addresses or topics per search position'],
  ['reth', 'tooLarge', -32602, 'query exceeds max block range 100000', { maxBlocks: 100_000 }],
  ['reth results', 'tooLarge', -32602, 'query exceeds max results 20000, retry with the range 10-11', { suggestedRange: range, ...results }],
  ['Erigon', 'tooLarge', -32602, 'query block range exceeds server limit, narrow your filter: 1000', { maxBlocks: 1000 }],
  ['Erigon results', 'tooLarge', -32602, 'query returns too many logs, narrow your filter: 20000', results],
  ['Nethermind', 'tooLarge', -32602, 'Block range 5000 exceeds the maximum of 1000 blocks per logs request. Use a narrower fromBlock/toBlock range or increase Receipt.MaxBlockDepth.', { maxBlocks: 1000 }],
  ['Nethermind results', 'tooLarge', -32005, 'Too many logs requested. Max logs per response is 20000.', results],
  ['Besu', 'tooLarge', -32005, 'Requested range exceeds maximum RPC range limit'],
  ['a lagging node', 'behind', -32602, 'block range extends beyond current head block'],
  ['proxyd', 'behind', -32019, 'block is out of range', { status: 400 }],
  ['dRPC, for a moment', 'temporary', 19, 'Temporary internal error. Please retry, trace-id: e8109f4b', { status: 500 }],
  // Rate limits
  ['TronGrid', 'rateLimit', undefined, 'request rate exceeded the allowed_rps(3), and the query server is suspended for 5 s. It is recommended to authenticate with an API Key.', { status: 429, retryAfterMs: 5000 }],
  ['TronGrid with a key', 'rateLimit', undefined, 'The key exceeds the frequency limit(15), and the query server is suspended for 30s', { status: 403, retryAfterMs: 30_000 }],
  ['Infura per second', 'rateLimit', 429, 'Too Many Requests', { status: 429 }],
  ['Infura daily', 'refused', 402, 'Payment Required', { status: 402 }],
  ['Infura, older', 'rateLimit', -32005, 'project ID request rate exceeded', { status: 429 }],
  ['Infura daily, older', 'refused', -32005, 'daily request count exceeded, request rate limited', { status: 429 }],
  ['Alchemy per second', 'rateLimit', 429, 'Your app has exceeded its compute units per second capacity.'],
  ['Alchemy monthly', 'refused', -32600, 'Monthly capacity limit exceeded.', { status: 403 }],
  ['QuickNode per second', 'rateLimit', -32007, '15/second request limit reached - reduce calls per second or upgrade your account at quicknode.com', { status: 429 }],
  ['Ankr per minute', 'rateLimit', -32090, 'Too many requests, reason: call rate limit exhausted, retry in 10s', { status: 429, retryAfterMs: 10_000 }],
  ['dRPC timeout', 'timeout', 30, 'Request timeout on the free tier, please upgrade your tier to the paid one'],
  ['thirdweb rate', 'rateLimit', undefined, 'Too Many Requests', { status: 429 }],
  ['Base rate', 'rateLimit', -32016, 'over rate limit'],
  ['Cloudflare page', 'rateLimit', undefined, '<!DOCTYPE html><title>Access denied</title><h1>Error 1015</h1>', { status: 403 }],
  ['Nethermind queue', 'unreachable', undefined, '', { status: 503 }],
  ['Nethermind timeout', 'timeout', -32016, 'eth_getLogs request was canceled due to enabled timeout.'],
  ['geth timeout', 'timeout', -32002, 'request timed out'],
  ['a 429 without CORS', 'unreachable', undefined, 'Failed to fetch'],
  // Batches
  ['geth batch', 'batchTooLarge', -32600, 'batch too large'],
  ['geth response', 'tooLarge', -32003, 'response too large', results],
  ['Erigon batch', 'batchTooLarge', -32600, 'batch limit 100 exceeded (can increase by --rpc.batch.limit). Requested batch of size: 700', { maxBatch: 100 }],
  ['Nethermind batch', 'batchTooLarge', -32005, 'Batch size limit exceeded', { status: 503 }],
  ['Besu batch', 'batchTooLarge', -32005, 'Number of requests exceeds max batch size'],
  ['reth response', 'tooLarge', -32008, 'Response is too big', results],
  ['dRPC batch', 'batchTooLarge', 31, 'Batch of more than 3 requests are not allowed on free tier, …', { maxBatch: 3 }],
  ['TRON batch', 'batchTooLarge', -32005, 'Batch size 250 exceeds the limit of 100', { maxBatch: 100 }],
  ['Base batch', 'batchTooLarge', -32014, 'maximum 10 calls in 1 batch', { maxBatch: 10 }],
  ['OP batch', 'batchTooLarge', -32014, 'To send batches over 10 items, consider using a dedicated API provider', { status: 413, maxBatch: 10 }],
  // Pruning
  ['geth trie', 'pruned', -32000, 'missing trie node 0a1b (path ) state 0x0a1b is not available'],
  ['geth state', 'pruned', -32000, 'historical state 0a1b is not available'],
  ['geth re-execution', 'pruned', -32000, 'required historical state unavailable (reexec=128)'],
  ['geth history', 'pruned', 4444, 'pruned history unavailable'],
  ['geth unknown block', 'behind', -32000, 'header not found'],
  ['reth state', 'pruned', -32603, 'state at block #5 is pruned'],
  ['reth history', 'pruned', 4444, 'pruned history unavailable: requested 5, earliest available 900', { earliestBlock: 900 }],
  ['Nethermind state', 'pruned', -32002, 'No state available for block 0x0a1b'],
  ['Nethermind history', 'pruned', 4444, ''],
  ['Besu state', 'pruned', -32000, 'World state unavailable'],
  ['Besu history', 'pruned', 4444, 'Pruned history unavailable'],
  ['Erigon state', 'pruned', -32000, 'old data not available due to pruning…'],
  // Methods
  ['publicnode tracing', 'unsupported', -32601, 'the method debug_traceCall does not exist/is not available'],
  ['Base filter', 'unsupported', -32611, 'rejected due to request filter settings'],
  ['Base method', 'unsupported', -32601, 'rpc method is unsupported', { status: 403 }],
  ['dRPC method', 'unsupported', 35, 'method is not available on free plan, please upgrade to paid plan', { status: 400 }],
  // The EVM
  ['geth gas', 'halt', -32000, 'out of gas'],
  ['geth opcode', 'halt', -32000, 'invalid opcode: INVALID'],
  ['geth code size', 'halt', -32000, 'max code size exceeded'],
  ['geth creation code size', 'halt', -32000, 'max initcode size exceeded: code size 50000 limit 49152'],
  ['geth code', 'halt', -32000, 'invalid code: must not begin with 0xef'],
  ['geth return data', 'halt', -32000, 'return data out of bounds'],
  ['geth stack', 'halt', -32000, 'stack limit reached 1024 (1023)'],
  ['geth gas overflow', 'halt', -32000, 'gas uint64 overflow'],
  ['geth precompile', 'halt', -32000, 'invalid input length'],
  ['geth depth', 'halt', -32000, 'max call depth exceeded'],
  ['geth collision', 'halt', -32000, 'contract address collision'],
  ['anvil opcode', 'halt', -32003, 'EVM error InvalidFEOpcode'],
  ['Hardhat opcode', 'halt', -32603, 'VM Exception while processing transaction: invalid opcode'],
  ['reth funds', 'funds', -32003, 'EVM error: OutOfFunds'],
  ['geth funds', 'funds', -32000, 'insufficient funds for gas * price + value: have 0 want 1'],
  ['Besu gas cap', 'other', -32005, 'Transaction gas limit cap exceeded'],
  ['Hardhat 3.1.9', 'other', -32603, 'Internal error'],
  ['a rejection in the wallet', 'other', 4001, 'User rejected the request.'],
  ['a request pending in the wallet', 'other', -32002, 'Request of type wallet_requestPermissions already pending'],
]

const BYTES = '0xdeadbeef'
const HASH = `0x${'ab'.repeat(32)}`
const VM = 'VM Exception while processing transaction:'
const hardhat = {
  code: -32603,
  message: `Error: ${VM} reverted with custom error`,
  data: { message: 'x', txHash: HASH, data: BYTES },
}

// biome-ignore format: one node a line
const REVERTS = [
  ['geth, reth, Erigon, Nethermind, anvil, Hardhat 3', { code: 3, message: 'execution reverted: no', data: BYTES }, BYTES],
  ['geth, empty', { code: 3, message: 'execution reverted', data: '0x' }, '0x'],
  ['older geth, empty', { code: -32000, message: 'execution reverted' }, '0x'],
  ['reth, empty', { code: 3, message: 'execution reverted' }, '0x'],
  ['words only', { code: -32000, message: 'execution reverted: rate limit: insufficient funds' }, undefined, 'rate limit: insufficient funds'],
  ['Nethermind, late 2025', { code: -32000, message: 'execution reverted', data: BYTES }, BYTES],
  ['older Nethermind', { code: -32015, message: 'VM execution error.', data: `Reverted ${BYTES}` }, BYTES],
  ['older Nethermind, words', { code: -32015, message: 'VM execution error.', data: 'revert: not yours' }, undefined, 'not yours'],
  ['older Nethermind, empty', { code: -32015, message: 'VM execution error.', data: 'revert' }, '0x'],
  ['Besu', { code: -32000, message: 'Execution reverted (no)', data: BYTES }, BYTES],
  ['Besu, words', { code: -32000, message: 'Execution reverted (no)' }, undefined, 'no'],
  ['Hardhat 2', hardhat, BYTES],
  ['Hardhat 2, words', { code: -32603, message: `${VM} reverted with reason string 'no'` }, undefined, 'no'],
  ['earlier Hardhat 3', { code: 3, message: 'execution reverted', data: { data: BYTES } }, BYTES],
  ['Ganache call', { code: -32000, message: `${VM} revert no`, data: BYTES }, BYTES],
  ['Ganache estimate', { code: -32000, message: `${VM} revert no`, data: { hash: null, programCounter: 9, result: BYTES, reason: 'no', message: 'revert' } }, BYTES],
  ['Ganache transaction', { code: -32000, message: `${VM} revert no`, data: { hash: HASH, programCounter: 9, result: HASH, reason: 'no', message: 'revert' } }, undefined, 'no'],
  ['TRON', { code: -32000, message: 'REVERT opcode executed: no', data: BYTES }, BYTES],
  ['older TRON, words', { code: -32000, message: 'REVERT opcode executed: no', data: '{}' }, undefined, 'no'],
  ['older TRON, which drops the bytes', { code: -32000, message: 'REVERT opcode executed', data: '{}' }, undefined],
]

const SECRET_URL = 'https://rpc.example/v3/s3cret'
const WRAPPERS = {
  'a node': (error) => error,
  MetaMask: (error) => ({ code: -32603, message: 'Internal JSON-RPC error.', data: error }),
  "MetaMask's cause": (error) => ({ code: -32603, message: error.message, data: { cause: error } }),
  'MetaMask mobile': (error) => ({ code: -32603, message: 'Internal error', data: { originalError: error } }),
  viem: (error) => new InternalRpcError(new RpcRequestError({ body: {}, error, url: SECRET_URL })),
}

describe.each(Object.entries(WRAPPERS))('from %s', (_, wrap) => {
  test.each(FAILURES)('%s is %s', (_, kind, code, message, expected = {}) => {
    const error = toRpcError(wrap({ code, message, status: expected.status }))
    const { suggestedRange, maxBlocks, maxBatch, retryAfterMs, earliestBlock, status } = error
    const tooManyResults = error.tooManyResults || undefined
    expect(error.kind).toBe(kind)
    expect({ suggestedRange, maxBlocks, maxBatch, retryAfterMs, earliestBlock, status, tooManyResults }).toEqual(
      expected,
    )
    if (code !== undefined) expect(error.code).toBe(code)
    expect(error.message).not.toContain('s3cret')
  })

  test.each(REVERTS)('a revert of %s', (_, raw, data, reason) => {
    const { kind, revertData, revertReason } = toRpcError(wrap(raw))
    expect([kind, revertData, revertReason]).toEqual(['revert', data, reason])
  })
})

test.each([
  { code: -32603, message: 'Internal error', data: BYTES },
  { code: -32000, message: 'already known', data: { result: HASH } },
  { code: 3, message: 'regional restrictions' },
])("a provider's fault is not a revert: $message", (raw) => {
  expect(toRpcError(raw)).toMatchObject({ kind: 'other', message: raw.message })
})

test.each([
  [
    { code: -32015, message: 'VM execution error.', data: 'Out of gas' },
    'The call was halted: VM execution error. Out of gas',
  ],
  [{ message: `see ${SECRET_URL}?key=1 or wss://me:pw@ws.example/k` }, 'see rpc.example or ws.example'],
  [
    new HttpRequestError({ url: SECRET_URL, status: 502, details: '<html>Oops</html>' }),
    'The RPC is not answering: HTTP 502',
  ],
  [{ message: 'x'.repeat(10_000) }, `${'x'.repeat(300)}…`],
  [undefined, 'The request failed, and no reason was given.'],
])('message %#', (raw, message) => {
  expect(toRpcError(raw).message).toBe(message)
})

test("reads Infura's back-off", () => {
  const data = { backoff_seconds: 30 }
  expect(toRpcError({ code: -32005, message: 'project ID request rate exceeded', data }).retryAfterMs).toBe(30_000)
})

test('keeps an RpcError, even a wrapped one, and survives a cycle', () => {
  const known = new RpcError('wrongChain', 'no')
  expect(toRpcError(new Error('outer', { cause: known }))).toBe(known)
  const cycle = { message: 'round' }
  cycle.cause = cycle
  expect(toRpcError(cycle).message).toBe('round')
})
