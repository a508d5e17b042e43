import type { ContractAbi } from '../abi/model'
import type { Network } from '../chain/network'
import { readAddress } from '../contract/readInput'
import type { DescribedContract } from '../explain/abisOf'
import { type GivenAbi, toContractAbi } from './jsonAbi'

/** What `resolveContract` gave, or an address with an ABI. */
export interface GivenContract extends Omit<DescribedContract, 'address' | 'abi'> {
  address: string
  abi: GivenAbi | ContractAbi
}

export function describedContracts(
  network: Network,
  contracts: readonly GivenContract[] = [],
): Promise<DescribedContract[]> {
  return Promise.all(
    contracts.map(async (contract) => ({
      ...contract,
      address: await readAddress(network, 'A contract’s address', contract.address),
      abi: await toContractAbi(contract.abi),
    })),
  )
}
