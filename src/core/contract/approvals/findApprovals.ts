import type { Address } from 'viem'
import { PERMIT2 } from '../../abi/typedData/permits'
import { fetchCode } from '../../chain/account'
import { delegateIn } from '../../chain/bytecode'
import type { Network } from '../../chain/network'
import { confirmApprovals, type LiveApproval, type Unconfirmed } from './confirmApprovals'
import { approvalTopics, findLeads } from './leads'
import { type AccountScan, isWholeChain, type ScanOptions, scanAccount } from './scanAccount'
import { loadKnownTokens } from './tokens'

export interface AccountOptions extends ScanOptions {
  owner: Address
  /** The user's own contracts on this chain, which may be tokens. */
  contracts?: readonly Address[]
}

export interface FoundApprovals {
  approvals: LiveApproval[]
  unconfirmed: Unconfirmed[]
  /** How many of the oldest leads were past the limit, and were not read. */
  leftOut: number
  /** The contract whose code the account runs, under EIP-7702. */
  delegate?: Address
  scan: AccountScan
  /** Whether every block was scanned for every contract, and every lead was settled by a read. */
  isComplete: boolean
}

export const MAX_LEADS = 10_000

/** What can be lost now comes first. A contract can invent any amount of its own token, so amounts do not rank. */
const rank = ({ atRisk, asset }: LiveApproval): number => (atRisk === 0n ? 2 : 0) + (asset.isWellKnown ? 0 : 1)

/** Who may move an account's tokens: found in logs, and confirmed by reads. */
export async function findApprovals(network: Network, options: AccountOptions): Promise<FoundApprovals> {
  const { owner, contracts = [], signal } = options
  const known = await loadKnownTokens(network.chainId, contracts)
  const tokens = known.addresses.filter((address) => address !== PERMIT2 && address !== owner)
  const scan = await scanAccount(network.rpc, [approvalTopics(owner)], [PERMIT2, ...tokens], options)
  const leads = findLeads(scan.logs, scan.unscanned.length > 0 ? tokens : [])
  const [code, { approvals, unconfirmed }] = await Promise.all([
    fetchCode(network.rpc, owner, 'latest', { signal }),
    confirmApprovals(network, { owner, leads: leads.slice(0, MAX_LEADS), head: scan.head, known, signal }),
  ])
  const leftOut = Math.max(0, leads.length - MAX_LEADS)
  return {
    approvals: approvals.sort((a, b) => rank(a) - rank(b)),
    unconfirmed,
    leftOut,
    delegate: delegateIn(code),
    scan,
    isComplete: isWholeChain(scan) && leftOut === 0 && unconfirmed.every(({ reason }) => reason === 'implausible'),
  }
}
