import { createContext, useContext } from 'react'
import type { Address } from 'viem'
import type { Param } from '@/core/abi/model'
import type { BlockRef } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'

/** As whom and when reads and previews run. */
export interface CallScope {
  from?: Address
  block: BlockRef
  /** Set while the chosen sender or block cannot be read; nothing then runs, rather than running as someone else. */
  problem?: string
}

export const senderParams: readonly Param[] = [{ name: 'Sender', type: { kind: 'address' } }]

export const ScopeContext = createContext<CallScope>({ block: 'latest' })

export function useScope(): CallScope {
  return useContext(ScopeContext)
}

export function parseBlock(
  text: string | undefined,
  network: Pick<Network, 'unavailable'>,
): { block: BlockRef } | { problem: string } {
  const trimmed = text?.trim().toLowerCase() ?? ''
  if (trimmed === '' || trimmed === 'latest') return { block: 'latest' }
  if (network.unavailable.pastBlocks) return { problem: network.unavailable.pastBlocks }
  if (/^(\d{1,18}|0x[\da-f]{1,15}|\d{1,3}([,_ ]\d{3}){1,5})$/.test(trimmed))
    return { block: BigInt(trimmed.replace(/[,_ ]/g, '')) }
  return { problem: 'A block is a whole number, or blank for the latest.' }
}
