import { cloneTarget, delegateIn } from '../chain/bytecode'
import { confirmLayers } from '../chain/inspect/confirmLayers'
import type { RecoveredFunction } from '../chain/inspect/dispatcher'
import type { Layer } from '../chain/inspect/layer'
import type { Network } from '../chain/network'
import type { FoundAbi } from './abiSources'

export interface KnownLayer extends Layer {
  /** The dispatcher's functions, once the code has been read. */
  recovered?: readonly RecoveredFunction[]
  found?: FoundAbi
}

/** A minimal clone and an EIP-7702 delegation only forward, so they have no dispatcher and no ABI. */
export const hasFunctions = ({ code }: Layer): boolean => code !== '0x' && !cloneTarget(code) && !delegateIn(code)

/** Corrects the layers that proxy slots name, by running a trial call and seeing where it is delegated. */
export async function watchLayers(
  network: Network,
  named: readonly Layer[],
  signal?: AbortSignal,
): Promise<readonly Layer[]> {
  const { watchCallOn } = await import('../evm/preview/watchCall')
  return confirmLayers(network.rpc, named, watchCallOn(network), signal)
}
