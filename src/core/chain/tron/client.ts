import type { Hash } from 'viem'
import { checkedAnswer } from '../rpc/answerShapes'
import { createHttpClient, type HttpClient } from '../rpc/httpClient'
import type { RpcRequest } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import type { RpcReceipt } from '../transactions'
import { isTronGrid, pacing } from './pacing'
import { withOutcome } from './receipt'

interface TronClientOptions {
  apiUrl?: string
  apiKey?: string
}

/** An imported workspace can add URLs, so the key goes to nobody but its issuer. */
function headersFor(url: string | URL, apiKey: string | undefined): Record<string, string> {
  return apiKey && isTronGrid(url) ? { 'TRON-PRO-API-KEY': apiKey } : {}
}

/** An Ethereum node answers such a call with no data. */
function isCallWithoutCode(method: string | undefined, answer: unknown): boolean {
  return method === 'eth_call' && answer instanceof RpcError && /contract is not exist/i.test(answer.message)
}

/** The node's JSON-RPC cannot answer these, or not by itself. */
const isAdapted = ({ method }: RpcRequest): boolean => /^wallet\/|^eth_getTransaction(Receipt|Count)$/.test(method)

/** One node's JSON-RPC, answering as an Ethereum node would, and its HTTP API as the methods `wallet/…`. */
export function createTronClient(rpcUrl: string, { apiUrl, apiKey }: TronClientOptions): HttpClient {
  const jsonRpc = createHttpClient(rpcUrl, headersFor(rpcUrl, apiKey))
  const paced = pacing(rpcUrl, Boolean(apiKey))

  function askApi(method: string, body: unknown, signal: AbortSignal): Promise<object> {
    const url = new URL(apiUrl ?? rpcUrl)
    url.pathname = `${url.pathname.replace(/(\/jsonrpc)?\/*$/, '')}/${method}`
    return paced(() => createHttpClient(url.href, headersFor(url, apiKey)).postJson(body, signal), signal)
  }

  async function fetchReceipt(hash: Hash, signal: AbortSignal): Promise<RpcReceipt | null> {
    const request = { method: 'eth_getTransactionReceipt', params: [hash] }
    const receipt = checkedAnswer(request, await paced(() => jsonRpc.call(request, signal), signal), jsonRpc.host)
    if (receipt instanceof RpcError) throw receipt
    if (!receipt) return null
    const info = await askApi('wallet/gettransactioninfobyid', { value: hash.slice(2) }, signal)
    return withOutcome(receipt as RpcReceipt, info)
  }

  async function call(request: RpcRequest, signal: AbortSignal, maxBytes?: number): Promise<unknown> {
    const { method, params = [] } = request
    if (method.startsWith('wallet/')) return askApi(method, params[0], signal)
    if (method === 'eth_getTransactionReceipt') return fetchReceipt(params[0] as Hash, signal)
    // The node refuses this method, and gives every transaction the nonce zero.
    if (method === 'eth_getTransactionCount') return '0x0'
    return paced(() => jsonRpc.call(request, signal, maxBytes), signal).catch((error: unknown) => {
      if (isCallWithoutCode(method, error)) return '0x'
      throw error
    })
  }

  async function batch(requests: readonly RpcRequest[], signal: AbortSignal, maxBytes?: number): Promise<unknown[]> {
    const plain = requests.filter((request) => !isAdapted(request))
    const answers = plain.length > 0 ? await paced(() => jsonRpc.batch(plain, signal, maxBytes), signal) : []
    return Promise.all(
      requests.map((request) => {
        if (isAdapted(request)) return call(request, signal)
        const answer = answers.shift()
        return isCallWithoutCode(request.method, answer) ? '0x' : answer
      }),
    )
  }

  return { host: jsonRpc.host, call, batch }
}
