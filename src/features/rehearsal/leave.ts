import { setInPageNetwork } from '@/store/inPageNetworks'
import { showToast } from '@/ui/toast'
import type { InPageNetwork } from './inPageNetwork'

/** Goes back to the real network. The rehearsal's work can be had back until the message is dismissed. */
export function leaveRehearsal(network: InPageNetwork): void {
  setInPageNetwork(network.chainId, undefined)
  const resume = { label: 'Resume rehearsal', run: () => setInPageNetwork(network.chainId, network) }
  showToast(`Back on ${network.forkOf}. What you send now is real.`, network.rpc.steps.length > 0 ? resume : undefined)
}
