import { type Address, isAddressEqual } from 'viem'
import type { Network } from '@/core/chain/network'
import type { MinedReceipt } from '@/core/chain/transactions'
import type { Frame } from '@/core/evm/trace'
import type { MadeCall } from './matching'

export interface TracedCalls {
  /** Every call that the account made in the transaction. */
  tried: MadeCall[]
  /** Those that succeeded and were not undone. */
  lasting: MadeCall[]
  /** False for a replay that left out earlier transactions of the block: only its events are known to be right. */
  isExact: boolean
}

/** An entry is looked up every few seconds, and a trace is dear. One that could not be had is tried again after this. */
const KEEP_MS = 60_000
const recent = new Map<string, { calls: Promise<TracedCalls | undefined>; since: number }>()

async function trace(network: Network, account: Address, receipt: MinedReceipt): Promise<TracedCalls | undefined> {
  const [{ traceTransaction }, { allFrames, lastingFrames }] = await Promise.all([
    import('@/core/evm/mined/traceTransaction'),
    import('@/core/evm/frames'),
  ])
  const found = await traceTransaction(network, receipt.transactionHash)
  if (found.state !== 'mined' || found.source.kind === 'receipt') return undefined
  const callsIn = (frames: readonly Frame[]): MadeCall[] =>
    frames
      .filter(({ kind, caller }) => kind === 'call' && isAddressEqual(caller, account))
      .map(({ target, input, value }) => ({ to: target, data: input, value }))
  const { source, trace } = found
  return {
    tried: callsIn(allFrames(trace.root)),
    lasting: callsIn(lastingFrames(trace.root)),
    isExact: source.kind === 'tracer' || source.skipped === 0,
  }
}

/** What an account did inside a transaction, by the node's tracer or a replay. `undefined` where neither is possible. */
export function tracedCalls(
  network: Network,
  account: Address,
  receipt: MinedReceipt,
): Promise<TracedCalls | undefined> {
  for (const [key, { since }] of recent) if (Date.now() - since > KEEP_MS) recent.delete(key)
  const key = [account, receipt.transactionHash, receipt.blockHash].join()
  const kept = recent.get(key) ?? { calls: trace(network, account, receipt).catch(() => undefined), since: Date.now() }
  recent.set(key, kept)
  return kept.calls
}
