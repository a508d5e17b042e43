import { type ExplainedStack, explainStack } from '../../src/core/actions/source/explainStack'
import type { FindInBuilds } from '../../src/core/actions/source/findSource'
import type { Network } from '../../src/core/chain/network'
import { isLocalChain } from '../../src/core/chain/networks/builtIn'
import type { Trace } from '../../src/core/evm/trace'
import { findInBuilds } from '../../src/core/source/build'
import { readBuilds } from '../../src/core/source/readBuild'
import { ProjectFiles } from '../project/records/projectFiles'
import { projectSource } from '../project/source/projectSource'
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
