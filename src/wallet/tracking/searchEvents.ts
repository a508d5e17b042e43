import { type Address, type Hash, numberToHex, pad } from 'viem'
import {
  DELEGATION_MANAGER,
  ENTRY_POINTS,
  REDEEMED_DELEGATION,
  SAFE_FAILURE,
  SAFE_SUCCESS,
  USER_OPERATION,
} from '@/core/chain/accounts/events'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { RpcError } from '@/core/chain/rpc/rpcError'
import { smaller } from '@/core/lib/bigint'

const MAX_SPAN = 10_000n
const MAX_ROUNDS = 8

/** The events by which a Safe, an ERC-4337 account and MetaMask's relayer show that an account has acted. */
function filtersFor(account: Address): object[] {
  const topic = pad(account).toLowerCase()
  return [
    { address: account, topics: [[SAFE_SUCCESS, SAFE_FAILURE]] },
    { address: ENTRY_POINTS, topics: [USER_OPERATION, null, topic] },
    { address: DELEGATION_MANAGER, topics: [REDEEMED_DELEGATION, topic] },
  ]
}

/** The transactions that others sent for a smart account, span by span, as far as a few requests reach. */
export async function* relayedTransactions(
  rpc: Rpc,
  account: Address,
  range: { first: bigint; last: bigint },
): AsyncGenerator<{ hashes: Hash[]; last: bigint }> {
  let { first } = range
  let span = MAX_SPAN
  for (let round = 0; round < MAX_ROUNDS && first <= range.last; round++) {
    const last = smaller(first + span - 1n, range.last)
    const blocks = { fromBlock: numberToHex(first), toBlock: numberToHex(last) }
    const logs = await Promise.all(
      filtersFor(account).map((filter) =>
        rpc.request<{ transactionHash: Hash }[]>('eth_getLogs', [{ ...filter, ...blocks }]),
      ),
    ).catch((error: unknown) => {
      if (!(error instanceof RpcError) || last === first) throw error
    })
    if (logs) {
      yield { hashes: [...new Set(logs.flat().map(({ transactionHash }) => transactionHash))], last }
      first = last + 1n
    } else {
      span = (last - first) / 5n + 1n
    }
  }
}
