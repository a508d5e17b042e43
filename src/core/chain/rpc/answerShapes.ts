import { isObject } from '../../lib/json'
import type { RpcRequest } from './rpc'
import { RpcError } from './rpcError'

// These are plain predicates rather than schemas, since a schema would copy every log of a long scan.
type Shape = (value: unknown) => boolean

function text(pattern: RegExp): Shape {
  return (value) => typeof value === 'string' && pattern.test(value)
}

function maybe(shape: Shape): Shape {
  return (value) => value === undefined || value === null || shape(value)
}

function listOf(shape: Shape): Shape {
  return (value) => Array.isArray(value) && value.every(shape)
}

function fields(shapes: Record<string, Shape>): Shape {
  const entries = Object.entries(shapes)
  return (value) => isObject(value) && entries.every(([name, shape]) => shape(value[name]))
}

const hex = text(/^0x[\da-f]*$/i)
const hash = text(/^0x[\da-f]{64}$/i)
const address = text(/^0x[\da-f]{40}$/i)
const digits = text(/^(0x[\da-f]{1,64}|\d+)$/i)
const bytes: Shape = (value) => hex(value) && String(value).length % 2 === 0
/** A few nodes write some quantities in decimal, or as JSON numbers. */
const quantity: Shape = (value) => digits(value) || (Number.isSafeInteger(value) && Number(value) >= 0)

/** Only some chains have these fields. TRON writes `0x` for one that it does not know. */
function optionalQuantities(names: string): Record<string, Shape> {
  const shape = maybe((value) => value === '0x' || quantity(value))
  return Object.fromEntries(names.split(' ').map((name) => [name, shape]))
}

const logFields = { address, topics: listOf(hex), data: hex }
const minedLog = fields({
  ...logFields,
  blockNumber: quantity,
  logIndex: quantity,
  blockHash: hex,
  transactionHash: hex,
})

const transaction = fields({
  hash,
  from: address,
  to: maybe(address),
  input: hex,
  value: quantity,
  gas: quantity,
  nonce: quantity,
  feeCurrency: maybe(address),
  accessList: maybe(listOf(fields({ address, storageKeys: listOf(hex) }))),
  authorizationList: maybe(listOf(fields({ address, nonce: quantity }))),
  blobVersionedHashes: maybe(listOf(hash)),
  ...optionalQuantities('blockNumber gasPrice mint'),
})

/** Types above 4 are a chain's own, and may lack the usual fields. One of them must not spoil its whole block. */
const chainsOwnTransaction = fields({ hash, from: address, type: (type) => Number(type) > 4 })

const receipt = fields({
  transactionHash: hash,
  blockHash: maybe(hex),
  gasUsed: quantity,
  contractAddress: maybe(address),
  logs: listOf(fields(logFields)),
  ...optionalQuantities('status blockNumber effectiveGasPrice blobGasUsed blobGasPrice'),
  ...optionalQuantities('l1Fee operatorFeeScalar operatorFeeConstant daFootprintGasScalar'),
})

const headerFields = {
  number: quantity,
  hash,
  parentHash: hash,
  timestamp: quantity,
  miner: maybe(address),
  ...optionalQuantities('gasLimit baseFeePerGas difficulty mixHash slotNumber l1BlockNumber'),
}
const header = fields(headerFields)
const fullBlock = fields({
  ...headerFields,
  transactions: listOf((each) => transaction(each) || chainsOwnTransaction(each)),
})

const SHAPES = new Map<string, Shape>(
  Object.entries({
    eth_accounts: listOf(address),
    eth_blockNumber: quantity,
    eth_call: bytes,
    eth_estimateGas: quantity,
    eth_gasPrice: quantity,
    eth_getBalance: quantity,
    eth_getBlockByNumber: maybe(header),
    eth_getBlockReceipts: maybe(listOf(fields({ logs: listOf(minedLog) }))),
    eth_getCode: hex,
    eth_getLogs: listOf(minedLog),
    eth_getStorageAt: text(/^0x[\da-f]{0,64}$/i),
    eth_getTransactionByHash: maybe(transaction),
    eth_getTransactionCount: quantity,
    eth_getTransactionReceipt: maybe(receipt),
    eth_maxPriorityFeePerGas: quantity,
  }),
)

/** An answer that does not have its method's shape. Another endpoint may do better. */
export class MalformedAnswer extends RpcError {
  constructor(method: string, host: string) {
    super('other', `The node gave no usable answer to ${method}. Check the RPC at ${host}.`)
  }
}

/**
 * Gives the answer if the fields that Callboard reads have their shapes, and otherwise an error in its place. The
 * methods that a node need not serve, such as tracers, are left to their callers, which do without them.
 */
export function checkedAnswer({ method, params }: RpcRequest, answer: unknown, host: string): unknown {
  const shape = method === 'eth_getBlockByNumber' && params?.[1] ? maybe(fullBlock) : SHAPES.get(method)
  return answer instanceof RpcError || !shape || shape(answer) ? answer : new MalformedAnswer(method, host)
}
