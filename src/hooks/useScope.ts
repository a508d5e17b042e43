import { createContext, useContext } from 'react'
import type { Address } from 'viem'
import type { BlockRef } from '@/core/chain/call'

/** As whom and when reads and previews run. */
export interface CallScope {
  from?: Address
  block: BlockRef
  /** Set while the chosen sender or block cannot be read; nothing then runs, rather than running as someone else. */
  problem?: string
}

export const ScopeContext = createContext<CallScope>({ block: 'latest' })

export function useScope(): CallScope {
  return useContext(ScopeContext)
}
