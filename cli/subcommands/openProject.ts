import { statSync } from 'node:fs'
import { getAddress } from 'viem'
import type { Network } from '../../src/core/chain/network'
import { readAbiText } from '../../src/core/contract/readAbiText'
import { InputError } from '../../src/core/contract/readInput'
import type { DescribedContract } from '../../src/core/explain/abisOf'
import { quoted } from '../../src/core/lib/words'
import { listProject } from '../project/listProject'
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

/** What the project has deployed on this chain. One whose ABI cannot be read is left out, as on the page. */
export async function openProject(network: Network, flags: Flags): Promise<ProjectContract[]> {
  const listed = listProject(projectFolder(flags)).contracts.filter(({ chainId }) => chainId === network.chainId)
  const contracts = listed.map(async ({ address, name, artifact }) => {
    const text = JSON.stringify(artifact)
    const abi = await readAbiText(text).catch(() => undefined)
    return abi ? [{ address: getAddress(address), name, abi, text }] : []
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
