import { type Address, type Hex, keccak256 } from 'viem'
import { checksum } from '../../abi/checksum'
import { loadDeployments } from '../../abi/known/commonSignatures'
import type { KnownAbis } from '../../abi/knownAbis'
import { mergeAbis } from '../../abi/mergeAbis'
import type { ContractAbi } from '../../abi/model'
import { fetchCode } from '../../chain/account'
import type { Layer } from '../../chain/inspect/layer'
import { fetchToken, type TokenFacts } from '../../chain/inspect/token'
import type { Network } from '../../chain/network'
import { errorMessage } from '../../lib/errorMessage'
import { type AbiSources, findAbi, hasVerifiers, relativesOf, type SavedAbi } from '../abiSources'
import { hasFunctions } from '../knownLayer'
import { bundledEntries, servedEntries } from './guessEntries'
import { knownWith, type Names, noNames } from './names'
import type { NameTargets } from './nameTargets'
import { findUndecoded, type Undecoded } from './undecoded'

/** What the services have said, kept between searches so that nothing is asked twice. */
export interface LookupMemory {
  /** Contracts that no service has verified. */
  misses: Set<string>
  signatures: Map<Hex, readonly string[]>
}

export const newLookupMemory = (): LookupMemory => ({ misses: new Set(), signatures: new Map() })

export interface FindNamesOptions extends AbiSources {
  /** What is known already. */
  known: KnownAbis
  saved?: readonly SavedAbi[]
  /** Contracts whose ABI the user gave, or that have been resolved already. */
  described?: readonly Address[]
  /** The contracts that the trace creates exist, so a service may know them. */
  mined?: boolean
  /** An earlier result on this network, to add to. */
  earlier?: Names
  memory?: LookupMemory
  /** This is false for a chain that no service can know, whatever its id says. */
  isPublic?: boolean
  /** The page gives these two, to share its cache of the node's answers. */
  codeOf?(address: Address): Promise<Hex>
  tokenOf?(address: Address): Promise<TokenFacts>
  /** Called with everything found so far. */
  onProgress?(names: Names): void
  signal?: AbortSignal
}

/** Further contracts get only the names that lists give. */
const MAX_CONTRACTS = 100
/** One pool of a factory's may be verified when the next is not. */
const TRIES_PER_CODE = 3
const LOOKUPS_AT_ONCE = 4
/** A service that is down would otherwise cost a timeout for every contract. */
const MAX_FAILED_LOOKUPS = 4
/** Naming a call reveals the calls in its arguments. */
const LIST_ROUNDS = 3

function byCode(layers: readonly Layer[]): Layer[][] {
  const groups = new Map<Hex, Layer[]>()
  for (const layer of layers) groups.set(layer.code, [...(groups.get(layer.code) ?? []), layer])
  return [...groups.values()]
}

