import type { Address } from 'viem'
import type { ReadSlot } from '../abi/storage/readValue'
import { toWord } from '../abi/word'
import { sleep } from '../lib/sleep'
import { type BlockRef, toRpcBlock } from './call'
import { requestAll } from './rpc/requestAll'
import type { Rpc, RpcRequest } from './rpc/rpc'
import { RpcError } from './rpc/rpcError'

interface Batch {
  requests: Map<string, RpcRequest>
  answers: Promise<ReadonlyMap<string, unknown>>
}

const gathering = new WeakMap<Rpc, Batch>()

async function sendSoon(rpc: Rpc, requests: Batch['requests']): Batch['answers'] {
  await sleep(0)
  gathering.delete(rpc)
  const results = await requestAll(rpc, [...requests.values()])
  return new Map([...requests.keys()].map((key, index) => [key, results[index]]))
}

function openBatch(rpc: Rpc): Batch {
  const requests: Batch['requests'] = new Map()
  const batch = { requests, answers: sendSoon(rpc, requests) }
  gathering.set(rpc, batch)
  return batch
}

/** Each row asks for its own slots; all that are asked for in one moment go out together, each once. */
export function slotReader(rpc: Rpc, address: Address, block: BlockRef): ReadSlot {
  return async (slot) => {
    const params = [address, toWord(slot), toRpcBlock(block)]
    const batch = gathering.get(rpc) ?? openBatch(rpc)
    batch.requests.set(params.join(), { method: 'eth_getStorageAt', params })
    const word = (await batch.answers).get(params.join())
    if (typeof word !== 'string' || !/^0x[\da-f]{0,64}$/i.test(word)) {
      throw new RpcError('unsupported', 'The RPC answered with something that is not a storage word.')
    }
    return BigInt(`0x0${word.slice(2)}`)
  }
}
