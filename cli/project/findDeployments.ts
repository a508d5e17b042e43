import { type ArtifactFile, abiOf, type Deployment, type Records } from './records/deployment'
import type { Skipped } from './records/listing'
import { ProjectFiles } from './records/projectFiles'
import { readFoundry } from './tools/foundry/readFoundry'
import { readHardhatDeploy } from './tools/readHardhatDeploy'
import { readIgnition } from './tools/readIgnition'
import { readTruffle } from './tools/readTruffle'

/** A deployment whose chain and artifact are known. */
export type MatchedDeployment = Deployment & { chainId: number; artifact: ArtifactFile }

/** Keeps the newest deployment at each address. A restarted node hands out the same addresses again. */
function newestAtEachAddress(deployments: readonly Deployment[], skipped: Skipped[]): Deployment[] {
  const keyOf = ({ chainId, address, recordPath }: Deployment): string => `${chainId ?? recordPath} ${address}`
  const oldestFirst = deployments.toSorted((a, b) => a.recordedAt - b.recordedAt)
  const newest = new Map(oldestFirst.map((deployment) => [keyOf(deployment), deployment]))
  for (const deployment of deployments) {
    const { name, chainId } = deployment
    const winner = newest.get(keyOf(deployment))
    if (winner && winner.name !== name)
      skipped.push({
        name,
        chainId,
        reason: `A newer record, ${winner.recordPath}, has ${winner.name} at its address.`,
      })
  }
  return deployments.filter((deployment) => newest.get(keyOf(deployment)) === deployment)
}

/** What a Foundry, Hardhat or Truffle project has deployed, each with its artifact, and what had to be skipped. */
export function findDeployments(folder: string): Records<MatchedDeployment> {
  const files = new ProjectFiles(folder)
  const records = [readFoundry, readHardhatDeploy, readIgnition, readTruffle].map((read) => read(files))
  const recorded = records.flatMap((each) => each.deployments)
  const skipped = [...files.unreadable, ...records.flatMap((each) => each.skipped)]
  const deployments: MatchedDeployment[] = []
  for (const deployment of newestAtEachAddress(recorded, skipped)) {
    const { name, chainId, address, artifact, recordPath } = deployment
    const skip = (reason: string): unknown => skipped.push({ name, chainId, address, reason })
    if (chainId === undefined) skip(`Nothing says which chain ${recordPath} is for.`)
    else if (typeof artifact === 'string') skip(artifact)
    else if (abiOf(artifact.content).length === 0) skip(`${artifact.path} has no ABI, or an empty one.`)
    else deployments.push({ ...deployment, chainId, artifact })
  }
  return { deployments, skipped, ganachePort: records.find((each) => each.ganachePort)?.ganachePort }
}
