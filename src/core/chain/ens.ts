import type { ResolvedName } from '../abi/arguments/context'
import { errorMessage } from '../lib/errorMessage'
import { quoted } from '../lib/words'
import type { Network } from './network'

/** Ethereum and Sepolia. A name's Ethereum address may belong to nobody on another chain, so it is not borrowed. */
const CHAINS_WITH_ENS = [1, 11155111]

export function whyNoEns(network: Network): string | undefined {
  if (network.unavailable.ens) return network.unavailable.ens
  if (CHAINS_WITH_ENS.includes(network.chainId)) return undefined
  return `ENS names work on Ethereum and Sepolia. On ${network.name}, give the address itself.`
}

/** A name's address on this network, or why there is none. It never rejects, and asks no server but the `allowed` ones. */
export async function resolveName(
  network: Network,
  name: string,
  allowed: readonly string[] = [],
): Promise<ResolvedName> {
  const problem = whyNoEns(network)
  if (problem) return { problem }
  try {
    // The tables for normalising names are large.
    const { lookUpName } = await import('./ensLookup')
    return await lookUpName(network, name, allowed)
  } catch (error) {
    return { problem: `${quoted(name)} could not be looked up. ${errorMessage(error)}` }
  }
}

export function resolveNames(network: Network, names: readonly string[]): Promise<[string, ResolvedName][]> {
  return Promise.all(
    names.map(async (name): Promise<[string, ResolvedName]> => [name, await resolveName(network, name)]),
  )
}
