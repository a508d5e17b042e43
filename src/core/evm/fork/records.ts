import { numberToHex } from 'viem'
import type { RpcReceipt, RpcTransaction } from '../../chain/transactions'
import { lastingLogs } from '../frames'
import type { RpcLog } from '../rpcShapes'
import type { LocalBlock } from './localChain'

const placeOf = ({ header }: LocalBlock): Pick<RpcLog, 'blockNumber' | 'blockHash' | 'transactionIndex'> => ({
  blockNumber: header.number,
  blockHash: header.hash,
  transactionIndex: '0x0',
})

/** A local block's logs, as `eth_getLogs` gives them. */
export function logsOf(block: LocalBlock): RpcLog[] {
  const { transaction, header } = block
  if (!transaction) return []
  return lastingLogs(transaction.trace.root).map(({ address, topics, data }, index) => ({
    address: address.toLowerCase() as RpcLog['address'],
    topics: [...topics],
    data,
    ...placeOf(block),
    blockTimestamp: header.timestamp,
    transactionHash: transaction.hash,
    logIndex: numberToHex(index),
    removed: false,
  }))
}

export function transactionOf(block: LocalBlock): RpcTransaction | undefined {
  if (!block.transaction) return undefined
  const { hash, from, to = null, data, value, gas, nonce } = block.transaction
  const quantities = { value: numberToHex(value), gas: numberToHex(gas), nonce: numberToHex(nonce) }
  const legacy = { type: '0x0', gasPrice: '0x0' } as const
  return { hash, from, to, input: data, ...quantities, ...legacy, ...placeOf(block) }
}

export function receiptOf(block: LocalBlock): RpcReceipt | undefined {
  if (!block.transaction) return undefined
  const { hash, from, to = null, trace } = block.transaction
  const gasUsed = numberToHex(trace.root.gasUsed)
  const identity = { transactionHash: hash, type: '0x0', from, to, cumulativeGasUsed: gasUsed } as const
  return {
    ...identity,
    ...placeOf(block),
    status: trace.root.error ? '0x0' : '0x1',
    gasUsed,
    effectiveGasPrice: '0x0',
    contractAddress: to ? null : trace.root.target,
    logs: logsOf(block),
  }
}
