import { gnosis } from 'viem/chains'
import { expect, test } from 'vitest'
import { listChains } from '../../../scripts/vite/chainList'
import { readForm, toForm } from './networkForm'
import { chainWithId, searchChains } from './searchChains'

const chains = await listChains()

test.each(['gnosis', ' GNO ', '100', '0x64', 'xdai'])('“%s” finds Gnosis first, with what its form needs', (text) => {
  expect(searchChains(chains, text)[0]).toMatchObject({
    chainId: 100,
    currency: { symbol: gnosis.nativeCurrency.symbol, decimals: 18 },
    rpcUrls: gnosis.rpcUrls.default.http,
    explorerUrl: gnosis.blockExplorers.default.url,
  })
})

test('every chain is found by its name, and its form is valid if it has an RPC', () => {
  expect(chains.length).toBeGreaterThan(500)
  expect(chains.filter((chain) => !searchChains(chains, chain.name).includes(chain))).toEqual([])
  const problems = chains
    .filter(({ rpcUrls }) => rpcUrls.length > 0)
    .flatMap((chain) => {
      const read = readForm(toForm(chain), undefined, new Map())
      return 'problems' in read
        ? `${chain.name} ${chain.currency.symbol}: ${Object.values(read.problems).join('')}`
        : []
    })
  expect(problems).toEqual([])
})

test('an id that is shared means the mainnet, and an unknown one nothing', () => {
  expect(chainWithId(chains, 999).testnet).toBe(false)
  expect([chainWithId(chains, 987_654_321_012), searchChains(chains, ' .* ')]).toEqual([undefined, []])
})

test.each([
  ['optimism', 10],
  ['Optimism mainnet', 10],
  ['optim', 10],
  ['matic', 137],
  ['bsc', 56],
  ['binance', 56],
  ['mainnet', 1],
  ['eth', 1],
  ['arb', 42161],
  ['avax', 43114],
  ['zksync', 324],
  ['optimism sepolia', 11155420],
  ['bsc testnet', 97],
  ['sepolia', 11155111],
])('“%s” finds chain %d first', (text, chainId) => {
  expect(searchChains(chains, text)[0].chainId).toBe(chainId)
})
