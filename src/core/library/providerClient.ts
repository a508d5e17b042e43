import type { HttpClient } from '../chain/rpc/httpClient'
import type { RpcRequest } from '../chain/rpc/rpc'
import { RpcError, toRpcError } from '../chain/rpc/rpcError'

/** An EIP-1193 provider, such as a wallet's or Hardhat's. */
export interface Provider {
  request(request: { method: string; params?: unknown }): Promise<unknown>
}

/** What Callboard uses of a viem client, so that any version of viem fits. */
export interface ViemClient {
  request(request: never, options: { retryCount: number }): Promise<unknown>
  chain?: { id: number; name: string; nativeCurrency: { symbol: string; decimals: number } } | undefined
  transport?: { type: string; url?: string | undefined }
}

type Send = (request: RpcRequest) => Promise<unknown>

/** Providers take no signal, so an abort only ends the wait. */
function untilAborted(answer: Promise<unknown>, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason)
    signal.addEventListener('abort', abort)
    answer.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort))
  })
}

/** Puts a `request` function where the transport expects a URL, so that both get the same retries and error kinds. */
function clientOver(send: Send, host: string, secrets: readonly string[] = []): HttpClient {
  async function ask({ method, params = [] }: RpcRequest): Promise<unknown> {
    try {
      return (await send({ method, params })) ?? null
    } catch (cause) {
      const error = toRpcError(cause)
      for (const secret of secrets) error.message = error.message.replaceAll(secret, '…')
      throw error
    }
  }
  return {
    host,
    async call(request, signal) {
      signal.throwIfAborted()
      return untilAborted(ask(request), signal)
    },
    // The transport then sends each request alone, and doubts empty answers as it does for any node without batches.
    batch: () => Promise.reject(new RpcError('batchTooLarge', `${host} takes no batches.`, { maxBatch: 1 })),
  }
}

export const providerClient = (provider: Provider): HttpClient =>
  clientOver((request) => provider.request(request), 'The provider')

export function viemClient(client: ViemClient): HttpClient {
  const { url = '' } = client.transport ?? {}
  const host = URL.canParse(url) ? new URL(url).host : 'The client'
  // Some providers repeat the URL's key in their refusal.
  const secrets = (url.match(/[^/?&=@:]{12,}/g) ?? []).filter((part) => !host.includes(part))
  // The transport retries what may pass. viem would also retry some nodes' reverts.
  return clientOver((request) => client.request(request as never, { retryCount: 0 }), host, secrets)
}

/** A wallet can switch chains at any time, so the chain is asked for beside every request. */
export function onChain(client: HttpClient, chainId: number): HttpClient {
  return {
    ...client,
    async call(request, signal) {
      if (request.method === 'eth_chainId') return client.call(request, signal)
      const answer = client.call(request, signal)
      const [current] = await Promise.all([
        client.call({ method: 'eth_chainId' }, signal),
        answer.catch(() => undefined),
      ])
      if (Number(current) === chainId) return answer
      throw new RpcError('wrongChain', `${client.host} serves chain ${Number(current)}, not chain ${chainId}.`)
    },
  }
}
