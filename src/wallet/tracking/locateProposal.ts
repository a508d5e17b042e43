import { type Address, type Hash, type Hex, numberToHex } from 'viem'
import { latestBlock } from '@/core/chain/head'
import type { Network } from '@/core/chain/network'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { RpcError } from '@/core/chain/rpc/rpcError'
import { fetchSafeNonce } from '@/core/chain/safe/safeState'
import { operationEvents, SAFE_FAILURE, SAFE_SUCCESS } from '@/core/chain/smart-accounts/events'
import { fetchMined } from '@/core/chain/transactions'
import { larger } from '@/core/lib/bigint'
import type { ActivityEntry, EntryChanges } from '@/store/activity'
import { settle } from './settle'
import { SAFE_OUTCOMES } from './verdict'

type Proposed = NonNullable<ActivityEntry['proposal']>

/** The Safe's nonce at the end of a block. */
interface Point {
  block: bigint
  nonce: bigint
}

interface ExecutionLog {
  address: Address
  topics: Hex[]
  data: Hex
  transactionHash: Hash
}

const MAX_SPAN = 10_000n
const MAX_REQUESTS = 40

const UNPROVEN: EntryChanges = {
  state: 'unverified',
  detail: 'Its nonce has been used, but this RPC does not show by which transaction. Look the Safe up in an explorer.',
}
const ENDINGS = {
  ...SAFE_OUTCOMES,
  replaced: 'Another transaction of the Safe took its nonce, so this one did not run and never will.',
}

/** The closest blocks before and after the nonce was used, as far as the node still has their state. */
async function narrow(rpc: Rpc, safe: Address, { nonce: text, since }: Proposed, head: Point): Promise<[Point, Point]> {
  const nonce = BigInt(text)
  const nonceAt = (block: bigint): Promise<bigint | undefined> =>
    fetchSafeNonce(rpc, safe, block).then(
      (found) => found ?? 0n,
      (error: unknown) => (error instanceof RpcError ? undefined : Promise.reject(error)),
    )
  const start = { block: BigInt(since.block), nonce: (await nonceAt(BigInt(since.block))) ?? BigInt(since.nonce) }
  let low = start.nonce > nonce || start.block >= head.block ? { block: 0n, nonce: 0n } : start
  let high = head
  for (let floor = low.block; high.block - floor > 1n; ) {
    const block = (floor + high.block) / 2n
    const found = await nonceAt(block)
    if (found !== undefined && found > nonce) {
      high = { block, nonce: found }
    } else {
      floor = block
      if (found !== undefined) low = { block, nonce: found }
    }
  }
  return [low, high]
}

/** The Safe's executions in a range, oldest first. It works back from the newest, and stops at `count` or at its limit. */
async function executions(rpc: Rpc, safe: Address, first: bigint, end: bigint, count: bigint): Promise<ExecutionLog[]> {
  const logs: ExecutionLog[] = []
  let [last, span] = [end, MAX_SPAN]
  for (let requests = 0; requests < MAX_REQUESTS && last >= first && logs.length < count; requests++) {
    const from = larger(first, last - span + 1n)
    const filter = {
      address: safe,
      topics: [[SAFE_SUCCESS, SAFE_FAILURE]],
      fromBlock: numberToHex(from),
      toBlock: numberToHex(last),
    }
    try {
      logs.unshift(...(await rpc.request<ExecutionLog[]>('eth_getLogs', [filter])))
      last = from - 1n
    } catch (error) {
      if (!(error instanceof RpcError) || from === last) throw error
      span = (last - from) / 5n + 1n
    }
  }
  return logs
}

/**
 * What has become of a Safe's proposal. Only the Safe's own event with its hash confirms it. It counts as replaced
 * only when every nonce that was used has an event with another hash, since a node can leave logs out.
 */
export async function locateProposal(
  { rpc }: Network,
  entry: ActivityEntry,
  proposal: Proposed,
): Promise<EntryChanges> {
  const safe = entry.from
  const block = await latestBlock(rpc)
  const next = await fetchSafeNonce(rpc, safe, block)
  if (next !== undefined && next <= BigInt(proposal.nonce)) return { state: 'pending', detail: undefined }
  if (next === undefined)
    return { state: 'unverified', detail: 'The Safe no longer answers, so it is not known whether this ran.' }

  const [low, high] = await narrow(rpc, safe, proposal, { block, nonce: next })
  const used = high.nonce - low.nonce
  const logs = await executions(rpc, safe, low.block + 1n, high.block, used)
  const own = logs.find((log) => operationEvents([log], safe)[0]?.id === proposal.hash)
  const taker = own ?? (BigInt(logs.length) === used ? logs[Number(BigInt(proposal.nonce) - low.nonce)] : undefined)
  const mined = taker && (await fetchMined(rpc, taker.transactionHash))
  if (!mined) return UNPROVEN
  const event = operationEvents(mined.receipt.logs, safe).find(({ id }) => id === proposal.hash)
  if (own && !event) return UNPROVEN
  const state = event ? (event.succeeded ? 'confirmed' : 'reverted') : 'replaced'
  return settle(rpc, entry, mined, { state, detail: ENDINGS[state] })
}
