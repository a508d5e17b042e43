import type { Address, Hex } from 'viem'
import type { RangeSet } from '../../chain/logs/blockRanges'
import type { LiveApproval, Unconfirmed } from './confirmApprovals'
import { approvalsCoverage, approvalsSummary, balancesCoverage } from './describeApprovals'
import type { FoundApprovals } from './findApprovals'
import type { Balance, FoundBalances } from './findBalances'
import { revokeCall } from './revokeCall'

/** The JSON of `callboard approvals`. */
export interface ApprovalsReport {
  chainId: number
  address: Address
  /** The newest block whose logs were asked for. */
  block: number
  /** Whether both lists are whole. While it is false, an empty list proves nothing. */
  complete: boolean
  summary: string
  delegate?: Address
  approvals: (LiveApproval & { revoke: { to?: Address; data: Hex } })[]
  unconfirmed: Unconfirmed[]
  nativeBalance: bigint
  balances: Balance[]
  /** The blocks that were scanned for approvals: for every contract, only for the `fallback` contracts, or not at all. */
  coverage: { everyContract: RangeSet; fallbackOnly: RangeSet; fallback: readonly Address[]; unscanned: RangeSet }
  warnings: { kind: 'incomplete'; severity: 'caution'; text: string; data: { list: 'approvals' | 'balances' } }[]
  notes: string[]
}

export function approvalsReport(
  chainId: number,
  address: Address,
  found: FoundApprovals,
  held: FoundBalances,
): ApprovalsReport {
  const { head, everyContract, fallbackOnly, fallback, unscanned } = found.scan
  const lists = [
    { list: 'approvals', isComplete: found.isComplete, text: approvalsCoverage(found).join(' ') },
    { list: 'balances', isComplete: held.isComplete, text: balancesCoverage(held).join(' ') },
  ] as const
  return {
    chainId,
    address,
    block: head.number,
    complete: found.isComplete && held.isComplete,
    summary: approvalsSummary(found),
    delegate: found.delegate,
    approvals: found.approvals.map((approval) => {
      const { to, data } = revokeCall(address, approval).call
      return { ...approval, revoke: { to, data } }
    }),
    unconfirmed: found.unconfirmed,
    nativeBalance: held.native,
    balances: held.balances,
    coverage: { everyContract, fallbackOnly, fallback, unscanned },
    warnings: lists
      .filter(({ isComplete }) => !isComplete)
      .map(({ list, text }) => ({ kind: 'incomplete', severity: 'caution', text, data: { list } })),
    notes: lists.filter(({ isComplete, text }) => isComplete && text).map(({ text }) => text),
  }
}
