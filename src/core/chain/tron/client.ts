import type { Hash } from 'viem'
import { createHttpClient, type HttpClient } from '../rpc/httpClient'
import { RpcError } from '../rpc/rpcError'
import type { RpcReceipt } from '../transactions'
import { withOutcome } from './receipt'

interface TronClientOptions {
  apiUrl?: string
  apiKey?: string
}

/** An imported workspace can add URLs, so the key goes to nobody but its issuer. */
function headersFor(url: string | URL, apiKey: string | undefined): Record<string, string> {
  return apiKey && new URL(url).hostname.endsWith('.trongrid.io') ? { 'TRON-PRO-API-KEY': apiKey } : {}
}

/** An Ethereum node answers such a call with no data. */
function isCallWithoutCode(method: string | undefined, answer: unknown): boolean {
  return method === 'eth_call' && answer instanceof RpcError && /contract is not exist/i.test(answer.message)
}

/** One node's JSON-RPC, answering as an Ethereum node would, and its HTTP API as the methods `wallet/…`. */
export function createTronClient(rpcUrl: string, { apiUrl, apiKey }: TronClientOptions): HttpClient {
  const jsonRpc = createHttpClient(rpcUrl, headersFor(rpcUrl, apiKey))

  function askApi(method: string, body: unknown, signal: AbortSignal): Promise<object> {
    const url = new URL(apiUrl ?? rpcUrl)
    url.pathname = `${url.pathname.replace(/(\/jsonrpc)?\/*$/, '')}/${method}`
    return createHttpClient(url.href, headersFor(url, apiKey)).postJson(body, signal)
  }

  async function fetchReceipt(hash: Hash, signal: AbortSignal): Promise<RpcReceipt | null> {
    const receipt = await jsonRpc.call({ method: 'eth_getTransactionReceipt', params: [hash] }, signal)
    if (!receipt) return null
    const info = await askApi('wallet/gettransactioninfobyid', { value: hash.slice(2) }, signal)
    return withOutcome(receipt as RpcReceipt, info)
  }

  return {
    host: jsonRpc.host,
    async call(request, signal, maxBytes) {
      const { method, params = [] } = request
      if (method.startsWith('wallet/')) return askApi(method, params[0], signal)
      if (method === 'eth_getTransactionReceipt') return fetchReceipt(params[0] as Hash, signal)
      // The node refuses this method, and gives every transaction the nonce zero.
      if (method === 'eth_getTransactionCount') return '0x0'
      return jsonRpc.call(request, signal, maxBytes).catch((error: unknown) => {
        if (isCallWithoutCode(method, error)) return '0x'
        throw error
      })
    },
    async batch(requests, signal) {
      const answers = await jsonRpc.batch(requests, signal)
      return answers.map((answer, index) => (isCallWithoutCode(requests[index]?.method, answer) ? '0x' : answer))
    },
  }
}
