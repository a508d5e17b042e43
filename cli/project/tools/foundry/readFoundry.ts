import { basename } from 'node:path'
import type { Address } from 'viem'
import type { Deployment, Records } from '../../records/deployment'
import type { Skipped } from '../../records/listing'
import type { ProjectFiles } from '../../records/projectFiles'
import { ArtifactMatcher, contractNameIn } from './artifactMatcher'
import { clonedAddress, upgradeIn } from './proxies'
import { type Run, readRuns } from './readRuns'
import { type Creation, type Transaction, transactionsIn } from './transactions'
import { undoneByRestart } from './undoneByRestart'

const UNNAMED = 'An unnamed contract'

const keyOf = ({ chainId }: Run, address: string): string => `${chainId} ${address.toLowerCase()}`

function whyNotDeployed({ status }: Transaction, run: Run, undoneBy: Run | undefined): string | undefined {
  if (status === 'reverted') return `Its transaction in ${run.path} reverted.`
  if (status === 'unconfirmed') return `${run.path} has no receipt for it, so it may not have been deployed.`
  return undoneBy && `The node was reset between ${run.path} and ${undoneBy.path}.`
}

/** The contracts that the scripts' latest runs created, directly or through factories. */
export function readFoundry(files: ProjectFiles): Records {
  const runs = readRuns(files)
  if (runs.length === 0) return { deployments: [], skipped: [] }
  const matcher = new ArtifactMatcher(files)
  const undoneBy = undoneByRestart(runs)
  const deployments: Deployment[] = []
  const latest = new Map<string, Deployment>()
  const implementations = new Map<Deployment, Deployment | undefined>()
  const absent: { key: string; skipped: Skipped }[] = []
  const deployedAt = (run: Run, address: Address | undefined): Deployment | undefined =>
    address && latest.get(keyOf(run, address))

  function identify(run: Run, { initCode, name }: Creation): Pick<Deployment, 'name' | 'artifact'> {
    const original = deployedAt(run, clonedAddress(initCode))
    if (original) return { name: `${original.name} (clone)`, artifact: original.artifact }
    const artifact = matcher.find(initCode, name)
    return {
      name: typeof artifact === 'string' ? (name ?? UNNAMED) : contractNameIn(basename(artifact.path)),
      artifact,
    }
  }

  for (const run of runs) {
    const { chainId, path: recordPath, time: recordedAt } = run
    for (const transaction of transactionsIn(run)) {
      const reason = whyNotDeployed(transaction, run, undoneBy(run, transaction))
      for (const creation of transaction.creations) {
        const { address, name = UNNAMED } = creation
        const key = keyOf(run, address)
        if (reason) {
          absent.push({ key, skipped: { name, chainId, reason } })
        } else {
          const deployment = { ...identify(run, creation), chainId, address, recordPath, recordedAt }
          deployments.push(deployment)
          latest.set(key, deployment)
        }
      }
      for (const upgrade of reason ? [] : transaction.logs.map(upgradeIn)) {
        const proxy = upgrade && latest.get(keyOf(run, upgrade.proxy))
        if (proxy) implementations.set(proxy, deployedAt(run, upgrade.implementation))
      }
    }
  }

  return {
    // Every proxy has the same name, so it is told apart by what it last pointed to.
    deployments: deployments.map((deployment) => {
      const implementation = implementations.get(deployment)
      return implementation ? { ...deployment, name: `${implementation.name} (${deployment.name})` } : deployment
    }),
    // A contract that another run put at the same address is not missing.
    skipped: absent.filter(({ key, skipped }) => latest.get(key)?.name !== skipped.name).map(({ skipped }) => skipped),
  }
}
