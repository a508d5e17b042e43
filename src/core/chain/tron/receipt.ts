import * as v from 'valibot'
import { numberToHex } from 'viem'
import type { RpcReceipt } from '../transactions'
import { countSchema, nodeWords, readAnswer } from './api'

const infoSchema = v.object({
  id: v.optional(v.string()),
  fee: countSchema,
  result: v.optional(v.string()),
  resMessage: v.optional(v.string()),
  contractResult: v.optional(v.array(v.pipe(v.string(), v.regex(/^([0-9a-f]{2})*$/i))), []),
  receipt: v.optional(v.object({ result: v.optional(v.string()) }), {}),
})

const HALTS: ReadonlyMap<string, string> = new Map([
  ['OUT_OF_ENERGY', 'it ran out of energy (OUT_OF_ENERGY): the fee limit or the account’s TRX was too low'],
  ['OUT_OF_TIME', 'it ran for longer than TRON allows (OUT_OF_TIME)'],
])

function failureOf({ receipt, contractResult, resMessage }: v.InferOutput<typeof infoSchema>): RpcReceipt['failure'] {
  const { result = 'FAILED' } = receipt
  if (result === 'REVERT') return { data: `0x${contractResult[0] ?? ''}` }
  return { reason: HALTS.get(result) ?? [result, nodeWords(resMessage)].filter(Boolean).join(': ') }
}

/**
 * A JSON-RPC receipt with what `gettransactioninfobyid` adds: the TRX really burnt, and why the call failed. It is a
 * success only if both say so, and no receipt until both know the transaction.
 */
export function withOutcome(receipt: RpcReceipt, json: unknown): RpcReceipt | null {
  const info = readAnswer('wallet/gettransactioninfobyid', infoSchema, json)
  if (`0x${info.id}`.toLowerCase() !== receipt.transactionHash.toLowerCase()) return null
  // A plain transfer has no result at all.
  const hasFailed = info.result === 'FAILED' || (info.receipt.result ?? 'SUCCESS') !== 'SUCCESS'
  return { ...receipt, fee: numberToHex(info.fee), ...(hasFailed && { status: '0x0', failure: failureOf(info) }) }
}
