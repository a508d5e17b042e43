import { type Address, type Hash, numberToHex } from 'viem'
import { decodeCall } from '@/core/abi/codec/decode'
import { parseSignatures } from '@/core/abi/text/signature'
import { fetchCode } from '@/core/chain/account'
import { fetchHead } from '@/core/chain/head'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { RpcError } from '@/core/chain/rpc/rpcError'
import type { RpcTransaction } from '@/core/chain/transactions'
import type { Log } from '@/core/evm/trace'
import { larger, smaller } from '@/core/lib/bigint'
import type { ActivityEntry } from '@/store/activity'
import type { SignableCall } from '../signers/signer'

const EXECUTION_SUCCESS = '0x442e715f626346e8c54381002da614f62bee8d27386535b2521ec8540898556e'
export const EXECUTION_FAILURE = '0x23428b18acfb3ea64b08dc0c1d296ea9c09702c09083ca5272e64d115b687d23'
const WIDEST_SEARCH = 10_000n
const REQUESTS_PER_SEARCH = 12
/** A node may answer `eth_getLogs` for a block that it does not have yet, so recent ones are searched again. */
const SEARCH_OVERLAP = 5n

const safeAbi = parseSignatures([
  'function execTransaction(address,uint256,bytes,uint8,uint256,uint256,uint256,address,address,bytes)',
])

/** Safe 1.4 indexes the proposal's hash, and 1.3 puts it in the data. */
const proposalOf = ({ topics, data }: Log): string => (topics[1] ?? data.slice(0, 66)).toLowerCase()

/** Whether the transaction has the sender, as a Safe, make exactly this call. */
export function isSafeExecutionOf(tx: RpcTransaction, call: SignableCall): boolean {
  if (tx.to?.toLowerCase() !== call.from.toLowerCase()) return false
  const [to, value, data, operation] = decodeCall([safeAbi], tx.input)?.values ?? []
  return to === call.to && value === call.value && data === call.data && operation === 0n
}

/** How a Safe's execution went: that of one proposal, or else the outermost, whose event comes last. */
export function safeOutcome(logs: readonly Log[], safe: Address, proposal?: Hash): 'success' | 'failure' | undefined {
  const event = logs.findLast(
    (log) =>
      log.address.toLowerCase() === safe.toLowerCase() &&
      (log.topics[0] === EXECUTION_SUCCESS || log.topics[0] === EXECUTION_FAILURE) &&
      (!proposal || proposalOf(log) === proposal.toLowerCase()),
  )
  return event && (event.topics[0] === EXECUTION_SUCCESS ? 'success' : 'failure')
}

/** Searches a Safe's events for a proposal's execution, as far as a few requests reach; the next search goes on from there. */
async function searchExecution(
  rpc: Rpc,
  safe: Address,
  proposal: Hash,
  range: { first: bigint; last: bigint },
): Promise<{ transactionHash?: Hash; searchedTo: bigint }> {
  let { first } = range
  let span = WIDEST_SEARCH
  for (let request = 0; request < REQUESTS_PER_SEARCH && first <= range.last; request++) {
    const last = smaller(first + span - 1n, range.last)
    const filter = {
      address: safe,
      topics: [[EXECUTION_SUCCESS, EXECUTION_FAILURE]],
      fromBlock: numberToHex(first),
      toBlock: numberToHex(last),
    }
    try {
      const logs = await rpc.request<(Log & { transactionHash: Hash })[]>('eth_getLogs', [filter])
      const found = logs.find((log) => proposalOf(log) === proposal.toLowerCase())
      if (found) return { transactionHash: found.transactionHash, searchedTo: first - 1n }
      first = last + 1n
    } catch (error) {
      if (!(error instanceof RpcError) || last === first) throw error
      span = (last - first) / 5n + 1n
    }
  }
  return { searchedTo: first - 1n }
}

/** Looks for a proposal's execution in the events of the entry's sender, if that is a contract. */
export async function followProposal(
  rpc: Rpc,
  entry: ActivityEntry,
  proposal: Hash,
  settle: (transactionHash: Hash) => Promise<Partial<ActivityEntry> | undefined>,
): Promise<Partial<ActivityEntry> | undefined> {
  if ((await fetchCode(rpc, entry.from)) === '0x') return undefined
  const last = (await fetchHead(rpc)).number
  const start = entry.searchedTo ? BigInt(entry.searchedTo) - SEARCH_OVERLAP : BigInt(entry.startBlock ?? 0)
  const range = { first: larger(start, 0n), last }
  const { transactionHash, searchedTo } = await searchExecution(rpc, entry.from, proposal, range)
  const settled = transactionHash && (await settle(transactionHash))
  return settled ?? { searchedTo: larger(searchedTo, 0n).toString() }
}
