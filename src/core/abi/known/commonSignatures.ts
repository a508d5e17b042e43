import type { Address } from 'viem'

// The lists that scripts/bundleSignatures.ts writes. Each loads on demand.

/** The bundled functions by selector. */
export async function loadCommonSignatures(): Promise<Readonly<Record<string, string>>> {
  return (await import('../../../../contracts-abi/signatures.json')).default
}

/** By the first four bytes of their topic, once for each way in which they are indexed. */
export async function loadCommonEvents(): Promise<Readonly<Record<string, readonly string[]>>> {
  return (await import('../../../../contracts-abi/events.json')).default
}

export async function loadCommonErrors(): Promise<Readonly<Record<string, string>>> {
  return (await import('../../../../contracts-abi/errors.json')).default
}

async function deploymentsByChain(): Promise<Record<string, Record<string, string>>> {
  return (await import('../../../../contracts-abi/deployments.json')).default
}

/** The symbols of a chain's well-known tokens, by lower-case address. Every other deployment's name has a space. */
export async function loadWellKnownTokens(chainId: number): Promise<ReadonlyMap<Address, string>> {
  const deployments = Object.entries((await deploymentsByChain())[chainId] ?? {}) as [Address, string][]
  return new Map(deployments.filter(([, name]) => !name.includes(' ')))
}

/** Gives the name of a well-known deployment on this chain. */
export async function loadDeployments(chainId: number): Promise<(address: Address) => string | undefined> {
  const byChain = await deploymentsByChain()
  return (address) => byChain[chainId]?.[address.toLowerCase()] ?? byChain.any?.[address.toLowerCase()]
}
