import * as v from 'valibot'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import { askApi, nodeWords } from './api'
import type { TronTransaction } from './transaction'

export type SignedTransaction = TronTransaction & { signature: readonly string[] }

const ATTEMPTS_WHEN_LIMITED = 4

/** The codes that prove a transaction to be in no pool. After any other, it may have gone out. */
const FAILURE_REASONS: ReadonlyMap<string, string> = new Map([
  ['TRANSACTION_EXPIRATION_ERROR', 'It expired before it was sent: TRON gives about a minute to sign. Send it again.'],
  ['BANDWITH_ERROR', 'The account has too little TRX to pay for the transaction’s bandwidth.'],
  ['SIGERROR', 'The node did not accept the signature. The account may need other keys, or several.'],
  ['TAPOS_ERROR', 'The node does not know the block that the transaction refers to. Send it again.'],
  ['TOO_BIG_TRANSACTION_ERROR', 'The transaction is larger than TRON allows.'],
  ['CONTRACT_VALIDATE_ERROR', 'The node refused the transaction.'],
])

const answerSchema = v.object({ code: v.optional(v.string(), 'SUCCESS'), message: v.optional(v.string()) })

/** Gives the reason when the transaction certainly did not go out. Otherwise only the chain can tell what became of it. */
export async function broadcast(rpc: Rpc, transaction: SignedTransaction): Promise<string | undefined> {
  for (let attempt = 1; ; attempt++) {
    try {
      const { code, message } = await askApi(rpc, 'wallet/broadcasttransaction', transaction, answerSchema)
      const reason = FAILURE_REASONS.get(code)
      return reason && code === 'CONTRACT_VALIDATE_ERROR' ? `${reason} ${nodeWords(message)}`.trim() : reason
    } catch (error) {
      const isTurnedAway = error instanceof RpcError && (error.kind === 'rateLimit' || error.kind === 'refused')
      if (!isTurnedAway) return undefined
      // The transport waits a rate limit out before the next attempt.
      if (error.kind === 'refused' || attempt === ATTEMPTS_WHEN_LIMITED) return error.message
    }
  }
}
