import { useSyncExternalStore } from 'react'
import type { Call } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import type { Fork, Step } from '@/core/evm/fork/fork'
import { useNetwork } from '@/hooks/useNetwork'

/** 0xca11 */
export const PLAYGROUND_CHAIN_ID = 51_729

/** A network that runs in the page: a rehearsal of another one, or the playground. */
export interface InPageNetwork extends Network {
  rpc: Fork
  /** The name of the network that it forks; the playground forks none. */
  forkOf?: string
}

const isInPage = (network: Network): network is InPageNetwork => network.signing === 'in-page'

/** The current network, if it runs in the page. */
export function useInPageNetwork(): InPageNetwork | undefined {
  const network = useNetwork()
  return isInPage(network) ? network : undefined
}

export function useSteps({ rpc: fork }: InPageNetwork): readonly Step[] {
  return useSyncExternalStore(fork.subscribe, () => fork.steps)
}

/** The calls that went through, oldest first: what one would send for real. */
export function rehearsedCalls(steps: readonly Step[]): Call[] {
  return steps.flatMap((step) => (step.kind === 'call' && step.succeeded ? [step.call] : []))
}
