import { recoverAuthorizationAddress } from 'viem/utils'
import { askFamilies } from '../../chain/families/families'
import type { ReplayTerms } from '../../chain/families/family'
import { fetchRules } from '../../chain/families/rules'
import type { Network } from '../../chain/network'
import { fetchBlock, toBlockContext } from '../blockContext'
import type { Authorization, Transaction } from '../engine/job'
import { runEngine } from '../engine/runEngine'
import { EngineError } from '../errors'
import type { FullTransaction, RpcAuthorization } from '../rpcShapes'
import { overridden, overrideValues, type RpcOverrides } from '../state/overrides'
import { remoteState } from '../state/remoteState'
import type { Trace } from '../trace'

/** A busy block's earlier transactions would take thousands of requests. */
const MAX_EARLIER = 12

export interface Replay {
  trace: Trace
  /** Earlier transactions of the block that were not replayed first. */
  skipped: number
}

async function toAuthorization(chainId: number, signed: RpcAuthorization): Promise<Authorization> {
  const { address, r, s } = signed
  const numbers = { chainId: Number(signed.chainId), nonce: Number(signed.nonce), yParity: Number(signed.yParity) }
  const authority = [0, chainId].includes(numbers.chainId)
    ? await recoverAuthorizationAddress({ authorization: { address, r, s, ...numbers } }).catch(() => undefined)
    : undefined
  return { authority, delegate: address, nonce: BigInt(signed.nonce) }
}

const termsOf = (tx: FullTransaction): ReplayTerms => askFamilies((family) => family.replayTerms?.(tx)) ?? {}

async function toTransaction(chainId: number, mined: FullTransaction): Promise<Transaction> {
  const { mint, gasPrice = BigInt(mined.gasPrice ?? 0) } = termsOf(mined)
  return {
    from: mined.from,
    to: mined.to ?? undefined,
    data: mined.input,
    value: BigInt(mined.value),
    gas: BigInt(mined.gas),
    gasPrice,
    mint,
    accessList: mined.accessList ?? undefined,
    authorizations: await Promise.all(
      (mined.authorizationList ?? []).map((signed) => toAuthorization(chainId, signed)),
    ),
    blobHashes: mined.blobVersionedHashes ?? undefined,
  }
}

/** Runs a mined transaction again on the state of the block before. The caller checks it against the receipt. */
export async function replay(
  { chainId, rpc }: Pick<Network, 'chainId' | 'rpc'>,
  mined: FullTransaction,
  blockNumber: bigint,
  signal?: AbortSignal,
  overrides?: RpcOverrides,
): Promise<Replay> {
  const block = await fetchBlock<FullTransaction>(rpc, blockNumber, { signal, withTransactions: true })
  const index = block.transactions.findIndex(({ hash }) => hash === mined.hash)
  if (index < 0) throw new EngineError('The transaction is no longer in its block.')
  // The assumed values apply to the last transaction only. Naming their accounts here puts the node's answers in doubt.
  const named = Object.fromEntries(Object.keys(overrides?.state ?? {}).map((address) => [address, {}]))
  const state = overridden(remoteState(rpc, blockNumber - 1n), named, overrides?.block?.time)
  const assumes = overrides && overrideValues(overrides.state)
  const context = toBlockContext(
    chainId,
    { ...block, timestamp: overrides?.block?.time ?? block.timestamp },
    await fetchRules(rpc, chainId, block, signal),
  )
  const earlier = block.transactions.slice(0, index).filter((each) => !termsOf(each).isInternal)

  async function runAfter(first: readonly FullTransaction[]): Promise<Replay> {
    const transactions = await Promise.all([...first, mined].map((each) => toTransaction(chainId, each)))
    Object.assign(transactions.at(-1) ?? {}, { recordsPath: true, readsBalances: true, assumes })
    const last = (await runEngine({ block: context, transactions, state, signal })).at(-1)
    if (!last) throw new EngineError('The replay gave no result.')
    return { trace: last.trace, skipped: earlier.length - first.length }
  }

  // The sender's own earlier transactions, such as an approval, are the likeliest to matter.
  return runAfter(
    earlier.length <= MAX_EARLIER ? earlier : earlier.filter(({ from }) => from === mined.from).slice(-MAX_EARLIER),
  )
}
