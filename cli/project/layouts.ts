import { basename, join } from 'node:path'
import { chainIdOf, deploymentsIn, offersIn } from '../../src/core/abi/import/offers'
import type { Offer } from '../../src/core/abi/text/candidate'
import { isObject, textAt } from '../../src/core/lib/json'
import type { ProjectFiles } from './projectFiles'

export interface Found extends Offer {
  name: string
  artifact: unknown
}

const isJson = (path: string): boolean => path.endsWith('.json')

/** broadcast/<script>/<chain id>/run-latest.json, with the artifacts in out/<file>/<name>.json. */
function foundry(files: ProjectFiles): Found[] {
  const folderSetting = (key: string): string =>
    new RegExp(`^\\s*${key}\\s*=\\s*["'](.+?)["']`, 'm').exec(files.text('foundry.toml') ?? '')?.[1] ?? key
  const runs = files.list(folderSetting('broadcast')).flatMap((script) => files.list(script))
  const artifacts = files.list(folderSetting('out')).flatMap((source) => files.list(source))
  return runs
    .flatMap((run) => deploymentsIn(files.json(join(run, 'run-latest.json'))) ?? [])
    .flatMap((deployment) => {
      const [path, ...others] = artifacts.filter((file) => basename(file) === `${deployment.name}.json`)
      if (others.length === 0) return [{ ...deployment, artifact: path && files.json(path) }]
      files.problems.push(`Skipped ${deployment.name}: ${others.length + 1} artifacts have that name.`)
      return []
    })
}

/** deployments/<network>/<name>.json, beside a .chainId file. */
function hardhatDeploy(files: ProjectFiles): Found[] {
  return files.list('deployments').flatMap((network) => {
    const paths = files.list(network).filter((path) => isJson(path) && !basename(path).startsWith('.'))
    const chainId = chainIdOf(
      files.text(join(network, '.chainId'))?.trim() ?? textAt(files.json(join(network, '.chain')), 'chainId'),
    )
    return paths.flatMap((path) => {
      const artifact = files.json(path)
      return isObject(artifact)
        ? offersIn(artifact, chainId).map((offer) => ({ ...offer, name: basename(path, '.json'), artifact }))
        : []
    })
  })
}

/** ignition/deployments/<id>/deployed_addresses.json, with an artifact for each future. */
function ignition(files: ProjectFiles): Found[] {
  return files.list(join('ignition', 'deployments')).flatMap((folder) => {
    const journal = files.text(join(folder, 'journal.jsonl')) ?? ''
    const chainId = chainIdOf(/"chainId":\s*(\d+)/.exec(journal)?.[1] ?? /^chain-(\d+)$/.exec(basename(folder))?.[1])
    const addresses = files.json(join(folder, 'deployed_addresses.json'))
    return Object.entries(isObject(addresses) ? addresses : {}).flatMap(([future, address]) =>
      (deploymentsIn({ [future]: address }) ?? []).map((deployment) => ({
        ...deployment,
        chainId,
        artifact: files.json(join(folder, 'artifacts', `${basename(future)}.json`)),
      })),
    )
  })
}

/** Truffle records network ids, and Ganache's differs from its chain id. */
const GANACHE = { networkId: 5777, chainId: 1337 }

/** build/contracts/<name>.json, each with its `networks`. */
function truffle(files: ProjectFiles): Found[] {
  return files
    .list(join('build', 'contracts'))
    .filter(isJson)
    .flatMap((path) => {
      const artifact = files.json(path)
      return (isObject(artifact) ? offersIn(artifact, undefined) : []).map(({ address, chainId }) => ({
        address,
        chainId: chainId === GANACHE.networkId ? GANACHE.chainId : chainId,
        name: basename(path, '.json'),
        artifact,
      }))
    })
}

export const layouts: readonly ((files: ProjectFiles) => Found[])[] = [foundry, hardhatDeploy, ignition, truffle]
