import { type Address, type Hex, keccak256 } from 'viem'
import { abiFromText } from '../abi/serialization/parseAbi'
import type { Layer } from '../chain/inspect/layer'
import { findSameCode, mayDescribe } from '../chain/inspect/sameCode'
import { askEtherscan } from '../chain/lookups/etherscan'
import { type PublishedAbi, readPublished } from '../chain/lookups/publishedAbi'
import { askSourcify } from '../chain/lookups/sourcify'
import type { Network } from '../chain/network'
import { isLocalChain } from '../chain/networks/builtIn'
import { errorMessage } from '../lib/errorMessage'

export interface FoundAbi extends Omit<PublishedAbi, 'source'> {
  /** `saved` is the user's ABI for this very address, and `sameCode` theirs for another with the same code. */
  source: PublishedAbi['source'] | 'saved' | 'sameCode'
}

export interface AbiSearch {
  found?: FoundAbi
  /** The sources that gave no answer, as against a miss. */
  failures: string[]
}

/** A contract that the user has saved, perhaps with its ABI as `serializeAbi` writes it. */
export interface SavedAbi {
  chainId: number
  address: Address
  abi?: string
  abiSource?: string
  name?: string
  deployedBytecode?: string
  storageLayout?: unknown
}

type Described = SavedAbi & { abi: string }
type CachedAbi = PublishedAbi & { codeHash: Hex }

export interface AbiSources {
  /** Whether Sourcify, and with a key Etherscan, may be asked. */
  lookups?: boolean
  etherscanKey?: string
  /** Keeps published ABIs between searches. `get` may give the ABI of the same code at another address. */
  cache?: { get(address: Address, codeHash: Hex): CachedAbi | undefined; put(address: Address, abi: CachedAbi): void }
}

/** Sourcify and Etherscan know no local chain, and none that keeps its own ABIs. */
export function hasVerifiers({ chainId, fetchAbi }: Network): boolean {
  return !isLocalChain(chainId) && !fetchAbi
}

/** The saved contracts whose ABI may be this layer's, the one saved at its address first. A preset is found anyway. */
export function relativesOf(layer: Layer, chainId: number, saved: Iterable<SavedAbi>): Described[] {
  const isHere = (contract: SavedAbi): boolean => contract.chainId === chainId && contract.address === layer.address
  const fits = (contract: SavedAbi): contract is Described => {
    if (!contract.abi || contract.abiSource === 'preset') return false
    try {
      const abi = abiFromText(contract.abi)
      // What is saved at the open address is the user's own ABI, which may well describe the implementation.
      return isHere(contract) ? layer.link !== undefined : mayDescribe(abi, layer.code)
    } catch {
      return false
    }
  }
  return [...saved].filter(fits).sort((a, b) => Number(isHere(b)) - Number(isHere(a)))
}

async function fromSaved(
  { rpc, chainId }: Network,
  layer: Layer,
  relatives: readonly Described[],
  signal?: AbortSignal,
): Promise<FoundAbi | undefined> {
  const candidates = relatives.map((saved) => ({
    saved,
    address: saved.chainId === chainId ? saved.address : undefined,
    deployedBytecode: saved.deployedBytecode,
  }))
  const isHere = candidates[0]?.address === layer.address
  const match = isHere ? candidates[0] : await findSameCode(rpc, layer.code, candidates, signal)
  if (!match) return undefined
  const { abi, name, storageLayout } = match.saved
  return { source: isHere ? 'saved' : 'sameCode', abi, name, storageLayout }
}

async function fromChain(network: Network, address: Address): Promise<PublishedAbi | undefined> {
  const kept = await network.fetchAbi?.(address)
  return kept && { source: 'chain', ...readPublished(network.name, kept.entries, kept.name), note: kept.note }
}

/** Tries each source in turn, the private ones first. One that fails does not stop the next. */
export async function findAbi(
  network: Network,
  layer: Layer,
  relatives: readonly Described[],
  { lookups, etherscanKey, cache }: AbiSources,
  signal?: AbortSignal,
): Promise<AbiSearch> {
  const { chainId } = network
  const codeHash = keccak256(layer.code)
  const cached = cache?.get(layer.address, codeHash)
  const mayAsk = lookups && hasVerifiers(network)
  function kept(published: PublishedAbi | undefined): FoundAbi | undefined {
    if (published && !network.ephemeral) cache?.put(layer.address, { ...published, codeHash })
    return published
  }
  const sources: (() => Promise<FoundAbi | undefined>)[] = [
    () => fromSaved(network, layer, relatives, signal),
    async () => kept(await fromChain(network, layer.address)),
    async () => (cached?.codeHash === codeHash ? cached : undefined),
    async () => kept(mayAsk ? await askSourcify(chainId, layer.address, signal) : undefined),
    async () =>
      kept(mayAsk && etherscanKey ? await askEtherscan(chainId, layer.address, etherscanKey, signal) : undefined),
  ]

  const failures: string[] = []
  for (const source of sources) {
    try {
      const found = await source()
      if (found) return { found, failures: [] }
    } catch (error) {
      signal?.throwIfAborted()
      failures.push(errorMessage(error))
    }
  }
  return { failures }
}
