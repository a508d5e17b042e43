import { grouped } from '../../lib/words'
import { isRecord } from './errorLayers'
import type { RpcRequest } from './rpc'
import { RpcError } from './rpcError'

/**
 * Goes first in a batch with reads of numbered blocks: its answer shows whether the node had them. A scan of logs makes
 * many requests, and so takes the lighter method; a preview needs no method beyond those that it uses anyway.
 */
export function headRequest(requests: readonly RpcRequest[]): RpcRequest {
  return requests.some(({ method }) => method === 'eth_getLogs')
    ? { method: 'eth_blockNumber' }
    : { method: 'eth_getBlockByNumber', params: ['latest', false] }
}

/** Gives `NaN` when the answer to `headRequest` names no block. */
export function headNumber(answer: unknown): number {
  const number = isRecord(answer) ? answer.number : answer
  return typeof number === 'string' ? Number(number) : Number.NaN
}

const BLOCK_POSITIONS: ReadonlyMap<string, number> = new Map([
  ['eth_call', 1],
  ['eth_getBalance', 1],
  ['eth_getCode', 1],
  ['eth_getTransactionCount', 1],
  ['eth_getStorageAt', 2],
])

/** The newest block that a read of state or logs names by its number. */
export function blockOf({ method, params = [] }: RpcRequest): number | undefined {
  const [filter] = params
  const tag = method === 'eth_getLogs' && isRecord(filter) ? filter.toBlock : params[BLOCK_POSITIONS.get(method) ?? -1]
  return typeof tag === 'string' && /^0x[\da-f]{1,16}$/i.test(tag) ? Number(tag) : undefined
}

/**
 * Whether a node that lacks the block could have given this answer. Some gateways then say `[]`, `0x`, zero or null
 * instead of failing, and some nodes cut a range of logs short.
 */
export function needsEvidence(request: RpcRequest, answer: unknown): boolean {
  const block = blockOf(request)
  if (block === undefined) return false
  if (Array.isArray(answer)) return Number(answer.at(-1)?.blockNumber) !== block
  return answer === null || (typeof answer === 'string' && /^0x0*$/.test(answer))
}

/** The answer if it can be believed, given what `headRequest` got; otherwise an error in its place. */
export function withEvidence(request: RpcRequest, answer: unknown, head: unknown, host: string): unknown {
  if (!needsEvidence(request, answer)) return answer
  const block = blockOf(request) ?? 0
  if (head instanceof RpcError && head.kind === 'rateLimit') return head
  if (Number.isNaN(headNumber(head))) return new RpcError('temporary', `${host} did not say which blocks it has.`)
  return headNumber(head) >= block
    ? answer
    : new RpcError('behind', `${host} does not have block ${grouped(block)} yet.`)
}
