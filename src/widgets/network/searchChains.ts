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

/** Former names and abbreviations that people still use, and that no list gives. */
const NICKNAMES: Readonly<Record<number, readonly string[]>> = {
  1: ['eth', 'ether', 'homestead'],
  10: ['op'],
  56: ['bnb', 'binance', 'binance smart chain'],
  100: ['xdai'],
  137: ['matic', 'pol', 'polygon pos'],
  8217: ['klaytn'],
  31337: ['anvil', 'hardhat', 'localhost'],
  42161: ['arb'],
  43114: ['avax', 'avalanche c chain'],
}

const CLOSED_TESTNET = /goerli|mumbai|ropsten|rinkeby|kovan|holesky|alfajores/i

/** The chains that match by id, name or currency: exact matches first, then mainnets, and closed testnets last. */
export function searchChains(
  chains: readonly (NetworkConfig & { aliases?: readonly string[] })[],
  text: string,
): NetworkConfig[] {
  const [wanted, id] = [plain(text), chainIdIn(text)]
  if (!wanted) return []
  const words = wanted.split(' ')
  return chains
    .flatMap((chain) => {
      const { chainId, name, aliases = [], currency, testnet } = chain
      const names = [name, ...aliases, ...(NICKNAMES[chainId] ?? [])].map(plain)
      const match = [
        chainId === id || plain(name) === wanted,
        names.includes(wanted.replace(/ (mainnet|network|chain)$/, '')) || names.includes(wanted),
        names.some((own) => own.startsWith(wanted)),
        names.some((own) => words.every((word) => own.includes(word))),
        plain(currency.symbol) === wanted || String(chainId).startsWith(wanted),
      ].indexOf(true)
      const standing = CLOSED_TESTNET.test(name) ? 2 : Number(testnet)
      // Among loose matches the kind of chain counts for more than the kind of match.
      return match < 0 ? [] : { chain, rank: match < 2 ? match * 3 + standing : 10 * (standing + 1) + match }
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ chain }) => chain)
}

/** The chain that an id most likely means. A few ids are shared, mostly with a testnet that has closed. */
export const chainWithId = (chains: readonly NetworkConfig[], id: number): NetworkConfig | undefined =>
  searchChains(
    chains.filter(({ chainId }) => chainId === id),
    String(id),
  )[0]
