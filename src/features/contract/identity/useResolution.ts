import { useMemo, useState } from 'react'
import { type Address, toFunctionSelector } from 'viem'
import { isSelectorName } from '@/core/abi/entries'
import { emptyAbi, mergeAbis } from '@/core/abi/mergeAbis'
import type { ContractAbi, FunctionEntry } from '@/core/abi/model'
import { serializeAbi } from '@/core/abi/serialization/serializeAbi'
import { type AbiPart, guessedParts, knownParts, sourceLabels } from '@/core/contract/abiParts'
import { checkAbi, type FunctionNote, undescribedFunctions } from '@/core/contract/checkAbi'
import type { KnownLayer } from '@/core/contract/knownLayer'
import { useGuesses } from './useGuesses'
import { type Identity, useIdentity } from './useIdentity'
import { useLayerAbis } from './useLayerAbis'

/** What `resolveContract` gives, as far as it has got: each of its steps is a query here, and shows as it arrives. */
export interface Resolution extends Identity {
  layers: readonly KnownLayer[]
  /** The user's own entries first, so that nothing found replaces one. */
  abi: ContractAbi
  /** `abi` without guesses and detected presets: what a link should carry. */
  sharedAbi: ContractAbi
  sources: readonly string[]
  notes: ReadonlyMap<string, FunctionNote>
  /** Functions of the code that the user's ABI lacks, and that have no form yet. */
  unlisted: readonly FunctionEntry[]
  showUnlisted(): void
  /** Whether an outside service might know more. */
  wantsLookups: boolean
  /** Whether any proxy, ABI or name is still to come. */
  isLoading: boolean
  /** Whether the layers are as final as they will get. */
  areLayersSettled: boolean
}

/** `transfer(address,uint256)` or `0x12345678(uint256)`. */
function selectorOfSignature(signature: string): string | undefined {
  const name = signature.slice(0, signature.indexOf('('))
  if (isSelectorName(name)) return name
  return /^[\w$]+\([\w,()[\]]*\)$/.test(signature) ? toFunctionSelector(signature) : undefined
}

/** One ABI of several, which keeps its identity until its content changes. */
function useMerged(parts: readonly AbiPart[]): ContractAbi {
  const [merged, content] = useMemo(() => {
    const abis = parts.map((part) => part.abi)
    if (abis.length < 2) return [abis[0] ?? emptyAbi, abis[0]]
    const abi = mergeAbis(abis)
    return [abi, serializeAbi(abi)]
  }, [parts])
  // biome-ignore lint/correctness/useExhaustiveDependencies: the content stands for the ABI.
  return useMemo(() => merged, [content])
}

interface Given {
  /** The ABI that the user brought. */
  own: AbiPart | undefined
  /** While a link's ABI is being read, nothing is sought in its place. */
  isOwnLoading: boolean
  /** The function that the link names. */
  linked: string | undefined
}

export function useResolution(address: Address, { own, isOwnLoading, linked }: Given): Resolution {
  const identity = useIdentity(address)
  const { standards, inspection, isComplete } = identity
  const [isWidened, setWidened] = useState(false)
  const wantsAll = !isOwnLoading && (!own || isWidened)
  const layerAbis = useLayerAbis(identity.layers, wantsAll || (!isOwnLoading && identity.layers.length > 1))
  const { layers } = layerAbis

  const known = useMemo(() => knownParts(own, layers, wantsAll ? standards : []), [own, layers, standards, wantsAll])
  const undescribed = useMemo(() => undescribedFunctions(layers, known), [layers, known])
  const guesses = useGuesses(undescribed, linked, wantsAll && !layerAbis.isSearching && !layerAbis.isReading)

  const linkedSelector = linked && selectorOfSignature(linked)
  if (own && !isWidened && undescribed.some(({ selector }) => selector === linkedSelector)) setWidened(true)

  const parts = useMemo(
    () => (wantsAll ? [...known, ...guessedParts(guesses.functions)] : known),
    [known, wantsAll, guesses.functions],
  )
  const abi = useMerged(parts)
  const sharedAbi = useMerged(useMemo(() => known.filter(({ kind }) => kind !== 'detected'), [known]))
  const notes = useMemo(
    () => checkAbi({ functions: abi.functions, layers, inspection: isComplete ? inspection : undefined }),
    [abi, layers, isComplete, inspection],
  )

  return {
    ...identity,
    layers,
    abi,
    sharedAbi,
    sources: sourceLabels(parts),
    notes,
    unlisted: wantsAll || isOwnLoading ? [] : guesses.functions,
    showUnlisted: () => setWidened(true),
    wantsLookups: wantsAll && (layerAbis.lacksAbi || guesses.lacksNames),
    isLoading: identity.isLoading || layerAbis.isReading || layerAbis.isSearching || guesses.isLoading,
    areLayersSettled: inspection !== undefined && !identity.isLoading,
    failures: [...identity.failures, ...layerAbis.failures, ...guesses.failures],
  }
}
