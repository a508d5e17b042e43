import type { NetworkConfig } from '@/core/chain/network'

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()

/** The chain id that a text spells, in decimal or hex. */
export function chainIdIn(text: string): number | undefined {
  const id = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : 0
  return id > 0 && Number.isSafeInteger(id) ? id : undefined
}

/** The chains that match by id, name or currency: exact matches first, and mainnets before testnets. */
export function searchChains(chains: readonly NetworkConfig[], text: string): NetworkConfig[] {
  const [wanted, id] = [plain(text), chainIdIn(text)]
  if (!wanted) return []
  function rank({ chainId, name, currency }: NetworkConfig): number {
    const own = plain(name)
    return [
      chainId === id || own === wanted,
      own.startsWith(wanted),
      wanted.split(' ').every((word) => own.includes(word)),
      plain(currency.symbol) === wanted || String(chainId).startsWith(wanted),
    ].indexOf(true)
  }
  return chains
    .map((chain) => ({ chain, rank: rank(chain) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || Number(a.chain.testnet) - Number(b.chain.testnet))
    .map(({ chain }) => chain)
}

/** The chain that an id most likely means. A few ids are shared, mostly with a testnet that has closed. */
export const chainWithId = (chains: readonly NetworkConfig[], id: number): NetworkConfig | undefined =>
  searchChains(
    chains.filter(({ chainId }) => chainId === id),
    String(id),
  )[0]
