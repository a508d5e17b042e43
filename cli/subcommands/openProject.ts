import { statSync } from 'node:fs'
import { basename } from 'node:path'
import { getAddress } from 'viem'
import type { Network } from '../../src/core/chain/network'
import { readAbiText } from '../../src/core/contract/readAbiText'
import { InputError } from '../../src/core/contract/readInput'
import type { DescribedContract } from '../../src/core/explain/abisOf'
import type { StatedContract } from '../../src/core/formats/requests/request'
import { quoted } from '../../src/core/lib/words'
import { listProject, sharedPart } from '../project/listProject'
import { ProjectFiles } from '../project/records/projectFiles'
import { ArtifactMatcher, contractNameIn } from '../project/tools/foundry/artifactMatcher'
import type { Flags } from './flags'

export interface ProjectContract extends DescribedContract {
  name: string
  /** Its artifact, as `resolveContract` takes one. */
  text: string
}

export function projectFolder({ project = '.' }: Flags): string {
  if (!statSync(project, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`--project: “${project}” is not a folder.`)
  return project
}

async function readContract(address: string, name: string, artifact: unknown): Promise<ProjectContract[]> {
  const text = JSON.stringify(artifact)
  const abi = await readAbiText(text).catch(() => undefined)
  return abi ? [{ address: getAddress(address), name, abi, text }] : []
}

/** What the project has deployed on this chain. One whose ABI cannot be read is left out, as on the page. */
export async function openProject(network: Network, flags: Flags): Promise<ProjectContract[]> {
  const listed = listProject(projectFolder(flags)).contracts.filter(({ chainId }) => chainId === network.chainId)
  return (await Promise.all(listed.map(({ address, name, artifact }) => readContract(address, name, artifact)))).flat()
}

/** The contracts that a script is about to deploy, where the project has built their code. */
export async function openPlanned(stated: readonly StatedContract[], flags: Flags): Promise<ProjectContract[]> {
  if (stated.length === 0) return []
  const matcher = new ArtifactMatcher(new ProjectFiles(projectFolder(flags)))
  const contracts = stated.map(({ address, initCode }) => {
    const found = matcher.find(initCode, undefined)
    if (typeof found === 'string') return []
    return readContract(address, contractNameIn(basename(found.path)), sharedPart(found.content))
  })
  return (await Promise.all(contracts)).flat()
}

/** A contract's name must be too plain and short to pose as an address or an ENS name. */
export const mayNameContract = (text: string): boolean => /^[a-z_$][\w$ ()]{0,32}$/i.test(text)

/** The contract at this address or of this name. */
export function findInProject(project: readonly ProjectContract[], text: string): ProjectContract | undefined {
  if (!mayNameContract(text)) return project.find(({ address }) => address.toLowerCase() === text.toLowerCase())
  const named = project.filter(({ name }) => name === text)
  if (named.length <= 1) return named[0]
  const addresses = named.map(({ address }) => address).join(', ')
  throw new InputError(`The project has several contracts named ${quoted(text)}. Give one’s address: ${addresses}.`)
}
