import { textAt } from '../../lib/json'
import type { Network } from '../network'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import { fetchBlockHash } from '../transactions'
import { isLocalChain } from './builtIn'
import { isOnThisComputer } from './polling'

const askingForId = new WeakMap<Rpc, Promise<string | undefined>>()

/** Hardhat and anvil name each of their runs. Callers that ask at the same time share one request. */
function fetchInstanceId(rpc: Rpc): Promise<string | undefined> {
  const asking =
    askingForId.get(rpc) ??
    rpc
      .request('hardhat_metadata')
      .catch((error: unknown) => {
        if (!(error instanceof RpcError && error.kind === 'unsupported')) throw error
      })
      .then((metadata) => textAt(metadata, 'instanceId'))
      .finally(() => askingForId.delete(rpc))
  askingForId.set(rpc, asking)
  return asking
}

const mayBeForDevelopment = (network: Network): boolean =>
  network.signing === 'wallet' && (isLocalChain(network.chainId) || isOnThisComputer(network))

/** A development node is its chain's only one, so it is never behind. A full node on this computer can be. */
export async function isDevelopmentNode(network: Network): Promise<boolean> {
  return mayBeForDevelopment(network) && (isLocalChain(network.chainId) || Boolean(await fetchInstanceId(network.rpc)))
}

/** Gives an id that changes when a development node is restarted or reset, and `undefined` for other networks. */
export async function fetchChainInstance(network: Network): Promise<string | undefined> {
  if (!mayBeForDevelopment(network)) return undefined
  // A fork keeps its chain's first block, so that alone would not tell.
  return (await fetchInstanceId(network.rpc)) ?? fetchBlockHash(network.rpc, 0n)
}
