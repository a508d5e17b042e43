import { basename } from 'node:path'
import { type Address, getAddress, toEventSelector } from 'viem'
import { cloneTarget } from '../../../../src/core/chain/bytecode'
import { isLocalChain } from '../../../../src/core/chain/networks/builtIn'
import { textAt, valueAt } from '../../../../src/core/lib/json'
import type { Deployment, Records } from '../../records/deployment'
import type { Skipped } from '../../records/listing'
import type { ProjectFiles } from '../../records/projectFiles'
import { ArtifactMatcher, contractNameIn } from './artifactMatcher'
import { type Run, readRuns } from './readRuns'
import { type Creation, type Transaction, transactionsIn } from './transactions'

const UNNAMED = 'An unnamed contract'

const keyOf = ({ chainId }: Run, address: string): string => `${chainId} ${address.toLowerCase()}`

const UPGRADED = toEventSelector('Upgraded(address)')
/** The few bytes that return the code after them, in ERC-1167's clones and in Solady's. */
const CLONE_INIT = /^0x(?:3d602d80600a3d3981f3|602[cd]3d8160093d39f3|602d5f8160095f39f3)([0-9a-f]+)$/

/** The contract to which a minimal proxy with this init code forwards. */
function clonedAddress(initCode: string | undefined): Address | undefined {
  const runtime = CLONE_INIT.exec(initCode ?? '')?.[1]
  return runtime ? cloneTarget(`0x${runtime}`) : undefined
}

/** The proxy, in lower case, and its new implementation, if this is ERC-1967's `Upgraded` log. */
function upgradeIn(log: unknown): { proxy: string; implementation: Address } | undefined {
  const topics = valueAt(log, 'topics')
  const proxy = textAt(log, 'address')?.toLowerCase()
  const digits = Array.isArray(topics) && topics[0] === UPGRADED && /^0x0{24}([0-9a-f]{40})$/i.exec(topics[1])?.[1]
  return proxy && digits ? { proxy, implementation: getAddress(`0x${digits}`) } : undefined
}

/**
 * Gives a function that names the later run which proves a transaction gone: on one chain a sender's nonce only rises.
 * Public chains are left out, since a local fork of one shares its id and must not hide what is really deployed.
 */
function undoneByRestart(runs: readonly Run[]): (run: Run, transaction: Transaction) => Run | undefined {
  const lowestNonces = runs
    .filter(({ chainId }) => chainId !== undefined && isLocalChain(chainId))
    .map((run) => {
      const nonces = new Map<string | undefined, number>()
      for (const { status, sender, nonce } of transactionsIn(run)) {
        if (status !== 'unconfirmed') nonces.set(sender, Math.min(nonce, nonces.get(sender) ?? nonce))
      }
      return { run, nonces }
    })
  return ({ chainId, time }, { sender, nonce }) =>
    lowestNonces.find(
      ({ run, nonces }) => run.chainId === chainId && run.time > time && (nonces.get(sender) ?? Infinity) <= nonce,
    )?.run
}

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
