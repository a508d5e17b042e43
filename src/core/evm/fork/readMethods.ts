import { type Address, type Hash, type Hex, numberToHex } from 'viem'
import type { Rpc } from '../../chain/rpc/rpc'
import { RpcError } from '../../chain/rpc/rpcError'
import { smaller } from '../../lib/bigint'
import type { RpcLog } from '../rpcShapes'
import type { RpcOverrides } from '../state/overrides'
import { balanceKey, codeKey, nonceKey, type StateKey, storageKey } from '../state/stateKey'
import { type CallRequest, call, estimateGas, type Place, withOverrides } from './localCalls'
import type { LocalBlock, LocalChain } from './localChain'
import { type LogFilter, matchesFilter } from './logFilter'
import { logsOf, receiptOf, transactionOf } from './records'

interface Request {
  method: string
  params: readonly unknown[]
  signal?: AbortSignal
}

/** Answers a request that changes nothing. Only a method named here is ever passed upstream, and only about the past. */
export async function answerRead(chain: LocalChain, upstream: Rpc | undefined, request: Request): Promise<unknown> {
  const { method, params, signal } = request
  const head = BigInt(chain.head.number)
  const forward = async <Result>(forwarded = params): Promise<Result | null> =>
    upstream ? upstream.request<Result>(method, forwarded, { signal }) : null

  function numberOf(tag: unknown = 'latest'): bigint {
    if (tag === 'earliest') return 0n
    if (['latest', 'pending', 'safe', 'finalized'].includes(String(tag))) return head
    if (typeof tag === 'string' && /^0x[0-9a-f]{1,16}$/i.test(tag)) return BigInt(tag)
    throw new RpcError('unsupported', 'A rehearsal knows blocks by number only.')
  }

  function atBlock(tag: unknown, answer: (place: Place) => Promise<unknown>): Promise<unknown> {
    const number = numberOf(tag)
    if (number < chain.baseNumber) return forward()
    if (number > head) throw new RpcError('behind', `This rehearsal has no block ${number} yet.`)
    const { header } = chain.blockAt(number) ?? chain.base
    return answer({ chain, header, state: chain.stateAt(number), signal })
  }

  const value = (key: StateKey, tag: unknown): Promise<unknown> =>
    atBlock(tag, async ({ state }) => (await state.load([key], signal))[0])

  function execute(action: typeof call): Promise<unknown> {
    const [asked, tag, state, block] = params as [CallRequest, unknown, RpcOverrides['state']?, RpcOverrides['block']?]
    return atBlock(tag, (place) => action(asked, state ? withOverrides(place, { state, block }) : place))
  }

  /** What the real chain mined after the fork never happened here. */
  async function fromThePast(field: 'number' | 'blockNumber'): Promise<unknown> {
    const found = await forward<Partial<Record<typeof field, Hex | null>>>()
    const number = found?.[field]
    return number && BigInt(number) <= chain.baseNumber ? found : null
  }

  function withTransactions(block: LocalBlock): unknown {
    return params[1] ? { ...block.header, transactions: [transactionOf(block)].filter(Boolean) } : block.header
  }

  async function logs(filter: LogFilter): Promise<RpcLog[]> {
    const local = (blocks: LocalBlock[]): RpcLog[] => blocks.flatMap(logsOf).filter((log) => matchesFilter(log, filter))
    if (filter.blockHash) {
      const own = chain.blockWithHash(filter.blockHash)
      if (own) return local([own])
      return ((await forward<RpcLog[]>()) ?? []).filter(({ blockNumber }) => BigInt(blockNumber) <= chain.baseNumber)
    }
    const [from, to] = [numberOf(filter.fromBlock), numberOf(filter.toBlock)]
    const own = local(chain.blocks.filter(({ header }) => BigInt(header.number) >= from && BigInt(header.number) <= to))
    const range = { fromBlock: numberToHex(from), toBlock: numberToHex(smaller(to, chain.baseNumber)) }
    const past = from <= chain.baseNumber ? await forward<RpcLog[]>([{ ...filter, ...range }]) : null
    return [...(past ?? []), ...own]
  }

  const [first, second, third] = params
  const holding = (hash: unknown): LocalBlock | undefined =>
    chain.blocks.find(({ transaction }) => transaction?.hash === (hash as Hash).toLowerCase())

  switch (method) {
    case 'eth_chainId':
      return numberToHex(chain.chainId)
    case 'eth_blockNumber':
      return chain.head.number
    case 'eth_gasPrice':
    case 'eth_maxPriorityFeePerGas':
      return '0x0'
    case 'eth_getBalance':
      return value(balanceKey(first as Address), second)
    case 'eth_getTransactionCount':
      return value(nonceKey(first as Address), second)
    case 'eth_getCode':
      return value(codeKey(first as Address), second)
    case 'eth_getStorageAt':
      return value(storageKey(first as Address, second as Hex), third)
    case 'eth_call':
      return execute(call)
    case 'eth_estimateGas':
      return execute(estimateGas)
    case 'eth_getLogs':
      return logs(first as LogFilter)
    case 'eth_getBlockByNumber': {
      const number = numberOf(first)
      const block = chain.blockAt(number)
      if (block) return withTransactions(block)
      if (number === chain.baseNumber && !(second && upstream)) return chain.base.header
      return number > head ? null : forward([numberToHex(number), second])
    }
    case 'eth_getBlockByHash': {
      const block = chain.blockWithHash(first as Hash)
      if (block) return withTransactions(block)
      return !upstream && first === chain.base.header.hash ? chain.base.header : fromThePast('number')
    }
    case 'eth_getTransactionByHash':
    case 'eth_getTransactionReceipt': {
      const block = holding(first)
      if (!block) return fromThePast('blockNumber')
      return method === 'eth_getTransactionByHash' ? transactionOf(block) : receiptOf(block)
    }
    default:
      throw new RpcError('unsupported', `A rehearsal does not serve ${method}.`, { code: -32601 })
  }
}
