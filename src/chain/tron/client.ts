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
    ...jsonRpc,
    async call(request, signal, maxBytes) {
      const { method, params = [] } = request
      if (method.startsWith('wallet/')) return askApi(method, params[0], signal)
      if (method === 'eth_getTransactionReceipt') return fetchReceipt(params[0] as Hash, signal)
      if (method === 'eth_getTransactionCount') throw new RpcError('unsupported', 'TRON accounts have no nonce.')
      return jsonRpc.call(request, signal, maxBytes).catch((error: unknown) => {
        const hasNoCode = error instanceof RpcError && /contract is not exist/i.test(error.message)
        if (method === 'eth_call' && hasNoCode) return '0x'
        throw error
      })
    },
  }
}
