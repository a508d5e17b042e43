// The package's public API. The package suite joins the examples, in order, and runs them on the demo contracts.

import * as explaining from './library/actions/explainTrace'
import * as preparing from './library/actions/prepareCall'
import * as previewing from './library/actions/previewCalls'
import * as reading from './library/actions/readFunction'
import * as resolving from './library/actions/resolveContract'
import * as reviewing from './library/actions/reviewRequest'
import * as tracing from './library/actions/traceTransaction'
import * as connecting from './library/connect'

export { AbiError } from './abi/abiError'
export { RequestError } from './abi/typedData/jsonValues'
export type { Call } from './chain/call'
export { LookupError } from './chain/lookups/fetchJson'
export type { Network } from './chain/network'
export { RpcError } from './chain/rpc/rpcError'
export { InputError } from './contract/readInput'
export type { ResolvedContract } from './contract/resolveContract'
export { EngineError } from './evm/errors'
export type { Overrides } from './evm/state/overrides'
export type { Trace } from './evm/trace'
export { CallboardError } from './lib/callboardError'
export type { ApprovalsJson, CheckJson, ControlJson, PreviewJson, ReadJson, TxJson } from './library/commandJson'
export type { Explanation } from './library/explainTrace'
export type { JsonAbi } from './library/jsonAbi'
export type { RequestReview } from './library/requestReview'
export type { ExplainedWarning as Warning } from './review/rules/warning'

/**
 * Gives the network that the other functions take, from an RPC URL, a viem client, an EIP-1193 provider, or a chain's
 * id or name.
 * @example
 * const network = await connect({ rpcUrl: 'http://127.0.0.1:8545' })
 */
export const connect = connecting.connect

/**
 * Finds an address's ABI: follows proxies, recognises standards, and guesses the rest from the bytecode.
 * It asks Sourcify only with `lookups: true`. The result's `jsonAbi` is the one that viem takes.
 * @example
 * const token = await resolveContract(network, { address: '0xe7f1725E7734CE288F8367e1Bb143E90bb3F0512' })
 * console.log(token.sources[0]) // ERC-20 preset
 */
export const resolveContract = resolving.resolveContract

/**
 * Encodes a call from values as viem takes them, or from text as a form does:
 * units, ENS names and `me` all work, and nothing is rounded.
 * @example
 * const from = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266'
 * const { call } = await prepareCall(network, { ...token, fn: 'mint(address,uint256)', args: ['me', '2.5 DUSD'], from })
 */
export const prepareCall = preparing.prepareCall

/**
 * Runs a call with `eth_call` and decodes the result. A revert is a result; a failing RPC is thrown.
 * @example
 * const result = await readFunction(network, { ...token, fn: 'decimals' })
 * if (result.status === 'values') console.log(result.values) // [ 6n ]
 */
export const readFunction = reading.readFunction

/**
 * Runs calls in order in a local EVM, on the chain's state, and gives a trace of each. Nothing is signed or sent.
 * @example
 * const preview = await previewCalls(network, { calls: [call] })
 * console.log(preview.calls[0].check) // agrees
 */
export const previewCalls = previewing.previewCalls

/**
 * Says what a trace means: its outcome, gains and losses in token units, warnings, and decoded call tree.
 * @example
 * const { status, changes } = await explainTrace(network, { trace: preview.calls[0].trace, contracts: [token] })
 * console.log(status, changes[0].amount) // success 2500000n
 */
export const explainTrace = explaining.explainTrace

/**
 * Traces a mined transaction, by the node's tracer, a replay or its receipt: the fullest that agrees with the receipt.
 * @example
 * const block = await network.rpc.request<{ transactions: `0x${string}`[] }>('eth_getBlockByNumber', ['0x1', false])
 * const found = await traceTransaction(network, { hash: block.transactions[0] })
 * if (found.state === 'mined') console.log(found.trace.root.kind) // create
 */
export const traceTransaction = tracing.traceTransaction

/**
 * Says what a request would do before it is signed, as Check does: its actions, warnings, preview and digests.
 * It takes pasted text, or what a wallet is asked.
 * @example
 * const misdirected = { ...call, to: '0x70997970C51812dc3A010C7d01b50e0d17dc79C8' }
 * const review = await reviewRequest(network, { method: 'eth_sendTransaction', params: [misdirected] })
 * console.log(review.warnings[0].kind) // noCode
 */
export const reviewRequest = reviewing.reviewRequest
