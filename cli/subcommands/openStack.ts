import type { Network } from '../../src/core/chain/network'
import { isLocalChain } from '../../src/core/chain/networks/builtIn'
import { type ExplainedStack, explainStack } from '../../src/core/debugger/explainStack'
import type { FindInBuilds } from '../../src/core/debugger/findSource'
import type { Trace } from '../../src/core/evm/trace'
import { findInBuilds } from '../../src/core/source/build'
import { readBuilds } from '../../src/core/source/readBuild'
import { projectSource } from '../project/builds/projectSource'
import { ProjectFiles } from '../project/records/projectFiles'
import type { Flags } from './flags'
import { projectFolder } from './openProject'

const inDemo: FindInBuilds = async (code) =>
  findInBuilds(readBuilds([(await import('virtual:demo-source')).default]), code, 'demo')

/** Where source is looked for on this machine: build-info given as the ABI, the project and the demo. */
export function localSources(network: Network, flags: Flags): FindInBuilds[] {
  const { abi } = flags
  return [
    (code) => (abi ? findInBuilds(readBuilds([new ProjectFiles('.').json(abi)]), code, 'buildInfo') : undefined),
    (code) => projectSource(projectFolder(flags), code),
    ...(isLocalChain(network.chainId) ? [inDemo] : []),
  ]
}

/** A failed trace's stack, from local source and, if allowed, Sourcify. */
export const openStack = (network: Network, trace: Trace, flags: Flags): Promise<ExplainedStack> =>
  explainStack(network, trace, { local: localSources(network, flags), lookups: flags.lookups })
