import type { Call } from '../call'
import { estimateGasFee } from '../gasFee'
import type { Fee, FeePart } from '../network'
import type { RequestOptions, Rpc } from '../rpc/rpc'
import type { RpcReceipt, RpcTransaction } from '../transactions'
import { askFamilies, families } from './families'
import type { ReceiptLog, TokenFee } from './family'

/** What a sender paid: `fee` in the native currency or `tokenFee`, or neither where the node gives no price. */
export interface PaidFee {
  fee?: bigint
  /** What `fee` is made of, where that is more than gas. */
  feeParts?: FeePart[]
  tokenFee?: TokenFee
}

function sumUp(gasCost: bigint, extras: readonly FeePart[]): Pick<Fee, 'cost' | 'parts'> {
  const parts = [{ label: 'gas', amount: gasCost }, ...extras.filter(({ amount }) => amount > 0n)]
  return { cost: parts.reduce((sum, { amount }) => sum + amount, 0n), ...(parts.length > 1 && { parts }) }
}

export function feePaid(tx: RpcTransaction, receipt: RpcReceipt): PaidFee {
  if (receipt.fee) return { fee: BigInt(receipt.fee) }
  const tokenFee = askFamilies((family) => family.tokenFee?.(tx, receipt))
  if (tokenFee) return { tokenFee }
  // Older receipts lack the price, which is then the transaction's own.
  const price = receipt.effectiveGasPrice ?? tx.gasPrice
  if (!price) return {}
  const extras = families.flatMap((family) => family.extraFees?.(receipt) ?? [])
  const { cost, parts } = sumUp(BigInt(receipt.gasUsed) * BigInt(price), extras)
  return { fee: cost, feeParts: parts }
}

/** A receipt's logs without those that record the fee. Where that is uncertain, each possibility, the likeliest first. */
export function logsOfCall(tx: RpcTransaction, receipt: RpcReceipt): ReceiptLog[][] {
  const feeLogs = askFamilies((family) => family.feeLogs?.(tx, receipt)) ?? []
  return [...feeLogs, []].map((ofFee: ReceiptLog[]) => receipt.logs.filter((log) => !ofFee.includes(log)))
}

/** Gas times its price, and whatever the chain charges on top. */
export async function estimateWholeFee(rpc: Rpc, call: Call, options?: RequestOptions): Promise<Fee> {
  const estimating = estimateGasFee(rpc, call, options)
  const gas = estimating.then((fee) => fee.gas)
  const asking = families.map((family) => family.estimateExtraFees?.(rpc, call, gas, options) ?? [])
  const [{ cost }, limit, ...extras] = await Promise.all([estimating, gas, ...asking])
  return { gas: limit, ...sumUp(cost, extras.flat()) }
}
