import type { NetworkConfig } from '../../chain/network'

/** Explorers that people use besides each network's own. */
const OTHER_EXPLORERS: ReadonlyMap<string, number> = new Map([
  ['eth.blockscout.com', 1],
  ['eth-sepolia.blockscout.com', 11155111],
  ['eth-hoodi.blockscout.com', 560048],
  ['base.blockscout.com', 8453],
  ['base-sepolia.blockscout.com', 84532],
  ['optimism.blockscout.com', 10],
  ['explorer.optimism.io', 10],
  ['arbitrum.blockscout.com', 42161],
  ['polygon.blockscout.com', 137],
  ['celo.blockscout.com', 42220],
  ['sepolia.celoscan.io', 11142220],
  ['testnet.bscscan.com', 97],
  ['amoy.polygonscan.com', 80002],
])

const ADDRESS = /\/(?:address|token|token20|nft|contract|([1-9]\d{0,14}))\/(0x[0-9a-f]{40}|T\w{33})(?!\w)/i

export interface ExplorerLink {
  /** As the link spells it. */
  address: string
  /** Absent when the host is not known. */
  chainId?: number
}

export function isUrl(text: string): boolean {
  return /^\s*(https?:\/\/|[\w.-]+\.[a-z]+\/)/i.test(text)
}

/** The address and chain of an explorer's page, or of a Sourcify or Callboard link. The link is never fetched. */
export function readExplorerLink(text: string, networks: Iterable<NetworkConfig>): ExplorerLink | undefined {
  const [, chainInPath, address] = (isUrl(text) && ADDRESS.exec(text.split('?')[0] ?? '')) || []
  if (!address) return undefined
  const host = hostOf(text)
  const own = [...networks].filter(({ explorerUrl }) => explorerUrl && hostOf(explorerUrl) === host)
  // One host may serve several chains, and then says nothing.
  const byHost = own.length > 1 ? undefined : (own[0]?.chainId ?? OTHER_EXPLORERS.get(host))
  return { address, chainId: chainInPath ? Number(chainInPath) : byHost }
}

function hostOf(url: string): string {
  return /^\s*(?:https?:\/\/)?(?:www\.)?([^/?#]*)/.exec(url.toLowerCase())?.[1] ?? ''
}
