import { isQuickRead } from './methods'
import type { Rpc, RpcRequest } from './rpc'
import { RpcError } from './rpcError'

/** Up to this many reads are left to the transport, which batches them with whatever else is read at that moment. */
const FEW = 10

/**
 * Sends requests in as few batches as the node takes.
 * An error that `isAnswer` accepts, such as a revert, is given in its request's place; any other is thrown.
 */
export async function requestAll(
  rpc: Rpc,
  requests: readonly RpcRequest[],
  signal?: AbortSignal,
  isAnswer: (error: unknown) => boolean = () => false,
): Promise<unknown[]> {
  const alone = ({ method, params }: RpcRequest): Promise<unknown> =>
    rpc.request(method, params, { signal }).catch((error: unknown) => (isAnswer(error) ? error : Promise.reject(error)))
  const isFew = requests.length === 1 || (requests.length <= FEW && requests.every(isQuickRead))
  if (!rpc.batch || isFew) return Promise.all(requests.map(alone))
  const results = await rpc.batch(requests, { signal })
  const failure = results.find((result) => result instanceof RpcError && !isAnswer(result))
  if (failure) throw failure
  return results
}
