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

/** Gives the name of a well-known deployment on this chain. */
export async function loadDeployments(chainId: number): Promise<(address: Address) => string | undefined> {
  const byChain: Record<string, Record<string, string>> = (await import('../../../../contracts-abi/deployments.json'))
    .default
  return (address) => byChain[chainId]?.[address.toLowerCase()] ?? byChain.any?.[address.toLowerCase()]
}
