import { type ReactNode, useContext, useMemo } from 'react'
import type { Address } from 'viem'
import { foundName, knownWith } from '@/core/contract/names/names'
import type { NameTargets } from '@/core/contract/names/nameTargets'
import { tokensMoved } from '@/core/explain/tokensMoved'
import { isPublic } from '@/hooks/isPublic'
import { type Naming, NamingContext } from '@/hooks/naming'
import { OpenContractContext } from '@/hooks/openContract'
import { useFoundNames } from '@/hooks/useFoundNames'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useMarkClaimedNames } from '@/hooks/useMarkClaimedNames'
import { useNetwork } from '@/hooks/useNetwork'
import { knownContracts } from '@/store/contracts'
import { addressLabel, savedFoundName } from '@/store/labels'
import { addressId } from '@/store/schemas'

interface NamesProviderProps {
  /** It must keep its identity. */
  targets: NameTargets
  mined?: boolean
  children: ReactNode
}

/** Draws its children at once, and again as names are found for what they show. */
export function NamesProvider({ targets, mined, children }: NamesProviderProps): ReactNode {
  const network = useNetwork()
  const saved = useKnownAbis()
  const open = useContext(OpenContractContext)
  const { names, isSearching, retry } = useFoundNames(targets, saved, mined)
  useMarkClaimedNames(useMemo(() => [...targets.contracts.keys()], [targets]))
  const { abis, tokens, guesses } = names
  const known = useMemo(
    () => knownWith(saved, targets, { abis, tokens, guesses }),
    [saved, targets, abis, tokens, guesses],
  )
  const tokenMoved = useMemo(() => tokensMoved(targets), [targets])

  const naming = useMemo((): Naming => {
    const { chainId } = network
    const found = (address: Address) => foundName(address, targets, names) ?? savedFoundName(chainId, address)
    function layoutOf(address: Address): unknown {
      const isOpen = address === (open?.implementations?.at(-1) ?? open?.address)
      const given = knownContracts.get().get(addressId(chainId, address))?.storageLayout
      return (isOpen && open?.storageLayout) || given || names.abis.get(address)?.storageLayout
    }
    const isUndescribed = (address: Address): boolean =>
      !saved.forAddress(address)[0]?.functions.some(({ isGuessed }) => !isGuessed)
    return {
      ...{ network, known, targets, names, tokenMoved, isSearching, retry, layoutOf },
      labelOf: (address) => addressLabel(chainId, address),
      foundName: found,
      lacksAbi: isPublic(network) && [...targets.contracts.keys()].some(isUndescribed),
    }
  }, [network, saved, open, known, targets, names, tokenMoved, isSearching, retry])
  return <NamingContext value={naming}>{children}</NamingContext>
}
