import type { Network } from '../network'

const PUBLIC_RPC_PAUSE_MS = 4000
const OWN_RPC_PAUSE_MS = 1000

export function isOnThisComputer({ rpcUrls }: Network): boolean {
  return /^https?:\/\/(127\.0\.0\.1|localhost|\[::1\])(?:[:/]|$)/.test(rpcUrls[0] ?? '')
}

/** How often to ask for news. Free public endpoints would rate-limit a page that kept pace with a fast chain. */
export function pollIntervalMs(network: Network): number {
  const isOwn = network.ephemeral || isOnThisComputer(network)
  return isOwn ? OWN_RPC_PAUSE_MS : Math.max(PUBLIC_RPC_PAUSE_MS, (network.blockTime * 1000) / 2)
}
