import type { Network } from '@/core/chain/network'
import { findExecution } from '@/core/chain/safe/findExecution'
import { fetchSafe } from '@/core/chain/safe/safeState'
import type { RpcTransaction } from '@/core/chain/transactions'
import { type ActivityEntry, type EntryChanges, entryCalls } from '@/store/activity'
import { includesAnyCall } from './matching'
import { accountOperations } from './operations'
import { settle } from './settle'
import { SAFE_OUTCOMES } from './verdict'

const UNPROVEN: EntryChanges = {
  state: 'unverified',
  detail: 'Its nonce has been used, but this RPC does not show by which transaction. Look the Safe up in an explorer.',
}
const OVERLAPPED = {
  state: 'unverified',
  detail:
    'Another transaction of the Safe took its nonce, and holds some of the same calls. Its trace shows which ran.',
} as const
const ENDINGS = {
  ...SAFE_OUTCOMES,
  replaced: 'Another transaction of the Safe took its nonce, so this one did not run and never will.',
}

/** The same calls with another `safeTxGas` or MultiSend have another hash, and sending them again would pay twice. */
function mayHoldItsCalls(entry: ActivityEntry, tx: RpcTransaction): boolean {
  const [{ calls } = { calls: undefined }] = accountOperations(entry.from, tx)
  if (calls) return includesAnyCall(entry, calls)
  const holds = (bytes = '0x'): boolean => tx.input.toLowerCase().includes(bytes.slice(2).toLowerCase())
  return entryCalls(entry).some(({ to, data }) => holds(to) && holds(data))
}

/** What has become of a Safe's proposal. */
export async function locateProposal(
  { rpc, chainId }: Network,
  entry: ActivityEntry,
  proposal: NonNullable<ActivityEntry['proposal']>,
): Promise<EntryChanges> {
  const state = await fetchSafe(rpc, entry.from)
  if (!state) return { state: 'unverified', detail: 'The Safe no longer answers, so it is not known whether this ran.' }
  const nonce = BigInt(proposal.nonce)
  if (state.nonce <= nonce) return { state: 'pending', detail: undefined }

  const since = { block: BigInt(proposal.since.block), nonce: BigInt(proposal.since.nonce) }
  const execution = await findExecution(rpc, { chainId, state, nonce, hash: proposal.hash, since })
  if (!execution) return UNPROVEN
  const { outcome, mined } = execution
  const isOverlapped = outcome === 'replaced' && mayHoldItsCalls(entry, mined.tx)
  return settle(rpc, entry, mined, isOverlapped ? OVERLAPPED : { state: outcome, detail: ENDINGS[outcome] })
}
