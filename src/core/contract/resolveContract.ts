import type { Address } from 'viem'
import { recoverFunctions } from '#recoverFunctions'
import { loadCommonSignatures } from '../abi/known/commonSignatures'
import { mergeAbis } from '../abi/mergeAbis'
import type { ContractAbi } from '../abi/model'
import { isWorthWatching } from '../chain/inspect/confirmLayers'
import { followProxies } from '../chain/inspect/followProxies'
import { type AddressKind, inspectAddress } from '../chain/inspect/inspectAddress'
import type { Layer } from '../chain/inspect/layer'
import { findStandards, type Standard } from '../chain/inspect/standards'
import { askSignatures } from '../chain/lookups/signatureService'
import type { Network } from '../chain/network'
import { errorMessage } from '../lib/errorMessage'
import { type AbiPart, guessedParts, knownParts, sourceLabels } from './abiParts'
import { undescribedFunctions } from './checkAbi'
import { type AbiSources, findAbi, relativesOf, type SavedAbi } from './findAbi'
import { guessFunctions, unnamedSelectors } from './guessFunctions'
import { hasFunctions, type KnownLayer, watchLayers } from './knownLayer'
import { readAbiText } from './readAbiText'
import { readAddress } from './readInput'
import { STEP_FAILURES, type StepFailure } from './resolveSteps'

export interface ResolveOptions extends AbiSources {
  /** Your own ABI, which nothing found replaces: a preset's id, JSON, an artifact, Solidity or signatures. */
  abi?: string
  /** Contracts whose ABI is reused for an implementation at their address, or for the same code elsewhere. */
  saved?: readonly SavedAbi[]
  signal?: AbortSignal
}

export interface ResolvedContract {
  address: Address
  kind: AddressKind
  abi: ContractAbi
  /** Where the ABI's parts came from, for people. */
  sources: string[]
  /** The address's own code, then the code that it delegates to. Empty without code. */
  layers: readonly KnownLayer[]
  standards: Standard[]
  failures: StepFailure[]
}

/** Address to ABI, in one go. The page runs the same steps as queries, to show each as it arrives. */
export async function resolveContract(
  network: Network,
  addressText: string,
  options: ResolveOptions = {},
): Promise<ResolvedContract> {
  const { saved = [], lookups, signal } = options
  const { rpc, chainId } = network
  const failures: StepFailure[] = []
  function attempt<Result>(step: keyof typeof STEP_FAILURES, running: Promise<Result>): Promise<Result | undefined> {
    return running.catch((error: unknown) => {
      signal?.throwIfAborted()
      failures.push({ title: STEP_FAILURES[step], cause: errorMessage(error) })
      return undefined
    })
  }

  async function describeLayer(layer: Layer): Promise<KnownLayer> {
    if (!hasFunctions(layer)) return { ...layer, recovered: [] }
    const [recovered, search] = await Promise.all([
      attempt('recoverFunctions', recoverFunctions(layer.code)),
      findAbi(network, layer, relativesOf(layer, chainId, saved), options, signal),
    ])
    failures.push(...search.failures.map((cause) => ({ title: STEP_FAILURES.findAbi, cause })))
    return { ...layer, recovered, found: search.found }
  }

  const own: AbiPart | undefined =
    options.abi === undefined ? undefined : { abi: await readAbiText(options.abi), label: 'Given', kind: 'own' }
  const address = await readAddress(network, 'The address', addressText)
  const inspection = await inspectAddress(rpc, address, signal)
  const first = { address, code: inspection.code }
  const named =
    first.code === '0x' ? [] : ((await attempt('followProxies', followProxies(rpc, first, [], signal))) ?? [first])
  const mayWatch = isWorthWatching(named) && !network.unavailable.preview
  const watched = mayWatch ? await attempt('watchLayers', watchLayers(network, named, signal)) : undefined
  const layers = await Promise.all((watched ?? named).map(describeLayer))

  const standards = findStandards(
    inspection,
    layers.map(({ code }) => code),
  )
  const known = knownParts(own, layers, standards)
  const undescribed = undescribedFunctions(layers, known)
  const bundled = undescribed.length > 0 ? await attempt('loadSignatures', loadCommonSignatures()) : undefined
  const served = lookups
    ? await attempt('askSignatures', askSignatures(unnamedSelectors(undescribed, bundled), signal))
    : undefined
  const parts = [...known, ...guessedParts(guessFunctions(undescribed, { bundled, served }))]
  const abi = mergeAbis(parts.map((part) => part.abi))
  return { address, kind: inspection.kind, abi, sources: sourceLabels(parts), layers, standards, failures }
}
