import { getter } from '../../chain/governance/encoding'
import { verifyProposal } from '../../chain/governance/findProposal'
import type { Governor } from '../../chain/governance/governor'
import { fetchProposalStatus, isOpen } from '../../chain/governance/proposalStatus'
import { scanProposals } from '../../chain/governance/proposals'
import { askAll, wordIn } from '../../chain/inspect/stateReads'
import type { Rpc } from '../../chain/rpc/rpc'
import { mergeById, type Scanned, type ScanOptions, type WaitingProposal } from './waiting'

/** Cancelled, defeated, expired and executed, as `state` numbers them. */
const CLOSED = [2n, 3n, 6n, 7n]

/** The open proposals in `blocks`, and where those `listed` before stand now. */
export async function listProposals(
  rpc: Rpc,
  governor: Governor,
  listed: readonly WaitingProposal[],
  { signal, ...scan }: ScanOptions,
): Promise<Scanned<WaitingProposal>> {
  const { proposals: logged, ...coverage } = await scanProposals(rpc, governor, scan)
  // Nearly all of a governor's proposals are closed, and one read each tells that.
  const questions = logged.map(({ id }) => [String(id), getter(governor.address, 'state(uint256)', id)] as const)
  const states = await askAll(rpc, Object.fromEntries(questions), signal)
  const open = logged.filter(({ id }) => !CLOSED.includes(wordIn(states[String(id)] ?? '0x') ?? -1n))
  const found = await Promise.all(
    open.map(async (each) => ({ id: each.id, proposal: await verifyProposal(rpc, governor, each, signal) })),
  )
  const closed = new Map(listed.filter(({ status }) => !isOpen(status)).map(({ id, status }) => [id, status]))
  const items = await Promise.all(
    mergeById<Pick<WaitingProposal, 'id' | 'proposal'>>(found, listed).map(
      async ({ id, proposal }): Promise<WaitingProposal[]> => {
        const status = closed.get(id) ?? (await fetchProposalStatus(rpc, governor, id, signal))
        return status ? [{ kind: 'proposal', id, proposal, status }] : []
      },
    ),
  )
  return { ...coverage, items: items.flat() }
}
