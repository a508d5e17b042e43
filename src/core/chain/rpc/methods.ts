import { isRecord } from './errorLayers'
import type { RpcRequest } from './rpc'

const QUICK_READS = /^eth_(getBalance|getCode|getStorageAt|getTransactionCount|gasPrice|maxPriorityFeePerGas)$/
const MAX_QUICK_CALLDATA_DIGITS = 2000

/** A send may have taken effect even though it failed, so it is never repeated. */
export const sends = ({ method }: RpcRequest): boolean => /^(eth|wallet|personal)_send|^wallet\/broadcast/.test(method)

/** A heavy request can keep a single-threaded node, such as Ganache, from answering anything else. */
export const isWork = ({ method }: RpcRequest): boolean =>
  /^(eth_(call|estimateGas|createAccessList|simulate|getLogs|send)|debug_)/.test(method)

/** A batch is as slow as its slowest member, so only these share one unasked. The head tells health, and goes alone. */
export function isQuickRead({ method, params = [] }: RpcRequest): boolean {
  const [first, second] = params
  if (method === 'eth_getBlockByNumber') return first !== 'latest' && !second
  if (method !== 'eth_call') return QUICK_READS.test(method)
  const isPlain = params.length <= 2 && isRecord(first) && Boolean(first.to) && !first.gas
  return isPlain && String(first.data).length <= MAX_QUICK_CALLDATA_DIGITS
}
