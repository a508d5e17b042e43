import { type Address, getAddress, pad } from 'viem'
import type { Network } from '@/core/chain/network'
import { Fork } from '@/core/evm/fork/fork'
import { inPageSender } from '@/store/account'
import { activity, changeEntry } from '@/store/activity'
import { setInPageNetwork } from '@/store/inPageNetworks'
import type { InPageNetwork } from './inPageNetwork'

/** Made-up addresses, whose keys nobody has. */
export const madeUpAccounts: readonly Address[] = ['a1', 'b2', 'c3'].map((end) =>
  getAddress(pad(`0xca11${end}`, { size: 20, dir: 'right' }).replace(/00$/, end)),
)

let lastKey = 0

/** Puts an in-page network in its chain id's place, under a key that no cache has seen. */
export function install(network: Omit<InPageNetwork, 'key' | 'signing' | 'ephemeral' | 'rpcUrls'>): string {
  const key = `${network.chainId}:in-page:${++lastKey}`
  // Its transactions are in no explorer, and nothing should be able to reach the real RPC but the fork.
  setInPageNetwork(network.chainId, {
    ...network,
    key,
    signing: 'in-page',
    ephemeral: true,
    rpcUrls: [],
    explorer: undefined,
    explorerUrl: undefined,
    async assume(assumptions) {
      const { resolveAssumptions } = await import('@/core/evm/assume/resolveAssumptions')
      await network.rpc.assume(await resolveAssumptions(network, assumptions))
    },
  })
  return key
}

/** Forks a network at its latest block. `sender` is whoever was about to send for real. */
export async function startRehearsal(real: Network, sender: Address | undefined): Promise<void> {
  const fork = await Fork.start({ chainId: real.chainId, upstream: real.rpc, accounts: sender ? [] : madeUpAccounts })
  inPageSender.set(sender)
  install({ ...real, name: `${real.name} rehearsal`, forkOf: real.name, rpc: fork })
}

/** Undoes or resets. Block numbers are then used again, so what was cached under the old key must go with it. */
export async function rewind(network: InPageNetwork, how: 'undo' | 'reset'): Promise<void> {
  const { rpc: fork } = network
  await fork[how]()
  const networkKey = install(network)
  const remaining = new Set(fork.steps.flatMap((step) => (step.kind === 'call' ? [step.hash] : [])))
  for (const { id, hash, networkKey: sentOn } of activity.get().values()) {
    if (sentOn !== network.key) continue
    void (hash && remaining.has(hash) ? changeEntry(id, { networkKey }) : activity.remove(id))
  }
}
