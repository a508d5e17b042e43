import { useEffect, useMemo } from 'react'
import type { Address } from 'viem'
import { emptyAbi } from '@/abi/mergeAbis'
import { visibleText } from '@/abi/visibleText'
import { useAddressLabel } from '@/features/address/addressText'
import { useNetwork } from '@/features/network/NetworkContext'
import { shortAbiLinkParam } from '@/features/share/callLink'
import { useItem } from '@/store/collection'
import { knownContracts, saveContract } from '@/store/contracts'
import { currentLink, setLinkParams, useVisit } from '@/store/location'
import { addressId } from '@/store/schemas'
import type { OpenContract } from './OpenContract'
import { type OwnAbi, useOwnAbi } from './useOwnAbi'
import { useToken, useTokenUnit } from './useToken'

/** Puts together what is known of the contract at an address. */
export function useOpenContract(address: Address): { contract: OpenContract; own: OwnAbi } {
  const { chainId } = useNetwork()
  const own = useOwnAbi(address)
  const saved = useItem(knownContracts, addressId(chainId, address))
  const tokenName = useToken(address)?.name?.slice(0, 60)
  const token = useTokenUnit(address)
  const name = useAddressLabel(address) ?? (tokenName ? visibleText(tokenName) : 'Contract')
  const abi = own.abi ?? emptyAbi
  const needsName = saved !== undefined && saved.name === undefined
  const visit = useVisit()

  useEffect(() => {
    if (needsName && tokenName) void saveContract(chainId, address, { name: tokenName })
  }, [needsName, tokenName, chainId, address])

  // The address bar then holds a link that opens on a clean browser. A project's ABI changes too often for that.
  // biome-ignore lint/correctness/useExhaustiveDependencies: each visit brings a new link.
  useEffect(() => {
    if (own.abi && own.source !== 'project' && !currentLink.get().params.abi)
      setLinkParams({ abi: shortAbiLinkParam(own.abi) })
  }, [own.abi, own.source, visit])

  const contract = useMemo((): OpenContract => ({ address, name, abi, token }), [address, name, abi, token])
  return { contract, own }
}
