import type { Network } from '../../chain/network'
import * as contract from '../../contract/resolveContract'
import { abiText, type GivenAbi, type JsonAbi, toJsonAbi } from '../jsonAbi'

export interface ResolveOptions extends Omit<contract.ResolveOptions, 'abi'> {
  /** Your own ABI, which nothing found replaces. */
  abi?: GivenAbi
}

export interface ResolveParameters extends ResolveOptions {
  address: string
}

export interface ResolvedWithJsonAbi extends contract.ResolvedContract {
  /** `abi` as viem takes it. Functions that are known only by their selector are left out. */
  jsonAbi: JsonAbi
}

export function resolveContract(network: Network, parameters: ResolveParameters): Promise<ResolvedWithJsonAbi>
export function resolveContract(
  network: Network,
  address: string,
  options?: ResolveOptions,
): Promise<ResolvedWithJsonAbi>
export async function resolveContract(
  network: Network,
  first: string | ResolveParameters,
  options?: ResolveOptions,
): Promise<ResolvedWithJsonAbi> {
  const { address, abi, ...rest } = typeof first === 'string' ? { ...options, address: first } : first
  const resolved = await contract.resolveContract(network, address, { ...rest, abi: abi && abiText(abi) })
  return { ...resolved, jsonAbi: toJsonAbi(resolved.abi) }
}
