import { fetchNonce } from '@/core/chain/account'
import { fetchHead } from '@/core/chain/head'
import type { Network } from '@/core/chain/network'
import { fetchChainInstance } from '@/core/chain/networks/chainInstance'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { within } from '@/core/lib/within'
import type { EntryChanges } from '@/store/activity'
import type { Signer } from '../signers/signer'

/** A dead RPC must not keep anyone from sending. */
const LOOKUP_MS = 4000

/** Where the chain and the account stand before the wallet is asked. Whatever the wallet then says, a search starts here. */
export async function startingPoint(network: Network, { account, provider }: Signer): Promise<EntryChanges> {
  const walletNode: Rpc | undefined = provider && {
    request: async <Result>(method: string, params?: readonly unknown[]) =>
      (await provider.request({ method, params })) as Result,
  }
  const ask = async <Value>(lookup: (rpc: Rpc) => Promise<Value>): Promise<Value | undefined> =>
    (await within(LOOKUP_MS, lookup(network.rpc))) ?? (walletNode && within(LOOKUP_MS, lookup(walletNode)))

  const [head, expectedNonce, chainInstance] = await Promise.all([
    ask((rpc) => fetchHead(rpc)),
    ask((rpc) => fetchNonce(rpc, account, 'pending')),
    within(LOOKUP_MS, fetchChainInstance(network)),
  ])
  return { startBlock: head?.number.toString(), startBlockHash: head?.hash, expectedNonce, chainInstance }
}
