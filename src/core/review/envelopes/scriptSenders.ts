import type { Address, Hex } from 'viem'
import { fetchBalance, fetchCode, fetchNonce } from '../../chain/account'
import type { Network } from '../../chain/network'
import type { ScriptTransaction } from '../../formats/requests/request'
import { fetchGasTerms, judgeAuthorizations, type SenderState } from './senderState'

export interface ScriptSenders {
  /** For each transaction, its sender as the transactions before it leave it. The balances depend on the run. */
  states: readonly SenderState[]
  /** Each sender's and authority's code and balance before the script. */
  accounts: ReadonlyMap<Address, { code: Hex; balance: bigint }>
}

/** Asks about all of a script's senders and authorities at once, and follows their nonces through the script. */
export async function fetchScriptSenders(
  { rpc, chainId }: Network,
  transactions: readonly ScriptTransaction[],
  signal?: AbortSignal,
): Promise<ScriptSenders> {
  const addresses = transactions.flatMap(({ from, authorizations }) => [
    from,
    ...authorizations.flatMap(({ authority }) => authority ?? []),
  ])
  async function fetchAccount(address: Address) {
    const [nonce, code, balance] = await Promise.all([
      fetchNonce(rpc, address, 'latest'),
      fetchCode(rpc, address, 'latest', { signal }),
      fetchBalance(rpc, address, 'latest', { signal }),
    ])
    return [address, { nonce: BigInt(nonce), code, balance }] as const
  }
  const [terms, fetched] = await Promise.all([
    fetchGasTerms(rpc, signal),
    Promise.all([...new Set(addresses)].map(fetchAccount)),
  ])
  const accounts = new Map(fetched.map(([address, account]) => [address, { ...account }]))
  const states = transactions.map((transaction): SenderState => {
    const sender = accounts.get(transaction.from)
    const nonce = sender?.nonce
    // Going on from the file's nonce makes a stale file one warning for each sender, not one for each transaction.
    if (sender) sender.nonce = transaction.nonce + 1n
    return { ...terms, nonce, authorizations: judgeAuthorizations(chainId, transaction, accounts) }
  })
  return { states, accounts }
}
