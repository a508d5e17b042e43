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

/** A failed trace's stack, from build-info given as the ABI, the project, the demo and, if allowed, Sourcify. */
export function openStack(network: Network, trace: Trace, flags: Flags): Promise<ExplainedStack> {
  const { abi, lookups } = flags
  const local: FindInBuilds[] = [
    (code) => (abi ? findInBuilds(readBuilds([new ProjectFiles('.').json(abi)]), code, 'buildInfo') : undefined),
    (code) => projectSource(projectFolder(flags), code),
    ...(isLocalChain(network.chainId) ? [inDemo] : []),
  ]
  return explainStack(network, trace, { local, lookups })
}
