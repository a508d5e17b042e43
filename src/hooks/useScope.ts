import { createContext, useContext } from 'react'
import type { Address, Hash } from 'viem'
import type { BlockRef } from '@/core/chain/call'
import type { Rpc } from '@/core/chain/rpc/rpc'
import type { Assumed } from '@/core/what-if/assuming'
import { useNetwork } from './useNetwork'

/** As whom, when and on what assumptions reads and previews run. Sending never looks at it. */
export interface CallScope {
  from?: Address
  block: BlockRef
  assumed?: Assumed
  /** The mined transaction in whose place previews run. */
  rerun?: Hash
  /** Set while a part of the scope cannot be read; nothing then runs, rather than running as someone else. */
  problem?: string
}

export const ScopeContext = createContext<CallScope>({ block: 'latest' })

export function useScope(): CallScope {
  return useContext(ScopeContext)
}

/** The connection that reads in this scope use, and what their query keys must hold. */
export function useScopedRpc(): { rpc: Rpc; assumedKey?: string } {
  const { rpc } = useNetwork()
  const { assumed } = useScope()
  return assumed ? { rpc: assumed.rpc, assumedKey: assumed.key } : { rpc }
}
