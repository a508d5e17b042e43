import { type Address, type Hex, keccak256 } from 'viem'
import { abiFromText } from '@/core/abi/text/parseAbi'
import type { Layer } from '@/core/chain/inspect/layer'
import { findSameCode, mayDescribe } from '@/core/chain/inspect/sameCode'
import { askEtherscan } from '@/core/chain/lookups/etherscan'
import { type PublishedAbi, readPublished } from '@/core/chain/lookups/publishedAbi'
import { askSourcify } from '@/core/chain/lookups/sourcify'
import type { Network } from '@/core/chain/network'
import { isLocalChain } from '@/core/chain/networks/builtIn'
import { errorMessage } from '@/core/lib/errorMessage'
import type { SavedContract } from '@/store/contracts'
import { fetchedAbis } from '@/store/inspections'
import { realNetworks } from '@/store/networkRegistry'
import { addressId } from '@/store/schemas'

export interface FoundAbi extends Omit<PublishedAbi, 'source'> {
  /** `saved` is the user's ABI for this very address, and `sameCode` theirs for another with the same code. */
  source: PublishedAbi['source'] | 'saved' | 'sameCode'
}

export interface AbiSearch {
  found?: FoundAbi
  /** The sources that gave no answer, as against a miss. */
  failures: string[]
}

export interface Lookups {
  isAllowed: boolean
  etherscanKey?: string
}

export type Described = SavedContract & { abi: string }

/** Sourcify and Etherscan know no local or in-page chain, and none that keeps its own ABIs. A rehearsal is its chain. */
export function hasVerifiers({ chainId, fetchAbi }: Network): boolean {
  return !isLocalChain(chainId) && realNetworks.get().has(chainId) && !fetchAbi
}

/** The saved contracts whose ABI may be this layer's, the one saved at its address first. A preset is found anyway. */
export function relativesOf(layer: Layer, chainId: number, saved: Iterable<SavedContract>): Described[] {
  const isHere = (contract: SavedContract): boolean =>
    contract.chainId === chainId && contract.address === layer.address
  const fits = (contract: SavedContract): contract is Described => {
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
  signal: AbortSignal,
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

function fetchedBefore(id: string, codeHash: Hex): FoundAbi | undefined {
  const fetched = fetchedAbis.get().get(id)
  return fetched?.codeHash === codeHash ? fetched : undefined
}

/** Tries each source in turn, the private ones first. One that fails does not stop the next. */
export async function findAbi(
  network: Network,
  layer: Layer,
  relatives: readonly Described[],
  { isAllowed, etherscanKey }: Lookups,
  signal: AbortSignal,
): Promise<AbiSearch> {
  const { chainId } = network
  const id = addressId(chainId, layer.address)
  const codeHash = keccak256(layer.code)
  const mayAsk = isAllowed && hasVerifiers(network)
  function kept(published: PublishedAbi | undefined): FoundAbi | undefined {
    if (published && !network.ephemeral) void fetchedAbis.put(id, { ...published, codeHash })
    return published
  }
  const sources: (() => Promise<FoundAbi | undefined>)[] = [
    () => fromSaved(network, layer, relatives, signal),
    async () => kept(await fromChain(network, layer.address)),
    async () => fetchedBefore(id, codeHash),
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
      signal.throwIfAborted()
      failures.push(errorMessage(error))
    }
  }
  return { failures }
}
