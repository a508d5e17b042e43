import type { DemoArtifacts } from '../demo/deploy'
import { errorMessage } from '../src/core/lib/errorMessage'
import type { FindSource } from './answerSource'
import { startLocalChain } from './localChain'
import { DEFAULT_PORT } from './options'
import { projectSource } from './project/builds/projectSource'
import { describeSkipped } from './project/describeSkipped'
import { projectDescriptors } from './project/findDescriptors'
import { listProject } from './project/listProject'
import type { Listing } from './project/records/listing'
import { type Site, serveSite } from './serveSite'

const PORTS_TO_TRY = 20

export interface RunOptions {
  siteFolder: string
  /** Without one, the first free port from the default up. */
  port?: number
  /** With these, a local chain is started and they are deployed on it. */
  demoArtifacts?: DemoArtifacts
  projectFolder?: string
}

async function serve(
  folder: string,
  port: number | undefined,
  listContracts: () => Listing,
  findSource?: FindSource,
): Promise<Site> {
  const ports = port === undefined ? Array.from({ length: PORTS_TO_TRY }, (_, step) => DEFAULT_PORT + step) : [port]
  for (const candidate of ports) {
    try {
      return await serveSite({ folder, port: candidate, listContracts, findSource })
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error
    }
  }
  throw new Error(`Port ${port ?? DEFAULT_PORT} is in use. Choose another with --port.`)
}

/** A folder that goes while the command runs is reported in the page. */
function listAgain(folder: string): Listing {
  try {
    const descriptors = projectDescriptors(folder)
    return { ...listProject(folder), ...(descriptors.length > 0 && { descriptors }) }
  } catch (error) {
    return { contracts: [], skipped: [{ name: 'The whole project', reason: errorMessage(error) }] }
  }
}

/** Serves Callboard until Ctrl-C. anvil is killed as the process exits, however it exits. */
export async function runUntilStopped({ siteFolder, port, demoArtifacts, projectFolder }: RunOptions): Promise<void> {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0))

  if (projectFolder) {
    const { contracts, skipped = [] } = listProject(projectFolder)
    for (const each of skipped) console.warn(describeSkipped(each))
    console.log(
      `Found ${contracts.length} deployed ${contracts.length === 1 ? 'contract' : 'contracts'} in ${projectFolder}.`,
    )
  }
  const chain = demoArtifacts && (await startLocalChain(demoArtifacts))
  if (chain) console.log(chain.summary)
  const findSource: FindSource | undefined = projectFolder ? (code) => projectSource(projectFolder, code) : undefined
  function listContracts(): Listing {
    const project = projectFolder ? { ...listAgain(projectFolder), hasSource: true } : { contracts: [] }
    return { ...project, contracts: [...project.contracts, ...(chain?.contracts ?? [])] }
  }
  const site = await serve(siteFolder, port, listContracts, findSource)
  console.log(`\nCallboard is at ${site.url}\nPress Ctrl-C to stop.`)
}
