import type { Address, Hex } from 'viem'
import { encodeCall } from '../../abi/codec/encode'
import type { AbiValue, FunctionEntry } from '../../abi/model'
import type { Read } from '../../chain/bulk/manyCalls'
import { readAcross } from '../../chain/bulk/readMany'
import { wordIn } from '../../chain/inspect/stateReads'
import type { Network } from '../../chain/network'
import type { CallOutcome } from '../../chain/readCall'
import { RpcError, rpcErrorAsValue } from '../../chain/rpc/rpcError'

/** One read. Its members are filled in by `ReadPlan.run`. */
export interface Answer {
  /** What the contract returned, if that is at least a word. */
  data?: Hex
  word?: bigint
  isReverted?: boolean
  /** Present when the RPC failed, so that nothing is known of the contract. */
  error?: RpcError
}

function toAnswer(outcome: CallOutcome | RpcError): Answer {
  if (outcome instanceof RpcError) return { error: outcome }
  if (outcome.status !== 'returned') return { isReverted: true }
  const word = wordIn(outcome.data)
  return word === undefined ? {} : { data: outcome.data, word }
}

/** Collects reads of many contracts, each once, to make them all together. */
export class ReadPlan {
  readonly #rows = new Map<string, { read: Read; answer: Answer }>()

  add(to: Address, fn: FunctionEntry, values: readonly AbiValue[] = []): Answer {
    const data = encodeCall(fn, values)
    const key = `${to.toLowerCase()}${data}`
    const row = this.#rows.get(key) ?? { read: { to, data }, answer: {} }
    this.#rows.set(key, row)
    return row.answer
  }

  /** Reads the latest block, since a node may have dropped the state of the one at which a long scan began. */
  async run({ rpc, chainId }: Network, signal?: AbortSignal): Promise<void> {
    const rows = [...this.#rows.values()]
    const unread = new Set(rows.map(({ answer }) => answer))
    function onAnswers(outcomes: readonly (readonly [number, CallOutcome | RpcError])[]): void {
      for (const [row, outcome] of outcomes) unread.delete(Object.assign(rows[row]?.answer ?? {}, toAnswer(outcome)))
    }
    const reads = rows.map(({ read }) => read)
    const failure = await readAcross(rpc, { chainId, value: 0n, block: 'latest', reads }, { signal, onAnswers }).catch(
      rpcErrorAsValue,
    )
    if (failure) for (const answer of unread) answer.error = failure
  }
}
