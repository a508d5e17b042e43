import { getAddress, type Hash, zeroAddress } from 'viem'
import { feePaid, logsOfCall, type PaidFee } from '../../chain/families/fees'
import type { Network } from '../../chain/network'
import { findTransaction, hasSucceeded, type MinedReceipt } from '../../chain/transactions'
import { errorMessage } from '../../lib/errorMessage'
import { sameLogs } from '../effects/sameLogs'
import { lastingLogs, newFrame } from '../frames'
import type { FullTransaction } from '../rpcShapes'
import { REVERTED, type Trace } from '../trace'
import { findCollections } from './findCollections'
import { traceOnNode } from './nodeTracer'
import { replay } from './replay'
import { withTracedBalances } from './tracedBalances'

export type TraceSource =
  | { kind: 'tracer' }
  | { kind: 'replay'; skipped: number }
  /** `reason` says why there is no replay. */
  | { kind: 'receipt'; reason: string }

export interface MinedTransaction extends PaidFee {
  state: 'mined'
  trace: Trace
  source: TraceSource
  block: bigint
  nonce: bigint
}

/** `unverified` is mined, but nothing at hand says whether it succeeded. Of a `pruned` one, no RPC has the receipt. */
export type FoundTransaction =
  MinedTransaction | { state: 'unverified' | 'pruned'; block: bigint } | { state: 'pending' | 'unknown' }

type Chain = Pick<Network, 'chainId' | 'rpc' | 'unavailable'>

/** Without a status, events still prove success: a transaction that fails keeps none. */
const provenOutcome = (receipt: MinedReceipt): boolean | undefined =>
  hasSucceeded(receipt) ?? (receipt.logs.length > 0 || undefined)

function fromReceipt(transaction: FullTransaction, receipt: MinedReceipt): Trace {
  const { from, to, value, gas, input } = transaction
  const [logs = []] = logsOfCall(transaction, receipt)
  const target = getAddress(to ?? receipt.contractAddress ?? zeroAddress)
  const opening = { caller: getAddress(from), target, value: BigInt(value), gas: BigInt(gas), input }
  const root = newFrame(to ? 'call' : 'create', opening)
  root.logs = logs.map(({ address, topics, data }) => ({
    address: getAddress(address),
    topics,
    data,
    position: 0,
  }))
  if (provenOutcome(receipt) === false) root.error = receipt.failure?.reason ?? REVERTED
  root.output = receipt.failure?.data ?? '0x'
  return { extent: 'logs', root, roleChanges: [] }
}

function matchesReceipt({ root }: Trace, transaction: FullTransaction, receipt: MinedReceipt): boolean {
  const succeeded = !root.error
  const traced = lastingLogs(root)
  const hasSameLogs = logsOfCall(transaction, receipt).some((logs) => sameLogs(traced, logs))
  return succeeded === (provenOutcome(receipt) ?? succeeded) && hasSameLogs
}

type Sourced = Pick<MinedTransaction, 'trace' | 'source'>

/** `undefined` when neither the receipt nor the node's tracer gives the outcome. A replay alone proves nothing. */
async function bestTrace(
  network: Chain,
  transaction: FullTransaction,
  receipt: MinedReceipt,
  signal?: AbortSignal,
): Promise<Sourced | undefined> {
  const isProven = provenOutcome(receipt) !== undefined
  const receiptOnly = (reason: string): Sourced | undefined =>
    isProven ? { trace: fromReceipt(transaction, receipt), source: { kind: 'receipt', reason } } : undefined
  if (network.unavailable.preview) return receiptOnly(network.unavailable.preview)
  const traced = await traceOnNode(network.rpc, transaction.hash, receipt.blockNumber, signal).catch(() => undefined)
  if (traced && matchesReceipt(traced, transaction, receipt)) return { trace: traced, source: { kind: 'tracer' } }
  if (!isProven) return undefined
  try {
    const { trace, skipped } = await replay(network, transaction, BigInt(receipt.blockNumber), signal)
    if (matchesReceipt(trace, transaction, receipt)) return { trace, source: { kind: 'replay', skipped } }
    return receiptOnly('A replay ended differently from the receipt, so it is not shown.')
  } catch (error) {
    signal?.throwIfAborted()
    return receiptOnly(`A replay was not possible. ${errorMessage(error)}`)
  }
}

/** The fullest account of a transaction that agrees with its receipt. */
export async function traceTransaction(
  network: Chain,
  hash: Hash,
  signal?: AbortSignal,
  /** Gets the transaction as soon as it has a trace. Reading its balances may take seconds more, and keeps its frames. */
  onTraced?: (transaction: MinedTransaction) => void,
): Promise<FoundTransaction> {
  const { transaction, receipt } = await findTransaction<FullTransaction>(network.rpc, hash, signal)
  if (!transaction || !receipt) {
    const minedIn = (transaction ?? receipt)?.blockNumber
    return minedIn ? { state: 'pruned', block: BigInt(minedIn) } : { state: transaction ? 'pending' : 'unknown' }
  }
  const block = BigInt(receipt.blockNumber)
  const found = await bestTrace(network, transaction, receipt, signal)
  if (!found) return { state: 'unverified', block }
  const { source } = found
  const root = { ...found.trace.root, gas: BigInt(transaction.gas), gasUsed: BigInt(receipt.gasUsed) }
  const trace = { ...found.trace, root, mined: { hash, block } }
  const nonce = BigInt(transaction.nonce)
  const traced: MinedTransaction = { state: 'mined', trace, source, block, nonce, ...feePaid(transaction, receipt) }
  if (!trace.balances) onTraced?.({ ...traced, trace: { ...trace, awaitsBalances: true } })

  const measured =
    source.kind === 'tracer' ? await withTracedBalances(network, found.trace, { hash, block }, signal) : trace
  const collections = measured.collections ?? (await findCollections(network.rpc, root, signal))
  return { ...traced, trace: { ...trace, balances: measured.balances, collections } }
}
