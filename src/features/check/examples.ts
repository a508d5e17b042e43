import { type Address, encodeFunctionData, erc20Abi, maxUint256, parseEther } from 'viem'
import { typedDataJson } from '@/core/abi/typedData/typedData'
import type { Network } from '@/core/chain/network'
import { fetchSafe } from '@/core/chain/safe/safeState'
import { NO_REFUND, safeTypedData } from '@/core/chain/safe/safeTransaction'
import { preparePermit } from '@/core/contract/preparePermit'

const STRANGER = '0x1111111111111111111111111111111111111111'

/** What a phishing site asks for: all of an account's tokens. */
export async function examplePermit(network: Network, token: Address, owner: Address): Promise<string> {
  const { typedData } = await preparePermit(network, token, { owner, spender: STRANGER, allowance: maxUint256 })
  return typedDataJson(typedData)
}

/** A payment in the demo's token, at the Safe's next nonce. */
export async function exampleSafePayment(network: Network, safe: Address, token: Address): Promise<string> {
  const state = await fetchSafe(network.rpc, safe)
  if (!state) throw new Error('The demo’s Safe is no longer on this chain.')
  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [STRANGER, parseEther('100')] })
  const call = { ...NO_REFUND, to: token, value: 0n, data, operation: 0 } as const
  return typedDataJson(safeTypedData({ ...call, chainId: network.chainId, safe, nonce: state.nonce }, state.version))
}
