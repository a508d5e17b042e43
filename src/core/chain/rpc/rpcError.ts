import type { Hex } from 'viem'
import { CallboardError } from '../../lib/callboardError'
import { clipped, counted } from '../../lib/words'
import { type ErrorLayer, errorLayers } from './errorLayers'
import { failureKind, type RpcErrorKind } from './failureKinds'
import { findRevert, type Revert } from './findRevert'
import { type LimitHints, limitHints } from './limitHints'

export interface RpcErrorDetails extends Revert, LimitHints {
  code?: number
  status?: number
  cause?: unknown
}

/** A failed request. Its message is fit to show, and never holds the path or key of an RPC URL. */
export class RpcError extends CallboardError {
  override readonly name = 'RpcError'
  readonly kind: RpcErrorKind
  /** The JSON-RPC or EIP-1193 code of the innermost error. */
  declare readonly code?: number
  /** The HTTP status, when it was not 2xx. */
  declare readonly status?: number
  /** `0x` for an empty revert; absent when the node kept the bytes to itself. */
  declare readonly revertData?: Hex
  /** The node's words for a revert whose bytes it did not send. */
  declare readonly revertReason?: string
  declare readonly suggestedRange?: LimitHints['suggestedRange']
  declare readonly maxBlocks?: number
  declare readonly tooManyResults?: boolean
  declare readonly maxBatch?: number
  declare readonly earliestBlock?: number
  declare readonly retryAfterMs?: number
  declare readonly maxPerSecond?: number

  constructor(kind: RpcErrorKind, message: string, { cause, ...details }: RpcErrorDetails = {}) {
    super(message, { cause })
    this.kind = kind
    Object.assign(this, details)
  }
}

/** A request that was held back, because the endpoint has asked for a pause. */
export class NotAsked extends RpcError {
  constructor(host: string, retryAfterMs: number) {
    const pause = counted(Math.ceil(retryAfterMs / 1000), 'second')
    super('rateLimit', `${host} is limiting requests, and asks for a pause of ${pause}.`, { retryAfterMs })
  }
}

const MAX_QUOTE = 300

const SUMMARIES: Record<Exclude<RpcErrorKind, 'other'>, string> = {
  revert: 'The call reverted',
  halt: 'The call was halted',
  funds: 'The sender cannot pay for this',
  unsupported: 'The RPC does not serve this method',
  pruned: 'The RPC does not serve history this old',
  behind: 'The RPC does not have this block yet',
  rateLimit: 'The RPC is limiting requests',
  refused: 'The RPC refused access',
  tooLarge: 'The request is too large for the RPC',
  batchTooLarge: 'The batch is too large for the RPC',
  limited: 'The RPC refused the request',
  temporary: 'The RPC failed for now',
  timeout: 'The RPC took too long',
  unreachable: 'The RPC is not answering',
  wrongChain: 'The RPC serves another chain',
}

/** Keeps only the host of every URL, and drops a web page's markup. */
function quote(text: string): string {
  if (/^\s*<(!doctype|html|head)/i.test(text)) return ''
  const plain = text.replace(/\b(?:https?|wss?):\/\/(?:[^\s/]*@)?([^\s/?#"']+)[^\s"']*/gi, '$1').trim()
  return clipped(plain, MAX_QUOTE)
}

function describe(kind: RpcErrorKind, words: string, status?: number): string {
  const said = quote(words) || (status === undefined ? '' : `HTTP ${status}`)
  if (kind === 'other') return said || 'The request failed, and no reason was given.'
  return said ? `${SUMMARIES[kind]}: ${said}` : `${SUMMARIES[kind]}.`
}

function wordsOf({ text, fields: { data } }: ErrorLayer): string {
  const hasWords = typeof data === 'string' && /^(?!0x)\w/.test(data) && !text.includes(data)
  return hasWords ? `${text} ${data}`.trim() : text
}

function numberField(layers: readonly ErrorLayer[], key: string): number | undefined {
  return layers.map(({ fields }) => fields[key]).findLast((value) => typeof value === 'number')
}

/** The one place that decides what a failure means, whether it comes from a node, a wallet or viem. */
export function toRpcError(error: unknown): RpcError {
  const layers = errorLayers(error)
  const known = layers.map(({ fields }): unknown => fields).find((fields) => fields instanceof RpcError)
  if (known) return known

  const code = numberField(layers, 'code')
  const status = numberField(layers, 'status')
  const revert = findRevert(layers)
  if (revert) {
    return new RpcError('revert', describe('revert', revert.revertReason ?? ''), { code, cause: error, ...revert })
  }

  const texts = layers.map(wordsOf).filter(Boolean)
  const allText = texts.join('\n')
  const kind = failureKind(allText, code, status)
  const hints = limitHints(kind, allText, layers)
  const retryAfterMs = numberField(layers, 'retryAfterMs') ?? hints.retryAfterMs
  const words = texts.findLast((text) => failureKind(text) === kind) ?? texts.at(-1) ?? ''
  return new RpcError(kind, describe(kind, words, status), { code, status, cause: error, ...hints, retryAfterMs })
}

/** For `catch`: gives an `RpcError` as the result. Anything else, such as an abort, is thrown. */
export function rpcErrorAsValue(error: unknown): RpcError {
  if (error instanceof RpcError) return error
  throw error
}
