import { type Hex, hexToBigInt } from 'viem'
import { type Call, toRpcCall } from './call'
import type { Fee } from './network'
import type { RequestOptions, Rpc } from './rpc/rpc'

export async function estimateGasFee(rpc: Rpc, call: Call, options?: RequestOptions): Promise<Fee> {
  const [gas, price] = await Promise.all([
    rpc.request<Hex>('eth_estimateGas', [toRpcCall(call)], options),
    rpc.request<Hex>('eth_gasPrice', [], options),
  ])
  return { gas: hexToBigInt(gas), cost: hexToBigInt(gas) * hexToBigInt(price) }
}
