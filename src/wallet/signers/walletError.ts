import { errorLayers } from '@/core/chain/rpc/errorLayers'
import { toRpcError } from '@/core/chain/rpc/rpcError'

export type WalletErrorKind =
  | 'rejected'
  | 'alreadyOpen'
  | 'unknownChain'
  | 'wrongChain'
  | 'wrongAccount'
  | 'disconnected'
  /** The wallet or its node said no, so nothing was sent. */
  | 'refused'
  /** The answer was lost: a transaction may have gone out all the same. */
  | 'uncertain'

export class WalletError extends Error {
  override name = 'WalletError'
  readonly kind: WalletErrorKind

  constructor(kind: WalletErrorKind, message: string, options?: ErrorOptions) {
    super(message, options)
    this.kind = kind
  }
}

const LOST_ANSWER =
  /time[d ]*out|failed to fetch|network error|connection|disconnected|already known|known transaction/i

export function toWalletError(cause: unknown): WalletError {
  if (cause instanceof WalletError) return cause
  const found = errorLayers(cause)
  const has = (code: number): boolean => found.some((layer) => layer.code === code)
  const said = found.map(({ text }) => text).join('\n')
  const named = (kind: WalletErrorKind, message: string): WalletError => new WalletError(kind, message, { cause })

  if (has(4001) || /^user (rejected|denied|cancel)/im.test(said)) {
    return named('rejected', 'You rejected the request in the wallet.')
  }
  if (has(4902)) return named('unknownChain', 'The wallet does not know this network.')
  // MetaMask uses -32002 also when its own RPC is down.
  if (has(-32002) && /already (pending|processing)/i.test(said)) {
    return named('alreadyOpen', 'The wallet already has a request open. Answer it there, then try again.')
  }
  if (has(4100)) return named('disconnected', 'The wallet is locked or no longer connected. Connect it again.')

  const { kind, message } = toRpcError(cause)
  const isLost = has(4900) || kind === 'unreachable' || (kind !== 'revert' && LOST_ANSWER.test(said))
  return named(isLost ? 'uncertain' : 'refused', `The wallet reported a problem. ${message}`)
}

export async function asWalletCall<Result>(request: Promise<Result>): Promise<Result> {
  try {
    return await request
  } catch (error) {
    throw toWalletError(error)
  }
}
