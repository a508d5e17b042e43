import { useQuery } from '@tanstack/react-query'
import { useEffect, useMemo } from 'react'
import type { Address } from 'viem'
import { presetWithText } from '@/core/abi/known/presets'
import { mergeAbis } from '@/core/abi/mergeAbis'
import type { ContractAbi } from '@/core/abi/model'
import { abiFromText } from '@/core/abi/serialization/parseAbi'
import { serializeAbi } from '@/core/abi/serialization/serializeAbi'
import { errorMessage } from '@/core/lib/errorMessage'
import { linkAbiQuery } from '@/hooks/queries/linkAbi'
import { useLinkParam } from '@/hooks/useLink'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { knownContracts, type SavedContract, savedContracts } from '@/store/contracts'
import { addressId } from '@/store/schemas'

/** The ABI that the user brought: the saved one, or a link's. */
export interface OwnAbi {
  isLoading: boolean
  abi?: ContractAbi
  source?: SavedContract['abiSource']
  /** The link's ABI, when it is on screen in place of a different saved one. */
  unsavedText?: string
  problem?: string
}

function choose(saved: SavedContract | undefined, linkText: string | undefined): Omit<OwnAbi, 'isLoading'> {
  const linked = linkText === undefined ? undefined : abiFromText(linkText)
  const linkSource = linkText && presetWithText(linkText) ? 'preset' : 'link'
  if (!saved?.abi) return { abi: linked, source: linked && linkSource }
  try {
    const abi = abiFromText(saved.abi)
    const addsNothing = !linked || serializeAbi(mergeAbis([abi, linked])) === serializeAbi(abi)
    return addsNothing ? { abi, source: saved.abiSource } : { abi: linked, source: linkSource, unsavedText: linkText }
  } catch (error) {
    return {
      abi: linked,
      source: linked && linkSource,
      problem: `The saved ABI cannot be read. ${errorMessage(error)}`,
    }
  }
}

/** Also saves the contract on its first opening. A link's ABI is saved only where there is none. */
export function useOwnAbi(address: Address): OwnAbi {
  const { chainId } = useNetwork()
  const id = addressId(chainId, address)
  const saved = useItem(knownContracts, id)
  const param = useLinkParam('abi')
  const link = useQuery(linkAbiQuery(param))
  const linkText = link.data

  useEffect(() => {
    if (!linkText || knownContracts.get().get(id)?.abi) return
    const abiSource = presetWithText(linkText) ? 'preset' : 'link'
    void savedContracts.update(id, (stored) =>
      stored?.abi ? stored : { ...stored, chainId, address, abi: linkText, abiSource },
    )
  }, [id, chainId, address, linkText])

  const chosen = useMemo(() => choose(saved, linkText), [saved, linkText])
  return {
    ...chosen,
    isLoading: link.isLoading,
    problem: link.error ? `The link’s ABI cannot be read. ${link.error.message}` : chosen.problem,
  }
}
