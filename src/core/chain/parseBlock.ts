import type { BlockRef } from './call'
import type { Network } from './network'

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
