import type { Rpc, RpcRequest } from './rpc'
import { RpcError } from './rpcError'

const BATCH_SIZE = 50
/** What each connection has turned out to accept. */
const batchSizes = new WeakMap<Rpc, number>()

export function batchSizeOf(rpc: Rpc): number {
  return rpc.batch ? (batchSizes.get(rpc) ?? BATCH_SIZE) : 1
}

/**
 * Sends requests in as few batches as the node takes: a browser opens only six connections to one host.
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
  const isFailure = (result: unknown): boolean => result instanceof RpcError && !isAnswer(result)

  async function send(batch: readonly RpcRequest[]): Promise<unknown[]> {
    if (!rpc.batch || batch.length === 1) return Promise.all(batch.map(alone))
    let results: unknown[]
    try {
      results = await rpc.batch(batch, { signal })
    } catch (error) {
      if (!(error instanceof RpcError) || error.kind === 'unreachable' || error.kind === 'wrongChain') throw error
      const smaller =
        error.kind === 'batchTooLarge' ? Math.min(error.maxBatch ?? batch.length >> 1, batch.length - 1) : 1
      batchSizes.set(rpc, Math.max(1, smaller))
      return requestAll(rpc, batch, signal, isAnswer)
    }
    // On its own a failed request gets the transport's back-off and fallback URLs.
    return Promise.all(batch.map((request, index) => (isFailure(results[index]) ? alone(request) : results[index])))
  }

  const size = batchSizeOf(rpc)
  const batches = Array.from({ length: Math.ceil(requests.length / size) }, (_, index) =>
    requests.slice(index * size, (index + 1) * size),
  )
  return (await Promise.all(batches.map(send))).flat()
}
