export interface RequestOptions {
  signal?: AbortSignal
}

/** A JSON-RPC connection. It rejects with `RpcError`, or with the signal's reason once aborted. */
export interface Rpc {
  request<Result>(method: string, params?: readonly unknown[], options?: RequestOptions): Promise<Result>
}
