import type { Address } from 'viem'
import type { JsonObject } from '../../../src/core/lib/json'
import type { Skipped } from './listing'

/** A file that describes a contract. */
export interface ArtifactFile {
  /** From the project's root. */
  path: string
  content: JsonObject
}

/** A contract that a tool's records say it deployed. */
export interface Deployment {
  name: string
  chainId: number | undefined
  address: Address
  /** The file that records it, from the project's root. */
  recordPath: string
  /** In milliseconds. Of two deployments at one address, the later one is there now. */
  recordedAt: number
  /** The artifact, or the reason why there is none. */
  artifact: ArtifactFile | string
}

/** What one tool's files hold. */
export interface Records<Each = Deployment> {
  deployments: Each[]
  skipped: Skipped[]
  ganachePort?: number
}

export function abiOf(content: JsonObject): readonly unknown[] {
  return Array.isArray(content.abi) ? content.abi : []
}
