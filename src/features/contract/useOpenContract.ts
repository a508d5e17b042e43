import { useEffect, useMemo } from 'react'
import type { Address } from 'viem'
import type { AddressKind } from '@/core/chain/inspect/inspectAddress'
import type { AbiPart } from '@/core/contract/abiParts'
import { NAME_SOURCES } from '@/core/contract/names/foundNameText'
import { claimedName } from '@/core/contract/names/names'
import { storageLayoutOf } from '@/core/contract/storageLayout'
import { shortAbiLinkParam } from '@/core/formats/links/callLink'
import type { LinkTarget } from '@/core/formats/links/linkTarget'
import { visibleText } from '@/core/lib/visibleText'
import type { OpenContract } from '@/hooks/openContract'
import { useAddressLabel } from '@/hooks/useAddressLabel'
import { useVisit } from '@/hooks/useLink'
import { useMarkClaimedNames } from '@/hooks/useMarkClaimedNames'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { useToken, useTokenUnit } from '@/hooks/useToken'
import { knownContracts, type SavedContract, saveContract } from '@/store/contracts'
import { currentLink, setLinkParams } from '@/store/location'
import { addressId } from '@/store/schemas'
import { abiSourceText } from './abiSourceText'
import { type Resolution, useResolution } from './identity/useResolution'
import { type OwnAbi, useOwnAbi } from './useOwnAbi'

const PLAIN_NAMES: Record<AddressKind, string> = {
  nothing: 'Address',
  precompile: 'Precompile',
  account: 'Account',
  delegated: 'Account',
  contract: 'Contract',
}

export interface Opened {
  contract: OpenContract
  own: OwnAbi
  resolution: Resolution
  /** The link as it was followed, before the page changed any of it. */
  target: LinkTarget
}

/** What the contract is called by its token facts, or else by the ABI found for its innermost code. */
function useFoundName(
  address: Address,
  { layers, inspection, areLayersSettled }: Resolution,
): Pick<SavedContract, 'name' | 'nameSource'> {
  const token = useToken(address)
  const last = layers.at(-1)
  const isNamesake = token && areLayersSettled && last?.link?.kind !== 'diamond'
  if (inspection?.kind === 'delegated') return {}
  if (token?.name) return { name: claimedName(token), nameSource: 'claimed' }
  return isNamesake && last?.found ? { name: last.found.name, nameSource: NAME_SOURCES[last.found.source] } : {}
}

/** Puts together what is known of the contract at an address. */
export function useOpenContract(address: Address): Opened {
  const { chainId, ephemeral } = useNetwork()
  const own = useOwnAbi(address)
  const visit = useVisit()
  const target = useMemo((): LinkTarget => ({ visit, params: currentLink.get().params }), [visit])
  const ownPart = useMemo(
    (): AbiPart | undefined => own.abi && { abi: own.abi, label: abiSourceText(own.abi, own.source), kind: 'own' },
    [own.abi, own.source],
  )
  const resolution = useResolution(address, { own: ownPart, isOwnLoading: own.isLoading, linked: target.params.fn })
  const { abi, sharedAbi, layers, inspection } = resolution
  const id = addressId(chainId, address)
  const saved = useItem(knownContracts, id)
  const token = useTokenUnit(address)
  const found = useFoundName(address, resolution)
  const label = useAddressLabel(address)
  const unlabelled = saved?.name ? saved : found
  const name = label ?? (unlabelled.name ? visibleText(unlabelled.name) : PLAIN_NAMES[inspection?.kind ?? 'contract'])
  const nameSource = label || !unlabelled.name ? undefined : unlabelled.nameSource

  const isWorthSaving = inspection?.kind === 'contract' && !ephemeral
  useEffect(() => {
    if (isWorthSaving && !knownContracts.get().has(id)) void saveContract(chainId, address)
  }, [isWorthSaving, id, chainId, address])

  useMarkClaimedNames(useMemo(() => [address], [address]))
  const needsName = saved !== undefined && saved.name === undefined && !ephemeral
  useEffect(() => {
    if (needsName && found.name) void saveContract(chainId, address, { name: found.name, nameSource: found.nameSource })
  }, [needsName, found.name, found.nameSource, chainId, address])

  // The address bar then holds a link that opens on a clean browser. A project's ABI changes too often for that.
  // biome-ignore lint/correctness/useExhaustiveDependencies: each visit brings a new link.
  useEffect(() => {
    if (own.abi && own.source !== 'project' && !currentLink.get().params.abi)
      setLinkParams({ abi: shortAbiLinkParam(own.abi) })
  }, [own.abi, own.source, visit])

  const behind = layers.slice(1).map((layer) => layer.address)
  // biome-ignore lint/correctness/useExhaustiveDependencies: every form renders again when this changes, so it goes by content.
  const implementations = useMemo(() => (behind.length > 0 ? behind : undefined), [behind.join()])
  const storageLayout = useMemo(
    () => storageLayoutOf(layers, { abi: own.abi, storageLayout: saved?.storageLayout }),
    [layers, own.abi, saved?.storageLayout],
  )
  const contract = useMemo(
    (): OpenContract => ({ address, name, nameSource, abi, sharedAbi, token, implementations, storageLayout }),
    [address, name, nameSource, abi, sharedAbi, token, implementations, storageLayout],
  )
  return { contract, own, resolution, target }
}
