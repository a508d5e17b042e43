import { type Address, type Hex, numberToHex, zeroAddress } from 'viem'
import { RpcError } from '../../chain/rpc/rpcError'
import { smaller } from '../../lib/bigint'
import type { RpcBlock } from '../blockContext'
import type { Execution, Transaction } from '../engine/job'
import { runEngine } from '../engine/runEngine'
import { EngineError } from '../errors'
import { isInDoubt } from '../frames'
import { maxGas } from '../limits'
import { overridden, type RpcOverrides } from '../state/overrides'
import type { StateSource } from '../state/remoteState'
import { nonceKey } from '../state/stateKey'
import { type Frame, NO_FUNDS, REVERTED } from '../trace'
import { type LocalChain, type LocalTransaction, randomHash } from './localChain'

export interface CallRequest {
  from?: Address
  to?: Address | null
  data?: Hex
  input?: Hex
  value?: Hex
  gas?: Hex
}

/** Where a call runs. */
export interface Place {
  chain: LocalChain
  header: RpcBlock
  state: StateSource
  signal?: AbortSignal
}

function toTransaction(
  { from = zeroAddress, to, data, input, value, gas }: CallRequest,
  chain: LocalChain,
): Transaction {
  const limit = maxGas(chain.base.rules)
  const bytes = (data ?? input ?? '0x').toLowerCase() as Hex
  return {
    from,
    to: to ?? undefined,
    data: bytes,
    value: BigInt(value ?? 0),
    gas: smaller(BigInt(gas ?? limit), limit),
  }
}

async function run(transaction: Transaction, { chain, header, state, signal }: Place): Promise<Execution> {
  const [execution] = await runEngine({ block: chain.contextOf(header), transactions: [transaction], state, signal })
  if (!execution) throw new EngineError('The in-page EVM gave no result.')
  if (isInDoubt(execution.trace.root)) {
    const cause =
      'the chain runs a contract outside the EVM, and this RPC cannot tell what the rehearsal has done to it'
    throw new RpcError('unsupported', `A rehearsal cannot run this call: ${cause}.`)
  }
  return execution
}

const lacksFunds = ({ error }: Frame): boolean => error === NO_FUNDS

function failure(root: Frame): RpcError {
  if (root.error === REVERTED) return new RpcError('revert', 'The call reverted.', { code: 3, revertData: root.output })
  if (lacksFunds(root)) return new RpcError('funds', 'The sender cannot pay for this: its balance is below the value.')
  return new RpcError('halt', `The call was halted: ${root.error}`)
}

/** A place under `eth_call`'s third and fourth parameters. */
export function withOverrides(place: Place, { state = {}, block }: Partial<RpcOverrides>): Place {
  if (Object.values(state).some((account) => account.state)) {
    throw new RpcError('unsupported', 'A rehearsal cannot replace all of a contract’s storage.')
  }
  const header = { ...place.header, timestamp: block?.time ?? place.header.timestamp }
  return { ...place, header, state: overridden(place.state, state, block?.time) }
}

export async function call(request: CallRequest, place: Place): Promise<Hex> {
  const { root } = (await run(toTransaction(request, place.chain), place)).trace
  if (root.error) throw failure(root)
  return root.output
}

/** A limit that is known to be enough, though not the least one. */
export async function estimateGas(request: CallRequest, place: Place): Promise<Hex> {
  const transaction = toTransaction(request, place.chain)
  const { trace, peakGas } = await run(transaction, place)
  if (trace.root.error) throw failure(trace.root)
  // Each level of calls keeps a 64th of its gas back, and a store needs 2,300 to spare.
  let gas = ((peakGas + 2_300n) * 11n) / 10n
  while (gas < transaction.gas && (await run({ ...transaction, gas }, place)).trace.root.error) gas *= 2n
  return numberToHex(smaller(gas, transaction.gas))
}

/** Mines a block with the transaction in it. As on a real chain, one that reverts is mined too. */
export async function mine(request: CallRequest, chain: LocalChain): Promise<LocalTransaction> {
  if (!request.from) throw new RpcError('other', 'Choose a sender for this transaction.')
  const transaction = toTransaction(request, chain)
  const header = chain.nextHeader()
  const state = chain.stateAt(BigInt(chain.head.number))
  const { trace, writes } = await run(transaction, { chain, header, state })
  // Using no gas at all means that it never started, and a node would not take it.
  if (trace.root.gasUsed === 0n) throw failure(trace.root)
  const [nonce = '0x0'] = await state.load([nonceKey(transaction.from)])
  const mined = { ...transaction, hash: randomHash(), nonce: BigInt(nonce), trace }
  chain.append(header, writes, mined)
  return mined
}
