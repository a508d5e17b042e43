import { basename, join } from 'node:path'
import { chainIdOf, deploymentsIn } from '../../../src/core/abi/import/offers'
import { isObject, parseJson, textAt, valueAt } from '../../../src/core/lib/json'
import { type ArtifactFile, abiOf, type Deployment, type Records } from '../records/deployment'
import type { ProjectFiles } from '../records/projectFiles'

interface Journal {
  chainId: number | undefined
  /** The futures that deploy a contract, as against those that name one with `contractAt`. */
  deploying: Set<string>
}

function readJournal(files: ProjectFiles, folder: string): Journal {
  const journal: Journal = { chainId: chainIdOf(/^chain-(\d+)$/.exec(basename(folder))?.[1]), deploying: new Set() }
  for (const line of files.text(join(folder, 'journal.jsonl'))?.split('\n') ?? []) {
    const message = parseJson(line)
    const [type, future = ''] = [textAt(message, 'type'), textAt(message, 'futureId')]
    journal.chainId = chainIdOf(valueAt(message, 'chainId')) ?? journal.chainId
    if (type === 'DEPLOYMENT_EXECUTION_STATE_INITIALIZE') journal.deploying.add(future)
    if (type === 'WIPE_APPLY') journal.deploying.delete(future)
  }
  return journal
}

/** `contractAt` gives a proxy its implementation's ABI. The later future names the contract, if it adds anything. */
function merged(earlier: Deployment, later: Deployment): Deployment {
  if (typeof later.artifact === 'string') return earlier
  if (typeof earlier.artifact === 'string') return later
  const entriesOf = ({ content }: ArtifactFile): string[] => abiOf(content).map((entry) => JSON.stringify(entry))
  const known = new Set(entriesOf(earlier.artifact))
  if (entriesOf(later.artifact).every((entry) => known.has(entry))) return earlier
  const ownEntries = abiOf(later.artifact.content)
  const own = new Set(entriesOf(later.artifact))
  const others = abiOf(earlier.artifact.content).filter(
    (entry) => !own.has(JSON.stringify(entry)) && textAt(entry, 'type') !== 'constructor',
  )
  const content = { ...later.artifact.content, abi: [...ownEntries, ...others] }
  return { ...later, artifact: { ...later.artifact, content } }
}

function readDeployment(files: ProjectFiles, folder: string): Records {
  const { chainId, deploying } = readJournal(files, folder)
  const recordPath = join(folder, 'deployed_addresses.json')
  const recordedAt = files.modifiedAt(recordPath)
  const addresses = files.json(recordPath)
  const byAddress = new Map<string, Deployment>()
  for (const [future, text] of Object.entries(isObject(addresses) ? addresses : {})) {
    const [found] = deploymentsIn({ [future]: text }) ?? []
    if (!found) {
      files.skip(`${future} in ${recordPath}`, 'It is not a future with a valid address.')
      continue
    }
    deploying.delete(future)
    const path = join(folder, 'artifacts', `${basename(future)}.json`)
    const content = files.json(path)
    const artifact = isObject(content) ? { path, content } : `${path} is missing or cannot be read.`
    const deployment = { ...found, chainId, recordPath, recordedAt, artifact }
    const earlier = byAddress.get(found.address)
    byAddress.set(found.address, earlier ? merged(earlier, deployment) : deployment)
  }
  return {
    deployments: [...byAddress.values()],
    skipped: [...deploying].map((name) => ({ name, chainId, reason: `It was begun, but ${recordPath} lacks it.` })),
  }
}

/** ignition/deployments/<id>/deployed_addresses.json, with the artifact that Ignition saved for each future. */
export function readIgnition(files: ProjectFiles): Records {
  const all = files.list(join('ignition', 'deployments')).map((folder) => readDeployment(files, folder))
  return { deployments: all.flatMap((each) => each.deployments), skipped: all.flatMap((each) => each.skipped) }
}
