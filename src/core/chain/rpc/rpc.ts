import type { RpcError } from './rpcError'

export interface RequestOptions {
  signal?: AbortSignal
  /** Gives up on a longer answer with the kind `tooLarge`. Networks that are not reached over HTTP ignore it. */
  maxBytes?: number
  /** Takes a null answer to the network's other RPCs, one of which may keep more history. */
  doubtsNull?: boolean
}

export interface RpcRequest {
  method: string
  params?: readonly unknown[]
}

export interface RpcHealth {
  state: 'ok' | 'rateLimited' | 'slow' | 'down' | 'behind'
  /** The host that answered, or failed, last. Never a whole URL, which may hold a key. */
  host: string
  /** A sentence for people; absent while the state is `ok`. */
  cause?: string
}

/** This suits `useSyncExternalStore`: `get` gives the same object until something changes. */
export interface HealthSource {
  get(): RpcHealth
  subscribe(listener: () => void): () => void
}

/** A JSON-RPC connection. It rejects with `RpcError`, or with the signal's reason once aborted. */
export interface Rpc {
  request<Result>(method: string, params?: readonly unknown[], options?: RequestOptions): Promise<Result>
  /** An answer or an error for each request, in the order asked, by as few HTTP requests as the node allows. */
  batch?<Result>(requests: readonly RpcRequest[], options?: RequestOptions): Promise<(Result | RpcError)[]>
  health?: HealthSource
}
