import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { useRef, useState } from 'react'
import type { Address } from 'viem'
import type { AccountOptions, FoundApprovals } from '@/core/contract/approvals/findApprovals'
import type { FoundBalances } from '@/core/contract/approvals/findBalances'
import type { ScanProgress } from '@/core/contract/approvals/scanAccount'
import { approvalsQuery, balancesQuery } from '@/hooks/queries/approvals'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'

export interface AccountScanState {
  approvals: UseQueryResult<FoundApprovals>
  balances: UseQueryResult<FoundBalances>
  progress?: ScanProgress
  /** Ends the scan. What it has found is still confirmed and shown. */
  cancel(): void
  refresh(): void
}

/** Scans for approvals, and then for balances, whose logs can be far more numerous. */
export function useAccountScan(owner: Address): AccountScanState {
  const network = useNetwork()
  const saved = [...useObservable(knownContracts).values()].filter(({ chainId }) => chainId === network.chainId)
  const [progress, setProgress] = useState<ScanProgress>()
  const stopper = useRef(new AbortController())
  const options: AccountOptions = {
    owner,
    contracts: saved.map(({ address }) => address),
    onProgress: setProgress,
    // A fetch takes the signal as it starts, which may be before a render has seen the new one.
    get stop() {
      return stopper.current.signal
    },
  }
  const approvals = useQuery(approvalsQuery(network, options))
  const balances = useQuery({ ...balancesQuery(network, options), enabled: !approvals.isFetching })
  return {
    approvals,
    balances,
    progress,
    cancel: () => stopper.current.abort(),
    refresh() {
      stopper.current = new AbortController()
      setProgress(undefined)
      void approvals.refetch()
    },
  }
}
