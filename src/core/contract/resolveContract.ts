import { type Address, keccak256 } from 'viem'
import { recoverFunctions } from '#recoverFunctions'
import { loadCommonSignatures } from '../abi/known/commonSignatures'
import { mergeAbis } from '../abi/mergeAbis'
import type { ContractAbi } from '../abi/model'
import { isWorthWatching } from '../chain/inspect/confirmLayers'
import type { RecoveredFunction } from '../chain/inspect/dispatcher'
import { followProxies } from '../chain/inspect/followProxies'
import { type AddressKind, type Inspection, inspectAddress } from '../chain/inspect/inspectAddress'
import type { Layer } from '../chain/inspect/layer'
import { findStandards, type Standard } from '../chain/inspect/standards'
import { askSignatures } from '../chain/lookups/signatureService'
import type { Network } from '../chain/network'
import { errorMessage } from '../lib/errorMessage'
import { type AbiPart, knownParts, sourceLabels } from './abiParts'
import { type AbiSearch, type AbiSources, findAbi, relativesOf, type SavedAbi } from './abiSources'
import { undescribedFunctions } from './checkAbi'
import { type AbiScope, assembleAbi, type Findings, noFindings } from './findings'
import { unnamedSelectors } from './guessFunctions'
import { hasFunctions, type KnownLayer, watchLayers } from './knownLayer'
import { readAbiText } from './readAbiText'
import { readAddress } from './readInput'
import { type RunStep, STEP_FAILURES, type Step, type StepFailure } from './resolveSteps'

export interface ResolveOptions extends AbiSources {
  /** Your own ABI, which nothing found replaces: a preset's id, JSON, an artifact, Solidity or signatures. */
  abi?: string
  /** Contracts whose ABI is reused for an implementation at their address, or for the same code elsewhere. */
  saved?: readonly SavedAbi[]
  signal?: AbortSignal
}

