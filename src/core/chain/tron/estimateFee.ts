import * as v from 'valibot'
import { type Address, size } from 'viem'
import type { Call } from '../call'
import { estimateGasFee } from '../gasFee'
import type { Fee } from '../network'
import type { RequestOptions, Rpc } from '../rpc/rpc'
import { toApiAddress } from './address'
import { askApi, countSchema } from './api'

/** About what a signed call takes besides its calldata, with the 64 bytes that the chain adds for its result. */
const ENVELOPE_BYTES = 280

const resourcesSchema = v.object({
  EnergyLimit: countSchema,
  EnergyUsed: countSchema,
  NetLimit: countSchema,
  NetUsed: countSchema,
  freeNetLimit: countSchema,
  freeNetUsed: countSchema,
})

const parametersSchema = v.object({
  chainParameter: v.array(v.object({ key: v.string(), value: v.optional(v.number(), 0) })),
})

/** The TRX that a call would burn: for the energy that the sender has not staked for, and for its bytes. */
export async function estimateFee(rpc: Rpc, call: Call & { from: Address }, options?: RequestOptions): Promise<Fee> {
  const [{ gas, cost }, held, { chainParameter }] = await Promise.all([
    estimateGasFee(rpc, call, options),
    askApi(rpc, 'wallet/getaccountresource', { address: toApiAddress(call.from) }, resourcesSchema, options),
    askApi(rpc, 'wallet/getchainparameters', {}, parametersSchema, options),
  ])
  const staked = BigInt(Math.max(0, held.EnergyLimit - held.EnergyUsed))
  const energyCost = gas > staked ? (cost / gas) * (gas - staked) : 0n

  // Bandwidth is never split: one allowance covers every byte, or every byte is paid for.
  const bytes = size(call.data) + ENVELOPE_BYTES
  const isCovered = Math.max(held.NetLimit - held.NetUsed, held.freeNetLimit - held.freeNetUsed) >= bytes
  const bytePrice = chainParameter.find(({ key }) => key === 'getTransactionFee')?.value ?? 0
  return { gas, cost: energyCost + (isCovered ? 0n : BigInt(bytes * bytePrice)), leastLimit: cost }
}
