import { useContext, useMemo } from 'react'
import { wellKnownAbi } from '@/core/abi/known/wellKnown'
import type { KnownAbis } from '@/core/abi/knownAbis'
import { emptyAbi } from '@/core/abi/mergeAbis'
import type { ContractAbi } from '@/core/abi/model'
import { readableAbi } from '@/core/abi/serialization/parseAbi'
import { knownContracts } from '@/store/contracts'
import { fetchedAbis } from '@/store/inspections'
import { addressId } from '@/store/schemas'
import { NamingContext } from './naming'
import { OpenContractContext } from './openContract'
import { useNetwork } from './useNetwork'
import { useObservable } from './useObservable'

export function useKnownAbis(): KnownAbis {
  const { chainId } = useNetwork()
  const contracts = useObservable(knownContracts)
  const fetched = useObservable(fetchedAbis)
  const { address: openAddress, abi: openAbi } = useContext(OpenContractContext) ?? {}
  const naming = useContext(NamingContext)

  const saved = useMemo((): KnownAbis => {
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
  return naming?.known ?? saved
}
