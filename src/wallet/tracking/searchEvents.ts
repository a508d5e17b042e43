import { type Address, type Hash, numberToHex, pad } from 'viem'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { RpcError } from '@/core/chain/rpc/rpcError'
import {
  DELEGATION_MANAGER,
  ENTRY_POINTS,
  REDEEMED_DELEGATION,
  SAFE_ENDINGS,
  USER_OPERATION,
} from '@/core/chain/smart-accounts/events'
import { smaller } from '@/core/lib/bigint'

const MAX_SPAN = 10_000n
const MAX_SPANS = 8
const MAY_BE_TOO_WIDE: readonly RpcError['kind'][] = ['tooLarge', 'limited', 'timeout', 'other']

/** The widest span that each RPC has not refused. */
const spans = new WeakMap<Rpc, bigint>()

/** The events by which a Safe, an ERC-4337 account and MetaMask's relayer show that an account has acted. */
function filtersFor(account: Address): object[] {
  const topic = pad(account).toLowerCase()
  return [
    { address: account, topics: [SAFE_ENDINGS] },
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
  for (let count = 0; count < MAX_SPANS && first <= range.last; ) {
    const last = smaller(first + (spans.get(rpc) ?? MAX_SPAN) - 1n, range.last)
    const blocks = { fromBlock: numberToHex(first), toBlock: numberToHex(last) }
    const logs = await Promise.all(
      filtersFor(account).map((filter) =>
        rpc.request<{ transactionHash: Hash }[]>('eth_getLogs', [{ ...filter, ...blocks }]),
      ),
    ).catch((error: unknown) => {
      if (!(error instanceof RpcError) || !MAY_BE_TOO_WIDE.includes(error.kind) || last === first) throw error
      const stated = BigInt(error.maxBlocks ?? 0)
      spans.set(rpc, stated > 0n && stated <= last - first ? stated : (last - first) / 5n + 1n)
    })
    if (!logs) continue
    yield { hashes: [...new Set(logs.flat().map(({ transactionHash }) => transactionHash))], last }
    first = last + 1n
    count++
  }
}
