import type { Network } from '@/core/chain/network'
import { isLocalChain } from '@/core/chain/networks/builtIn'
import type { FindInBuilds } from '@/core/debugger/findSource'
import { type Build, type ContractSource, findInBuilds, type WantedCode } from '@/core/source/build'
import { readBuilds } from '@/core/source/readBuild'
import { projectHasSource } from './project'
import { savedBuilds } from './savedBuilds'

const inProject: FindInBuilds = async (wanted) => {
  const response = await fetch('./local-source', { method: 'POST', body: JSON.stringify(wanted) }).catch(() => {
    throw new Error('The callboard command could not be reached for the project’s source. Start it again.')
  })
  const { source, problem }: { source?: ContractSource; problem?: string } = await response.json()
  if (problem) throw new Error(problem)
  return source
}

const inSaved: FindInBuilds = async (wanted) => findInBuilds(await savedBuilds(), wanted, 'buildInfo')

let demoBuilds: Build[] | undefined

const inDemo: FindInBuilds = async (wanted) => {
  demoBuilds ??= readBuilds([(await import('virtual:demo-source')).default])
  return findInBuilds(demoBuilds, wanted, 'demo')
}

/** The places that can be searched for source without asking anyone outside. */
export function localSources({ chainId, ephemeral }: Network): FindInBuilds[] {
  return [
    ...(projectHasSource.get() ? [inProject] : []),
    inSaved,
    ...(ephemeral || isLocalChain(chainId) ? [inDemo] : []),
  ]
}

/** All of those places as one, for a caller that loads this module on demand. */
export async function findInLocalSources(network: Network, wanted: WantedCode): Promise<ContractSource | undefined> {
  for (const place of localSources(network)) {
    const source = await place(wanted)
    if (source) return source
  }
  return undefined
}
