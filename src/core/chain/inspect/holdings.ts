import { type Address, type Hex, pad, size, toEventSelector } from 'viem'
import { encodeCall } from '../../abi/codec/encode'
import { readReturnData } from '../../abi/codec/returnData'
import { TRANSFER_TOPIC } from '../../abi/known/topics'
import type { AbiValue } from '../../abi/model'
import { parseFunction, parseParams } from '../../abi/serialization/signature'
import { fetchHead } from '../head'
import type { ChainLog } from '../logs/chainLog'
import { fetchLogs } from '../logs/fetchLogs'
import type { Rpc } from '../rpc/rpc'
import { addressIn, askAll, callTo, wordIn } from './stateReads'

export type NftStandard = 'ERC-721' | 'ERC-1155'

export interface Holder {
  rpc: Rpc
  token: Address
  owner: Address
}

export interface HeldIds {
  ids: bigint[]
  /** Whether there may be more than these. */
  isCut: boolean
}

/** Each id costs a call. */
const MAX_IDS = 50

const balanceOf = parseFunction('balanceOf(address)')
export const copiesOf = parseFunction('balanceOf(address,uint256) returns (uint256)')
export const ownerOf = parseFunction('ownerOf(uint256) returns (address)')
const tokenOfOwnerByIndex = parseFunction('tokenOfOwnerByIndex(address,uint256)')

export const TRANSFER_SINGLE = toEventSelector('TransferSingle(address,address,address,uint256,uint256)')
export const TRANSFER_BATCH = toEventSelector('TransferBatch(address,address,address,uint256[],uint256[])')

async function callEach({ rpc, token }: Holder, calls: readonly Hex[], signal?: AbortSignal): Promise<Hex[]> {
  const answers = await askAll(rpc, Object.fromEntries(calls.map((data) => [data, callTo(token, data)])), signal)
  return calls.map((data) => answers[data] ?? '0x')
}

function numberIn(answer: Hex | undefined, what: string): bigint {
  const number = wordIn(answer ?? '0x')
  if (number === undefined) throw new Error(`The contract did not answer ${what}.`)
  return number
}

/** An ERC-20 balance or a count of ERC-721 tokens; with `id`, the copies of one ERC-1155 token. */
export async function fetchHolding(holder: Holder, id?: bigint, signal?: AbortSignal): Promise<bigint> {
  const call = id === undefined ? encodeCall(balanceOf, [holder.owner]) : encodeCall(copiesOf, [holder.owner, id])
  const [answer] = await callEach(holder, [call], signal)
  return numberIn(answer, 'balanceOf')
}

/** Lists an owner's ids in an ERC-721 that is enumerable. */
export async function listIds(holder: Holder, count: bigint, signal?: AbortSignal): Promise<HeldIds> {
  const length = Math.min(Number(count), MAX_IDS)
  const calls = Array.from({ length }, (_, index) => encodeCall(tokenOfOwnerByIndex, [holder.owner, BigInt(index)]))
  const answers = await callEach(holder, calls, signal)
  return { ids: answers.map((answer) => numberIn(answer, 'tokenOfOwnerByIndex')), isCut: count > MAX_IDS }
}

export function idsIn({ topics, data }: ChainLog): readonly AbiValue[] {
  if (topics[0] === TRANSFER_TOPIC) return topics[3] ? [BigInt(topics[3])] : []
  if (topics[0] === TRANSFER_SINGLE) return size(data) >= 32 ? [BigInt(data.slice(0, 66))] : []
  const batch = readReturnData(parseParams('uint256[], uint256[]'), data)
  return batch.status === 'values' ? (batch.values[0] as bigint[]) : []
}

/** The ids that the owner was last sent and still holds. It asks for the whole history at once, which an RPC may refuse. */
export async function searchIds(holder: Holder, standard: NftStandard, signal: AbortSignal): Promise<HeldIds> {
  const { rpc, token, owner } = holder
  const to = pad(owner.toLowerCase() as Hex)
  const isUnique = standard === 'ERC-721'
  const filters = isUnique
    ? [[TRANSFER_TOPIC, null, to]]
    : [TRANSFER_SINGLE, TRANSFER_BATCH].map((id) => [id, null, null, to])
  const range = { from: 0, to: Number((await fetchHead(rpc, { signal })).number) }
  const logs = await Promise.all(filters.map((topics) => fetchLogs(rpc, token, topics, range, signal)))
  const newestFirst = logs.flat().sort((a, b) => b.blockNumber - a.blockNumber)
  const received = [...new Set(newestFirst.flatMap(idsIn) as bigint[])]

  const checked = received.slice(0, MAX_IDS)
  const calls = checked.map((id) => (isUnique ? encodeCall(ownerOf, [id]) : encodeCall(copiesOf, [owner, id])))
  const answers = await callEach(holder, calls, signal)
  const isHeld = (answer: Hex = '0x'): boolean =>
    isUnique ? addressIn(answer)?.toLowerCase() === owner.toLowerCase() : Boolean(wordIn(answer))
  const ids = checked.filter((_, index) => isHeld(answers[index])).sort((a, b) => (a < b ? -1 : 1))
  return { ids, isCut: received.length > MAX_IDS }
}