/** Names the targets' contracts, calls, events and errors. A source that fails costs only its own names. */
export async function findNames(network: Network, targets: NameTargets, options: FindNamesOptions): Promise<Names> {
  const { known, saved = [], memory = newLookupMemory(), isPublic = hasVerifiers(network), signal } = options
  const { codeOf = (address) => fetchCode(network.rpc, address, 'latest', { signal }) } = options
  const { tokenOf = (address) => fetchToken(network, address, { signal }) } = options
  const contracts = [...targets.contracts].slice(0, MAX_CONTRACTS)
  let names: Names = { ...(options.earlier ?? noNames), failures: [], mayGain: false }
  let failedLookups = 0

  function learn(more: Partial<Names>): void {
    signal?.throwIfAborted()
    names = { ...names, ...more }
    options.onProgress?.(names)
  }
  const fail = (...causes: string[]): void => learn({ failures: [...new Set([...names.failures, ...causes])] })
  const attempt = <Result>(step: Promise<Result>): Promise<Result | undefined> =>
    step.catch((error: unknown) => void fail(errorMessage(error)))
  const undecoded = (): Undecoded => findUndecoded(targets, knownWith(known, targets, names))
  const count = ({ functions, events, errors }: ContractAbi): number => functions.length + events.length + errors.length

  function addGuesses(entries: ContractAbi): boolean {
    const guesses = mergeAbis([names.guesses, entries])
    const isMore = count(guesses) > count(names.guesses)
    if (isMore) learn({ guesses })
    return isMore
  }

  async function fromLists(): Promise<void> {
    for (let round = 0; round < LIST_ROUNDS; round++) if (!addGuesses(await bundledEntries(undecoded()))) return
  }

  async function nameDeployments(): Promise<void> {
    const nameOf = await loadDeployments(network.chainId)
    const addresses = [...targets.contracts.keys(), ...targets.calls.slice(0, MAX_CONTRACTS).flatMap(addressesIn)]
    const found = addresses.flatMap((address) => {
      const name = nameOf(address)
      return name ? [[address, name] as const] : []
    })
    if (found.length > 0) learn({ deployments: new Map(found) })
  }

  async function nameToken(address: Address): Promise<void> {
    const token = await tokenOf(address)
    if (token.symbol || token.name) learn({ tokens: new Map(names.tokens).set(address, token) })
  }

  async function resolveCode(layers: readonly Layer[]): Promise<void> {
    for (const layer of layers.slice(0, TRIES_PER_CODE)) {
      const { etherscanKey, cache } = options
      const key = [network.chainId, layer.address, keccak256(layer.code), Boolean(etherscanKey)].join()
      const isNew = targets.contracts.get(layer.address) !== undefined && !options.mined
      const lookups =
        options.lookups && isPublic && !isNew && !memory.misses.has(key) && failedLookups < MAX_FAILED_LOOKUPS
      const relatives = relativesOf(layer, network.chainId, saved)
      const { found, failures } = await findAbi(network, layer, relatives, { lookups, etherscanKey, cache }, signal)
      if (found)
        return learn({ abis: new Map([...names.abis, ...layers.map(({ address }) => [address, found] as const)]) })
      if (failures.length > 0) {
        failedLookups++
        return fail(...failures)
      }
      if (lookups) memory.misses.add(key)
      else if (isPublic && !isNew && !options.lookups) learn({ mayGain: true })
    }
  }

  async function resolveContracts(): Promise<void> {
    const unknown = contracts.filter(([address]) => !options.described?.includes(address))
    const layers = await Promise.all(
      unknown.map(async ([address, created]) => ({
        address,
        code: created ?? (await attempt(codeOf(address))) ?? '0x',
      })),
    )
    const coded = layers.filter(hasFunctions)
    // Where the chain keeps ABIs, each deployer states their own, so one says nothing of the same code elsewhere.
    const waiting = network.fetchAbi ? coded.map((layer) => [layer]) : byCode(coded)
    async function work(): Promise<void> {
      for (let group = waiting.shift(); group; group = waiting.shift()) await resolveCode(group)
    }
    await Promise.all(Array.from({ length: LOOKUPS_AT_ONCE }, work))
  }

  const tokens = targets.tokens.slice(0, MAX_CONTRACTS).map(nameToken)
  await Promise.all(
    [fromLists(), resolveContracts(), ...tokens, ...(isPublic && contracts.length > 0 ? [nameDeployments()] : [])].map(
      (step) => attempt(step),
    ),
  )
  await attempt(fromLists())

  const rest = undecoded()
  if (rest.selectors.size + rest.errors.size + rest.topics.size === 0) return names
  if (options.lookups) await attempt(servedEntries(rest, memory.signatures, signal).then(addGuesses))
  else learn({ mayGain: true })
  return names
}

/** The words of a call's arguments that may be addresses, such as the spender of an approval. */
function addressesIn({ data }: { data: Hex }): Address[] {
  const words = data.slice(10, 10 + 64 * 16).match(/.{64}/g) ?? []
  return words.filter((word) => /^0{24}(?!0{24})/.test(word)).map((word) => checksum(word.slice(24)))
}
