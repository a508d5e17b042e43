import { useMemo, useState } from 'react'
import { type Address, toFunctionSelector } from 'viem'
import { isSelectorName } from '@/core/abi/entries'
import { emptyAbi, mergeAbis } from '@/core/abi/mergeAbis'
import type { ContractAbi, FunctionEntry } from '@/core/abi/model'
import { serializeAbi } from '@/core/abi/text/serializeAbi'
import { counted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { checkAbi, type FunctionNote, functionsInCode } from './checkAbi'
import { hasVerifiers } from './findAbi'
import { type AbiPart, layerParts, presetParts } from './knownParts'
import { useGuesses } from './useGuesses'
import { type Identity, useIdentity } from './useIdentity'
import { type KnownLayer, useLayerAbis } from './useLayerAbis'

/** Everything that is worked out from an address. */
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
function useMerged(abis: readonly ContractAbi[]): ContractAbi {
  const [merged, content] = useMemo(() => {
    if (abis.length < 2) return [abis[0] ?? emptyAbi, abis[0]]
    const abi = mergeAbis(abis)
    return [abi, serializeAbi(abi)]
  }, [abis])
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
  const network = useNetwork()
  const identity = useIdentity(address)
  const { standards, inspection, isComplete } = identity
  const [isWidened, setWidened] = useState(false)
  const wantsAll = !isOwnLoading && (!own || isWidened)
  const layerAbis = useLayerAbis(identity.layers, wantsAll || (!isOwnLoading && identity.layers.length > 1))
  const { layers } = layerAbis

  const parts = useMemo(() => {
    const known = [...(own ? [own] : []), ...layerParts(layers)]
    return wantsAll ? [...known, ...presetParts(standards, layers, known)] : known
  }, [own, layers, standards, wantsAll])
  const undescribed = useMemo(() => {
    const described = new Set(parts.flatMap(({ abi }) => abi.functions.map(({ selector }) => selector)))
    return functionsInCode(layers).filter(({ selector }) => !described.has(selector))
  }, [parts, layers])
  const guesses = useGuesses(undescribed, linked, wantsAll && !layerAbis.isSearching && !layerAbis.isReading)

  const linkedSelector = linked && selectorOfSignature(linked)
  if (own && !isWidened && undescribed.some(({ selector }) => selector === linkedSelector)) setWidened(true)

  const guessed = useMemo(
    () => (wantsAll ? guesses.functions.map((fn): FunctionEntry => ({ ...fn, isGuessed: true })) : []),
    [wantsAll, guesses.functions],
  )
  const abi = useMerged(
    useMemo(
      () => [...parts.map((part) => part.abi), ...(guessed.length > 0 ? [{ ...emptyAbi, functions: guessed }] : [])],
      [parts, guessed],
    ),
  )
  const sharedAbi = useMerged(
    useMemo(() => parts.filter(({ kind }) => kind !== 'detected').map((part) => part.abi), [parts]),
  )
  const notes = useMemo(
    () => checkAbi({ functions: abi.functions, layers, inspection: isComplete ? inspection : undefined }),
    [abi, layers, isComplete, inspection],
  )

  return {
    ...identity,
    layers,
    abi,
    sharedAbi,
    sources: [
      ...new Set(parts.map(({ label }) => label)),
      ...(guessed.length > 0 ? [`${counted(guessed.length, 'function')} guessed from the bytecode`] : []),
    ],
    notes,
    unlisted: wantsAll || isOwnLoading ? [] : guesses.functions,
    showUnlisted: () => setWidened(true),
    wantsLookups: wantsAll && ((layerAbis.lacksAbi && hasVerifiers(network)) || guesses.lacksNames),
    isLoading: identity.isLoading || layerAbis.isReading || layerAbis.isSearching || guesses.isLoading,
    areLayersSettled: inspection !== undefined && !identity.isLoading,
    failures: [...identity.failures, ...layerAbis.failures, ...guesses.failures],
  }
}
