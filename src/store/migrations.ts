import { isObject, type JsonObject } from '@/core/lib/json'

/** Format 1 took any error of a wallet, and its word on a batch, as proof that nothing was sent. */
const WALLETS_WORD = /^The wallet (reported a problem|says that the batch was not mined)/
const PROVEN_REFUSAL = /cannot pay|funds|revert|halted|underpriced|\bgas\b|\bfee\b/i

/** Reopens an outcome that rested on the wallet's word alone, so that the chain settles it. */
function reopened({ state, mined, detail }: JsonObject): JsonObject {
  if (state === 'reverted' && !mined) {
    return { state: 'unverified', detail: 'The wallet said that it failed, but named no transaction.' }
  }
  const isUnproven = typeof detail === 'string' && WALLETS_WORD.test(detail) && !PROVEN_REFUSAL.test(detail)
  return state === 'notSent' && isUnproven ? { state: 'notFound' } : {}
}

/** An Activity entry of format 1 had no `kind`. A batch also had an empty call to its own account, which the schema drops. */
export function entryFromFormat1(data: unknown): unknown {
  return isObject(data) ? { ...data, kind: data.batch ? 'batch' : 'call', ...reopened(data) } : data
}