/** What the page adds to the options, to cache each step and to show each answer as it arrives. */
export interface ResolveControls {
  /** The user's ABI, read already. It takes the place of `abi`. */
  own?: AbiPart
  scope?: AbiScope
  /** This is false for a chain that no service can know, whatever its id says. */
  isPublic?: boolean
  runStep?: RunStep
  /** Called with everything found so far, after each answer. */
  onProgress?(findings: Findings): void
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

const TITLES: readonly string[] = Object.values(STEP_FAILURES)
const inStepOrder = (a: StepFailure, b: StepFailure): number => TITLES.indexOf(a.title) - TITLES.indexOf(b.title)

/** Finds an address's ABI. Only a failure to read the address is thrown: any later step costs just its own part. */
export async function resolveContract(
  network: Network,
  addressText: string,
  { abi: abiText, saved = [], lookups = false, etherscanKey, cache, signal }: ResolveOptions = {},
  controls: ResolveControls = {},
): Promise<ResolvedContract> {
  const { rpc, chainId } = network
  const { scope = 'all', isPublic = true, runStep = (step) => step.run(signal) } = controls
  const own: AbiPart | undefined =
    abiText === undefined ? controls.own : { abi: await readAbiText(abiText), label: 'Given', kind: 'own' }
  const address = await readAddress(network, 'The address', addressText)
  const inspection: Inspection = await runStep({
    name: 'inspect',
    input: [address],
    run: (signal) => inspectAddress(rpc, address, signal),
  })

  let findings: Findings = { ...noFindings, inspection }
  let layers: readonly Layer[] = []
  const failures: StepFailure[] = []
  const dispatchers = new Map<Address, readonly RecoveredFunction[] | undefined>()
  const searches = new Map<Address, AbiSearch | undefined>()
  const running: Promise<void>[] = []
  let bundling: Promise<void> | undefined

  function report(more: Partial<Findings> = {}): void {
    const searched = layers.flatMap((layer) => searches.get(layer.address) ?? [])
    const unanswered = searched.flatMap((search) => search.failures)
    findings = {
      ...findings,
      ...more,
      layers: layers.map((layer) =>
        hasFunctions(layer)
          ? { ...layer, recovered: dispatchers.get(layer.address), found: searches.get(layer.address)?.found }
          : { ...layer, recovered: [] },
      ),
      lacksAbi: searched.some(({ found }) => !found),
      failures: [...failures, ...unanswered.map((cause) => ({ title: STEP_FAILURES.findAbi, cause }))].sort(
        inStepOrder,
      ),
    }
    if (!signal?.aborted) controls.onProgress?.(findings)
  }

  async function attempt<Answer>(step: Step<Answer>): Promise<Answer | undefined> {
    if (signal?.aborted) return undefined
    return runStep(step).catch((error: unknown) => {
      failures.push({ title: STEP_FAILURES[step.name], cause: errorMessage(error) })
      return undefined
    })
  }

  const undescribed = (): RecoveredFunction[] =>
    undescribedFunctions(findings.layers, knownParts(own, findings.layers, scope === 'all' ? findings.standards : []))

  /** The bundled list is large, so it loads only for a function that nothing else describes. */
  async function loadBundledNames(): Promise<void> {
    if (!bundling && undescribed().length > 0) {
      const loading = attempt({ name: 'loadSignatures', input: [], run: loadCommonSignatures })
      bundling = loading.then((bundled = {}) => report({ bundled }))
    }
    await bundling
  }

  async function readDispatcher({ address, code }: Layer): Promise<void> {
    dispatchers.set(address, undefined)
    const run = () => recoverFunctions(code)
    dispatchers.set(address, await attempt({ name: 'recoverFunctions', input: [keccak256(code)], run }))
    report()
    await loadBundledNames()
  }

  async function searchAbi(layer: Layer): Promise<void> {
    searches.set(layer.address, undefined)
    const relatives = relativesOf(layer, chainId, saved)
    const sources = { lookups: lookups && isPublic, etherscanKey }
    const search = await attempt({
      name: 'findAbi',
      input: [layer.address, keccak256(layer.code), sources, relatives.map(({ abi, name }) => [abi, name])],
      run: (signal) => findAbi(network, layer, relatives, { ...sources, cache }, signal),
    })
    searches.set(layer.address, search)
    report()
  }

  /** Each layer is read as soon as it is known, beside the search for the layers behind it. */
  function setLayers(next: readonly Layer[]): void {
    layers = next
    const isSought = scope === 'all' || (scope === 'proxies' && layers.length > 1)
    for (const layer of layers.filter(hasFunctions)) {
      if (!dispatchers.has(layer.address)) running.push(readDispatcher(layer))
      if (isSought && !searches.has(layer.address)) running.push(searchAbi(layer))
    }
    const codes = layers.map(({ code }) => code)
    report({ standards: findStandards(inspection, codes) })
  }

  /** Follows the proxies, and tells whether all the layers were found. */
  async function findLayers(first: Layer): Promise<boolean> {
    const named = await attempt<Layer[]>({
      name: 'followProxies',
      input: [address, keccak256(first.code)],
      run: (signal, previous) => followProxies(rpc, first, previous, signal),
    })
    if (!named) return false
    setLayers(named)
    if (!isWorthWatching(named)) return true
    if (network.unavailable.preview) return false
    const watched = await attempt({
      name: 'watchLayers',
      input: named.map((layer) => [layer.address, layer.code.length, layer.link]),
      run: (signal) => watchLayers(network, named, signal),
    })
    if (watched) setLayers(watched)
    return watched !== undefined
  }

  const first = inspection.code === '0x' ? undefined : { address, code: inspection.code }
  setLayers(first ? [first] : [])
  report({ isComplete: first ? await findLayers(first) : false, areLayersSettled: true })
  await Promise.all(running)
  await loadBundledNames()
  const unnamed = lookups && scope === 'all' ? unnamedSelectors(undescribed(), findings.bundled) : []
  if (unnamed.length > 0) {
    const run = (signal?: AbortSignal) => askSignatures(unnamed, signal)
    report({ served: await attempt({ name: 'askSignatures', input: unnamed, run }) })
  }
  signal?.throwIfAborted()

  const { parts } = assembleAbi(findings, { own, scope })
  return {
    address,
    kind: inspection.kind,
    abi: mergeAbis(parts.map((part) => part.abi)),
    sources: sourceLabels(parts),
    layers: findings.layers,
    standards: findings.standards,
    failures: findings.failures,
  }
}
