import { textAt } from '../../lib/json'
import type { Network } from '../network'
import { RpcError } from '../rpc/rpcError'
import { fetchBlockHash } from '../transactions'
import { isLocalChain } from './builtIn'
import { isOnThisComputer } from './polling'

/** Changes when a development node is restarted or reset. `undefined` for other networks, whose history stays. */
export async function fetchChainInstance(network: Network): Promise<string | undefined> {
  const { rpc, chainId, signing } = network
  if (signing !== 'wallet' || (!isLocalChain(chainId) && !isOnThisComputer(network))) return undefined
  // anvil answers this too. A fork keeps its chain's first block, so that alone would not tell.
  const metadata = await rpc.request('hardhat_metadata').catch((error: unknown) => {
    if (!(error instanceof RpcError && error.kind === 'unsupported')) throw error
  })
  return textAt(metadata, 'instanceId') ?? fetchBlockHash(rpc, 0n)
}
