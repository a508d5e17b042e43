import type { Address, Hex } from 'viem'
import { cloneTarget, delegateIn, mayDelegate } from '../bytecode'
import type { Rpc } from '../rpc/rpc'
import { layersAt } from './followProxies'
import { type Layer, MAX_HOPS } from './layer'
import type { Pointer } from './pointers'
import { NONSENSE_CALL } from './stateReads'

/** A contract to which a call was seen to be handed on, and the slot that named it. */
export interface Delegation {
  address: Address
  slot?: Hex
}

/** Runs a call and gives the delegations that carried its calldata, outermost first. */
export type WatchCall = (to: Address, data: Hex, signal?: AbortSignal) => Promise<Delegation[]>

/** Whether running a call could show more than the code and the slots have. */
export function isWorthWatching(layers: readonly Layer[]): boolean {
  if (layers.some(({ link }) => link?.kind === 'diamond')) return false
  return layers.some(({ code }) => !cloneTarget(code) && !delegateIn(code) && mayDelegate(code))
}

/** Finds home-made proxies, and those whose standard slot names one contract while their calls go to another. */
export async function confirmLayers(
  rpc: Rpc,
  layers: readonly Layer[],
  watch: WatchCall,
  signal?: AbortSignal,
): Promise<readonly Layer[]> {
  const [first, second] = layers
  if (!first) return layers
  // An EIP-7702 delegate's code runs without a DELEGATECALL.
  const start = second?.link?.kind === 'delegation' ? 2 : 1
  const seen = (await watch(first.address, NONSENSE_CALL, signal)).slice(0, MAX_HOPS)
  const agreed = seen.findIndex(({ address }, index) => address !== layers[start + index]?.address)
  if (agreed === -1) return layers

  const unreached = layers.slice(start + agreed)
  const claimed = unreached.find(({ address }) => seen.every((each) => each.address !== address))?.address
  const pointers = seen.slice(agreed).map(
    ({ address, slot }, index): Pointer => ({
      address,
      link: unreached.find((layer) => layer.address === address)?.link ?? {
        kind: 'custom',
        slot,
        claimed: index === 0 ? claimed : undefined,
      },
    }),
  )
  const all = [...layers.slice(0, start + agreed), ...(await layersAt(rpc, pointers, layers, signal))]
  return all.filter((layer, index) => all.findIndex(({ address }) => address === layer.address) === index)
}
