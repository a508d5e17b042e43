import { checkedAnswer } from './answerShapes'
import { refusesBatches } from './batchLimit'
import { blockOf, headNumber, headRequest, needsEvidence, withEvidence } from './blockEvidence'
import type { Endpoint, RunOptions } from './endpoint'
import type { RpcErrorKind } from './failureKinds'
import type { RpcRequest } from './rpc'
import { RpcError, rpcErrorAsValue } from './rpcError'

const STATED_LIMIT_MS = 600_000
const GUESSED_LIMIT_MS = 30_000
/** Without batches, a block this far below the endpoint's head is taken to be on all of its nodes. */
const SAFE_DEPTH = 256
/** When a whole batch fails in one of these ways, being a batch was not the cause. */
const NOT_ABOUT_BATCHES: readonly RpcErrorKind[] = ['rateLimit', 'temporary', 'behind', 'wrongChain']

type Requests = readonly RpcRequest[]

const namesBlock = (requests: Requests): boolean => requests.some((request) => blockOf(request) !== undefined)

/**
 * Asks one endpoint, in as few HTTP requests as it takes, and gives an answer or an `RpcError` for each request. An
 * empty answer about a block is passed on only when the node is shown to have that block.
 */
export async function exchange(endpoint: Endpoint, all: Requests, options: RunOptions): Promise<unknown[]> {
  const { host, batchLimit } = endpoint
  const call = (request: RpcRequest): Promise<unknown> =>
    endpoint
      .run([request], (client, stop) => client.call(request, stop, options.maxBytes), options)
      .catch(rpcErrorAsValue)

  function judged(requests: Requests, answers: readonly unknown[], head: unknown): unknown[] {
    endpoint.head = headNumber(head) || endpoint.head
    return requests.map((request, index) => withEvidence(request, answers[index], head, host))
  }

  /** Separate requests may reach separate nodes. The best that can be had is the head, and the same answer twice. */
  async function sendSingly(requests: Requests): Promise<unknown[]> {
    const answers = await Promise.all(requests.map(call))
    const doubtful = requests.filter(
      (request, index) =>
        needsEvidence(request, answers[index]) && (blockOf(request) ?? 0) > endpoint.head - SAFE_DEPTH,
    )
    if (doubtful.length === 0) return answers
    const [head, ...repeated] = await Promise.all([headRequest(doubtful), ...doubtful].map(call))
    const second = judged(doubtful, repeated, head)
    return requests.map((request, index) => (doubtful.includes(request) ? second.shift() : answers[index]))
  }

  async function sendBatch(requests: Requests, isRepeat = false): Promise<unknown[]> {
    const sent = namesBlock(requests) ? [headRequest(requests), ...requests] : requests
    if (sent.length === 1) return sendSingly(requests)
    const answers = await endpoint
      .run(sent, (client, stop) => client.batch(sent, stop, options.maxBytes), options)
      .catch(rpcErrorAsValue)
    if (answers instanceof RpcError) return recover(requests, sent.length, answers, isRepeat)
    const refusal = answers.find((answer): answer is RpcError => answer instanceof RpcError && refusesBatches(answer))
    if (refusal) return recover(requests, sent.length, refusal, isRepeat)
    batchLimit.hasWorked = true
    return sent === requests ? answers : judged(requests, answers.slice(1), answers[0])
  }

  /** Works out whether the failure of a whole batch is that of its size, of one member, or of the endpoint. */
  async function recover(requests: Requests, size: number, error: RpcError, isRepeat: boolean): Promise<unknown[]> {
    const { kind, maxBatch } = error
    const failed = requests.map(() => error)
    if (!endpoint.isVerified) return failed
    if (kind === 'batchTooLarge' || refusesBatches(error)) {
      batchLimit.lower(kind === 'rateLimit' ? 1 : Math.min(maxBatch ?? size >> 1, size - 1), STATED_LIMIT_MS)
      return send(requests)
    }
    if (NOT_ABOUT_BATCHES.includes(kind) || (kind === 'unreachable' && batchLimit.hasWorked)) return failed
    if (kind === 'tooLarge' || kind === 'timeout' || kind === 'pruned') {
      if (requests.length === 1 || (kind === 'timeout' && endpoint.isSilent)) return failed
      return send(requests, kind === 'tooLarge' ? Math.ceil(requests.length / 2) : 1)
    }
    if (!isRepeat) return sendBatch(requests, true)
    const [first] = await sendSingly(requests.slice(0, 1))
    const failsAlone = first instanceof RpcError && first.kind === kind
    if (failsAlone && (kind === 'unreachable' || kind === 'refused')) return failed
    if (!failsAlone) batchLimit.lower(1, GUESSED_LIMIT_MS)
    return [first, ...(await send(requests.slice(1), 1))]
  }

  async function send(requests: Requests, most = Number.POSITIVE_INFINITY): Promise<unknown[]> {
    if (batchLimit.size === 1) return sendSingly(requests)
    const size = Math.min(most, batchLimit.size - (namesBlock(requests) ? 1 : 0))
    const batches = Array.from({ length: Math.ceil(requests.length / size) }, (_, index) =>
      requests.slice(index * size, (index + 1) * size),
    )
    return (await Promise.all(batches.map((batch) => sendBatch(batch)))).flat()
  }

  const answers = await send(all)
  return all.map((request, index) =>
    // No call returns null, whichever block it names: that is a gateway with no node to ask.
    answers[index] === null && request.method === 'eth_call'
      ? new RpcError('behind', `${host} gave no result for the call.`)
      : checkedAnswer(request, answers[index], host),
  )
}
