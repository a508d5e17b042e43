export type RpcErrorKind =
  | 'revert'
  /** Out of gas, an invalid opcode: the EVM stopped without data. */
  | 'halt'
  | 'funds'
  /** The method is not served. */
  | 'unsupported'
  /** The block or its state is too old for this endpoint. */
  | 'pruned'
  /** The endpoint does not have the block yet. */
  | 'behind'
  | 'rateLimit'
  /** A key is needed, or a quota is spent: waiting a little does not help. */
  | 'refused'
  /** Too many blocks, results or bytes for one request. */
  | 'tooLarge'
  | 'batchTooLarge'
  /** A limit that the endpoint does not name. A smaller request or another endpoint may pass. */
  | 'limited'
  /** A fault of the provider's that is likely to pass. */
  | 'temporary'
  | 'timeout'
  | 'unreachable'
  | 'wrongChain'
  | 'other'

/** How the EVM and its precompiles stop, in the words of geth and its forks, Nethermind, Besu, revm and TRON. */
const HALTS = [
  /out ?of ?gas|invalid ?(FE)?opcode|invalid ?jump|bad ?(instruction|jump)|stack ?(under|over)flow|EVM error/,
  /gas required exceeds|write protection|CPU timeout|not enough energy|static ?call ?violation|illegal state change/,
  /max (init ?)?code size exceeded|code (is )?too large|code size (to deposit )?exceeds|invalid ?code\b/,
  /return data out of bounds|stack limit reached|too many stack items|(gas|nonce) uint64 overflow/,
  /max call depth exceeded|contract address collision|invalid input length|precompile ?(error|failure)/,
  /bad elliptic curve pairing size|bn256: |not on curve|invalid final flag|invalid field element|g[12] point is not/,
  /mismatched versioned hash|error verifying kzg proof|base, exponent, or modulus|modulus length exceeded/,
]

/** The first match wins. Words come before codes because providers give one code many meanings. */
const BY_WORDS: readonly (readonly [RpcErrorKind, RegExp])[] = [
  [
    'funds',
    /insufficient (funds|balance)|OutOfFunds|enough funds|exceeds (account|transaction sender account) balance/i,
  ],
  ['halt', new RegExp(HALTS.map(({ source }) => source).join('|'), 'i')],
  // TronGrid goes on to advise an API key, and with a key it sends this as HTTP 403.
  ['rateLimit', /suspended for \d/i],
  [
    'pruned',
    /prun(ed|ing)|archive (request|node|data)|missing trie node|historical state|no state available|state (is )?(unavailable|not available)/i,
  ],
  [
    'behind',
    /beyond (the )?current head|header not found|unknown block|block not found|block ?(is )?out ?of ?range|after last accepted block/i,
  ],
  [
    'batchTooLarge',
    /batch (is )?too large|batch (size )?limit|max(imum)? batch size|batch of more than|calls in 1 batch|batches over|batch size \d+ exceeds/i,
  ],
  ['refused', /(daily|monthly) .*(exceeded|limit)|payment required|unauthorized:|api key|must authenticate/i],
  [
    'tooLarge',
    /(block|blocks|\d) range|ranges? (over|is too|too|exceeds|limit)|range \S+( - \S+)? exceeds|returned more than|max(imum)? results|too many (logs|results)|response (size|(is |body )?too (large|big))|logs matched by query|exceeded the size limit/i,
  ],
  [
    'rateLimit',
    /rate.?limit|too many requests|request (rate|limit)|per second|\/second|error( code)?:? 1015|lack of computing resources/i,
  ],
  [
    'unsupported',
    /method\b.*\b(not (found|available|supported|allowed|implemented|whitelisted)|does not exist|unsupported|disabled)|(unsupported|unknown) (rpc )?method|request filter settings/i,
  ],
  ['timeout', /timed? ?out|deadline exceeded|took too long/i],
  [
    'unreachable',
    /no backend|cannot fulfill request|failed to fetch|fetch failed|networkerror|^load failed|bad gateway|service unavailable/im,
  ],
  ['limited', /^limit exceeded/im],
  ['temporary', /temporar(y|ily)|please (retry|try again)|try again later|indexing is in progress/i],
]

const BY_CODE: ReadonlyMap<number, RpcErrorKind> = new Map([
  [4444, 'pruned'],
  [-32019, 'behind'],
  [429, 'rateLimit'],
  [402, 'refused'],
  [-32601, 'unsupported'],
  [-32004, 'unsupported'],
  [4200, 'unsupported'],
  [4900, 'unreachable'],
  [4901, 'unreachable'],
])

function byStatus(status: number, hasRpcCode: boolean): RpcErrorKind | undefined {
  if (status === 429) return 'rateLimit'
  if (status === 413) return 'tooLarge'
  if (status === 408 || status === 504) return 'timeout'
  if (status >= 401 && status <= 403) return 'refused'
  // Some nodes send ordinary JSON-RPC errors as HTTP 400 or 500; they are up.
  return status > 500 || !hasRpcCode ? 'unreachable' : undefined
}

export function failureKind(text: string, code?: number, status?: number): RpcErrorKind {
  return (
    BY_WORDS.find(([, words]) => words.test(text))?.[0] ??
    (code === undefined ? undefined : BY_CODE.get(code)) ??
    (status === undefined ? undefined : byStatus(status, code !== undefined)) ??
    'other'
  )
}
