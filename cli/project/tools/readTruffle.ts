import { basename } from 'node:path'
import { offersIn } from '../../../src/core/abi/import/offers'
import { GANACHE_CHAIN_ID } from '../../../src/core/chain/networks/builtIn'
import { isObject, textAt } from '../../../src/core/lib/json'
import type { Deployment, Records } from '../records/deployment'
import type { ProjectFiles } from '../records/projectFiles'
import { readTruffleConfig } from './truffleConfig'

/** The network id of Ganache's desktop app and of `truffle develop`, and their ports. */
const DESKTOP = { networkId: 5777, port: 7545 }
const DEVELOP_PORT = 9545

/** Ganache's command takes the millisecond at which it started as its network id: here, from 2014 to 2099. */
const isStartTime = (networkId: number): boolean => networkId > 1.4e12 && networkId < 4.1e12
const isGanache = (networkId = 0): boolean => networkId === DESKTOP.networkId || isStartTime(networkId)

/** Each with Truffle's network id in place of a chain id. */
function deploymentsIn(files: ProjectFiles, path: string): Deployment[] {
  const content = files.json(path)
  if (!isObject(content)) return []
  const recordedAt = Date.parse(textAt(content, 'updatedAt') ?? '') || files.modifiedAt(path)
  const record = { name: basename(path, '.json'), recordPath: path, recordedAt, artifact: { path, content } }
  return offersIn(content, undefined).map(({ address, chainId }) => ({ ...record, address, chainId }))
}

/** An artifact keeps an address for every start of Ganache, and only one of those chains can be running. */
function currentGanache(networkIds: readonly number[], port: number | undefined): number | undefined {
  const prefersDesktop = (port === DESKTOP.port || port === DEVELOP_PORT) && networkIds.includes(DESKTOP.networkId)
  return prefersDesktop ? DESKTOP.networkId : networkIds.toSorted((a, b) => b - a)[0]
}

/** build/contracts/<name>.json, each with its `networks`. */
export function readTruffle(files: ProjectFiles): Records {
  const { buildFolder, port } = readTruffleConfig(files)
  const paths = files.list(buildFolder).filter((path) => path.endsWith('.json'))
  const all = paths.flatMap((path) => deploymentsIn(files, path))
  const onGanache = all.filter(({ chainId }) => isGanache(chainId))
  const current = currentGanache(
    onGanache.map(({ chainId = 0 }) => chainId),
    port,
  )
  const live = onGanache.filter(({ chainId }) => chainId === current)
  const gone = new Set(onGanache.map(({ name }) => name).filter((name) => !live.some((each) => each.name === name)))
  const deployments = [
    ...all.filter(({ chainId }) => !isGanache(chainId)),
    ...live.map((deployment) => ({ ...deployment, chainId: GANACHE_CHAIN_ID })),
  ]
  const reason = 'It was deployed only to another run of Ganache. Run truffle migrate.'
  const usesGanache = deployments.some(({ chainId }) => chainId === GANACHE_CHAIN_ID)
  return {
    deployments,
    skipped: [...gone].map((name) => ({ name, chainId: GANACHE_CHAIN_ID, reason })),
    ganachePort: usesGanache ? (port ?? (current === DESKTOP.networkId ? DESKTOP.port : undefined)) : undefined,
  }
}
