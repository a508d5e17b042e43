import { type Hex, isHex, numberToHex, pad } from 'viem'
import { isRecord } from '../../chain/rpc/errorLayers'
import { requestAll } from '../../chain/rpc/requestAll'
import type { Rpc, RpcRequest } from '../../chain/rpc/rpc'
import { EngineError } from '../errors'
import { answerNodeCall } from './answerNodeCall'
import { type NodeCall, packJson, unpackJson } from './nodeCall'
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
    default:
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
  async function fetchAll(keys: readonly StateKey[], signal?: AbortSignal): Promise<void> {
    const answers = await requestAll(
      rpc,
      keys.map((key) => requestFor(key, block)),
      signal,
    )
    for (const [index, key] of keys.entries()) known.set(key, valueFrom(answers[index], key))
  }
  async function ask(key: StateKey, signal?: AbortSignal): Promise<void> {
    const nodeCall = unpackJson<NodeCall>(splitKey(key)[1])
    if (nodeCall) known.set(key, packJson(await answerNodeCall(rpc, nodeCall, block, signal)))
  }
  async function fetchOrAsk(keys: readonly StateKey[], signal?: AbortSignal): Promise<Hex[]> {
    const isCall = (key: StateKey): boolean => key.startsWith('nodeCall')
    const plain = keys.filter((key) => !isCall(key))
    await Promise.all([
      plain.length > 0 && fetchAll(plain, signal),
      ...keys.filter(isCall).map((key) => ask(key, signal)),
    ])
    return keys.map((key) => known.get(key) ?? '0x')
  }
  return { known, load: (keys, signal) => layered(known, (missing) => fetchOrAsk(missing, signal))(keys) }
}
