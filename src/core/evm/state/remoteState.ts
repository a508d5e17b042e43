import { type Hex, isHex, numberToHex, pad } from 'viem'
import { isRecord } from '../../chain/rpc/errorLayers'
import { requestAll } from '../../chain/rpc/requestAll'
import type { Rpc, RpcRequest } from '../../chain/rpc/rpc'
import { EngineError } from '../errors'
import { layered, type State, type StateKey, splitKey } from './stateKey'

/** State that the engine can run on: what is at hand, and a way to get the rest. */
export interface StateSource {
  known: ReadonlyMap<StateKey, Hex>
  load(keys: readonly StateKey[], signal?: AbortSignal): Promise<Hex[]>
}

const POINT_EVALUATION = pad('0x0a', { size: 20 })

function requestFor(key: StateKey, block: Hex): RpcRequest {
  const [kind, subject, slot] = splitKey(key)
  switch (kind) {
    case 'balance':
      return { method: 'eth_getBalance', params: [subject, block] }
    case 'nonce':
      return { method: 'eth_getTransactionCount', params: [subject, block] }
    case 'code':
      return { method: 'eth_getCode', params: [subject, block] }
    case 'storage':
      return { method: 'eth_getStorageAt', params: [subject, slot, block] }
    case 'blockHash':
      return { method: 'eth_getBlockByNumber', params: [subject, false] }
    case 'pointEvaluation':
      return { method: 'eth_call', params: [{ to: POINT_EVALUATION, data: subject }, block] }
  }
}

function valueFrom(answer: unknown, key: StateKey): Hex {
  const [kind, subject] = splitKey(key)
  const value = isRecord(answer) ? answer.hash : answer
  // Taking a missing answer for zero would preview a different chain.
  if (!isHex(value)) throw new EngineError(`The node gave no usable answer about ${subject.slice(0, 42)}.`)
  if (kind === 'code' || kind === 'pointEvaluation' || kind === 'blockHash') return value.toLowerCase() as Hex
  return numberToHex(value === '0x' ? 0n : BigInt(value), kind === 'storage' ? { size: 32 } : {})
}

/** A chain's state at one block, fetched with plain `eth_*` methods and kept. */
export function remoteState(rpc: Rpc, blockNumber: bigint): StateSource {
  const known: State = new Map()
  const block = numberToHex(blockNumber)
  async function fetchAll(keys: readonly StateKey[], signal?: AbortSignal): Promise<Hex[]> {
    const answers = await requestAll(
      rpc,
      keys.map((key) => requestFor(key, block)),
      signal,
    )
    return keys.map((key, index) => {
      const value = valueFrom(answers[index], key)
      known.set(key, value)
      return value
    })
  }
  return { known, load: (keys, signal) => layered(known, (missing) => fetchAll(missing, signal))(keys) }
}
