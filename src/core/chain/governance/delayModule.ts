import type { Address } from 'viem'
import { addressIn, askAll, callTo, NONSENSE_CALL, wordIn } from '../inspect/stateReads'
import type { Rpc } from '../rpc/rpc'
import { getter } from './encoding'

/** Zodiac's Delay, a module through which a Safe makes calls in order, each after a cooldown. */
export interface DelayModule {
  address: Address
  safe: Address
  /** These two are in seconds. With an expiration of zero, a call stays executable. */
  cooldown: bigint
  expiration: bigint
  /** The calls that wait are numbered from `txNonce` up to, but not including, `queueNonce`. */
  txNonce: bigint
  queueNonce: bigint
}

/** The Delay module at an address, if its answers are one's. It takes one round trip. */
export async function fetchDelayModule(
  rpc: Rpc,
  address: Address,
  signal?: AbortSignal,
): Promise<DelayModule | undefined> {
  const questions = {
    nonsense: callTo(address, NONSENSE_CALL),
    cooldown: getter(address, 'txCooldown()'),
    expiration: getter(address, 'txExpiration()'),
    queueNonce: getter(address, 'queueNonce()'),
    txNonce: getter(address, 'txNonce()'),
    target: getter(address, 'target()'),
  }
  const answers = await askAll(rpc, questions, signal)
  const [cooldown, queueNonce, txNonce] = [answers.cooldown, answers.queueNonce, answers.txNonce].map(wordIn)
  const safe = addressIn(answers.target)
  if (answers.nonsense !== '0x' || !safe) return undefined
  if (cooldown === undefined || queueNonce === undefined || txNonce === undefined) return undefined
  return { address, safe, cooldown, expiration: wordIn(answers.expiration) ?? 0n, txNonce, queueNonce }
}
