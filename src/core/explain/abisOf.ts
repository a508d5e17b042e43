import type { Address } from 'viem'
import { wellKnownAbi } from '../abi/known/wellKnown'
import type { KnownAbis } from '../abi/knownAbis'
import { emptyAbi } from '../abi/mergeAbis'
import type { ContractAbi } from '../abi/model'
import type { KnownLayer } from '../contract/knownLayer'

export interface DescribedContract {
  address: Address
  abi: ContractAbi
  /** The name is shown beside the address. */
  name?: string
  /** The layers that `resolveContract` gave. What was found for them is not looked up again. */
  layers?: readonly KnownLayer[]
}

/** What to decode with, given these contracts and no saved ones. */
export function abisOf(contracts: readonly DescribedContract[]): KnownAbis {
  const others = [...contracts.map(({ abi }) => abi), wellKnownAbi()]
  return { forAddress: (address) => [contracts.find((each) => each.address === address)?.abi ?? emptyAbi, ...others] }
}
