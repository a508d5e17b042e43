import { type Hash, isHash } from 'viem'
import { type ErrorLayer, errorLayers } from '@/core/chain/rpc/errorLayers'
import { toRpcError } from '@/core/chain/rpc/rpcError'

export type WalletErrorKind =
  | 'rejected'
  | 'alreadyOpen'
  | 'unknownChain'
  | 'wrongChain'
  | 'wrongAccount'
  | 'disconnected'
  /** The wallet or its node said no, in words that prove that nothing was sent. */
  | 'refused'
  /** Anything else: a transaction may have gone out all the same. */
  | 'uncertain'

export class WalletError extends Error {
  override name = 'WalletError'
  readonly kind: WalletErrorKind
  /** Hardhat and Ganache mine a transaction that reverts, and then name it in an error. */
  readonly hash?: Hash

  constructor(kind: WalletErrorKind, message: string, options?: ErrorOptions & { hash?: Hash }) {
    super(message, options)
    this.kind = kind
    this.hash = options?.hash
  }
}

export const WALLET_LOCKED = 'The wallet is locked or no longer connected. Connect it again.'

/** Invalid request or parameters, and an unsupported method. */
const REFUSAL_CODES: readonly unknown[] = [-32600, -32601, -32602, 4200]

/** A node's checks before it takes a transaction into its pool. */
const REFUSAL_WORDS =
  /underpriced|intrinsic gas|less than block base fee|exceeds (the )?block gas limit|exceeds the configured cap|oversized data|unknown account|account not recognized/i

/** What a node answers when a wallet repeats a broadcast that had gone through. */
const REPEAT_WORDS =
  /already (known|imported|exists)|known transaction|nonce (is )?too low|nonce has already been used/i

function namedHash(layers: readonly ErrorLayer[]): Hash | undefined {
  return layers
    .flatMap(({ fields }) => [fields.txHash, fields.transactionHash, fields.hash])
    .find((field): field is Hash => typeof field === 'string' && isHash(field))
}

/** What a failed send proves. Only a known refusal shows that nothing went out, so an unknown error is uncertain. */
export function toSendError(cause: unknown, lead = ''): WalletError {
  const layers = errorLayers(cause)
  const said = layers.map(({ text }) => text).join('\n')
  const { kind, message } = toRpcError(cause)
  const hash = namedHash(layers)
  const isRefusal =
    kind === 'funds' ||
    kind === 'revert' ||
    kind === 'halt' ||
    REFUSAL_WORDS.test(said) ||
    layers.some(({ code }) => REFUSAL_CODES.includes(code))
  const isProven = isRefusal && !hash && !REPEAT_WORDS.test(said)
  return new WalletError(isProven ? 'refused' : 'uncertain', `${lead}${message}`, { cause, hash })
}

export function toWalletError(cause: unknown): WalletError {
  if (cause instanceof WalletError) return cause
  const layers = errorLayers(cause)
  const has = (code: number): boolean => layers.some((layer) => layer.code === code)
  const said = layers.map(({ text }) => text).join('\n')
  const named = (kind: WalletErrorKind, message: string): WalletError => new WalletError(kind, message, { cause })

  if (has(4001) || /^user (rejected|denied|cancel)/im.test(said)) {
    return named('rejected', 'You rejected the request in the wallet.')
  }
  if (has(4902)) return named('unknownChain', 'The wallet does not know this network.')
  // MetaMask uses -32002 also when its own RPC is down.
  if (has(-32002) && /already (pending|processing)/i.test(said)) {
    return named('alreadyOpen', 'The wallet already has a request open. Answer it there, then try again.')
  }
  if (has(4100)) return named('disconnected', WALLET_LOCKED)
  return toSendError(cause, 'The wallet reported a problem. ')
}

export async function asWalletCall<Result>(request: Promise<Result>): Promise<Result> {
  try {
    return await request
  } catch (error) {
    throw toWalletError(error)
  }
}
