import type { ContractAbi } from '../abi/model'
import { mentions } from '../chain/bytecode'
import type { KnownLayer } from './knownLayer'

interface Artifact {
  abi: ContractAbi | undefined
  storageLayout: unknown
}

/** The layout of the code that runs last. At a proxy, the user's artifact may be the proxy's or the implementation's. */
export function storageLayoutOf(layers: readonly KnownLayer[], { abi, storageLayout }: Artifact): unknown {
  const last = layers.at(-1)
  if (!last?.link) return storageLayout ?? last?.found?.storageLayout
  // Each facet has a layout of its own.
  if (last.link.kind === 'diamond') return storageLayout
  const functions = abi?.functions ?? []
  const describesLast = functions.length > 0 && functions.every(({ selector }) => mentions(last.code, selector))
  return last.found?.storageLayout ?? (describesLast ? storageLayout : undefined)
}
