import { useContext, useMemo } from 'react'
import type { Address } from 'viem'
import { wellKnownAbi } from '@/core/abi/known/wellKnown'
import { emptyAbi } from '@/core/abi/mergeAbis'
import type { ContractAbi } from '@/core/abi/model'
import { readableAbi } from '@/core/abi/text/parseAbi'
import { useNetwork } from '@/features/network/NetworkContext'
import { knownContracts } from '@/store/contracts'
import { fetchedAbis } from '@/store/inspections'
import { useObservable } from '@/store/observable'
import { addressId } from '@/store/schemas'
import { OpenContractContext } from './OpenContract'

export interface KnownAbis {
  /** What to decode with, best first: the address's own ABI (empty if unknown), every other saved or fetched one, the well-known set. */
  forAddress(address: Address | undefined, chainId?: number): readonly ContractAbi[]
}

export function useKnownAbis(): KnownAbis {
  const { chainId } = useNetwork()
  const contracts = useObservable(knownContracts)
  const fetched = useObservable(fetchedAbis)
  const { address: openAddress, abi: openAbi } = useContext(OpenContractContext) ?? {}

  return useMemo(() => {
    let others: ContractAbi[] | undefined
    return {
      forAddress(address, onChain = chainId) {
        others ??= [
          ...(openAbi ? [openAbi] : []),
          ...new Set([...contracts.values(), ...fetched.values()].flatMap(({ abi }) => readableAbi(abi))),
          wellKnownAbi(),
        ]
        const isOpen = onChain === chainId && address?.toLowerCase() === openAddress?.toLowerCase()
        const id = address ? addressId(onChain, address) : ''
        const own = (isOpen && openAbi) || readableAbi(contracts.get(id)?.abi ?? fetched.get(id)?.abi)[0]
        return [own || emptyAbi, ...others]
      },
    }
  }, [chainId, contracts, fetched, openAddress, openAbi])
}
