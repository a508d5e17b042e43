import { statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import type { ListedContract } from '../../demo/deploy'
import { isObject } from '../../src/core/lib/json'
import { layouts } from './layouts'
import { ProjectFiles } from './projectFiles'

/** The page gets these and no more: an artifact can also hold source code and local paths. */
const SHARED_KEYS = ['abi', 'userdoc', 'devdoc', 'storageLayout']

const HINT =
  'No deployment was found. Callboard looks in broadcast/ (Foundry), deployments/ and ignition/deployments/ (Hardhat), and build/contracts/ (Truffle).'

function shared(artifact: Readonly<Record<string, unknown>>): object {
  const { metadata } = artifact
  // Foundry keeps the NatSpec in the metadata.
  const all = { ...(isObject(metadata) && isObject(metadata.output) && metadata.output), ...artifact }
  return Object.fromEntries(Object.entries(all).filter(([key]) => SHARED_KEYS.includes(key)))
}

/** The contracts that a Foundry, Hardhat or Truffle project has deployed, and what had to be skipped. */
export function listProject(folder: string): { contracts: ListedContract[]; problems: string[] } {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${folder} is not a folder.`)
  const files = new ProjectFiles(folder)
  const group = basename(resolve(folder))
  const found = layouts.flatMap((layout) => layout(files))
  const contracts = found.flatMap(({ name, address, chainId, artifact }): ListedContract[] => {
    const hasAbi = isObject(artifact) && Array.isArray(artifact.abi) && artifact.abi.length > 0
    if (chainId && hasAbi) return [{ chainId, address, name, group, artifact: shared(artifact) }]
    files.problems.push(
      `Skipped ${name}: ${chainId ? 'no artifact has its ABI. Build the project first.' : 'nothing says which chain it is on.'}`,
    )
    return []
  })
  return { contracts, problems: found.length > 0 ? files.problems : [...files.problems, HINT] }
}
