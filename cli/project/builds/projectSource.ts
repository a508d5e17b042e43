import { join } from 'node:path'
import { type ContractSource, findInBuilds, type WantedCode } from '../../../src/core/source/build'
import { readBuilds } from '../../../src/core/source/readBuild'
import { cachedFiles } from '../records/cachedFiles'
import { ProjectFiles } from '../records/projectFiles'
import { foundryFolders } from '../tools/foundry/folders'
import { foundrySource } from './foundrySource'

const buildsIn = cachedFiles(readBuilds)

/** Hardhat's, those that Ignition keeps with each deployment, and Foundry's if it is told to write them in full. */
function buildInfoPaths(files: ProjectFiles): string[] {
  return [...files.list(join('ignition', 'deployments')), 'artifacts', ...foundryFolders(files, 'out')]
    .flatMap((folder) => files.list(join(folder, 'build-info')))
    .filter((path) => path.endsWith('.json') && !path.endsWith('.output.json'))
}

/** The source of any code that a Foundry or Hardhat project has built, whether or not the project deployed it. */
export function projectSource(folder: string, wanted: WantedCode): ContractSource | undefined {
  const files = new ProjectFiles(folder)
  const builds = buildInfoPaths(files).flatMap((path) => buildsIn(files, path, path.replace(/json$/, 'output.json')))
  const source = findInBuilds(builds, wanted, 'project') ?? foundrySource(files, wanted)
  const [unreadable] = files.unreadable
  if (!source && unreadable) throw new Error(`${unreadable.name} was not searched for source. ${unreadable.reason}`)
  return source
}
