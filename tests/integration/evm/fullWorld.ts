import { parseEther } from 'viem'
import { createTransport } from '@/core/chain/rpc/transport'
import { alice, keys, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { deploySafe } from '../../support/safe'
import { deployUniswap, FAR_FUTURE } from '../../support/uniswap'
import { deploySamples, fixtures } from './world'

export const isPlain = (method) =>
  /^eth_(chainId|getBlockByNumber|getBalance|getTransactionCount|getCode|getStorageAt|call)$/.test(method)

export const networkAt = (url) => ({
  chainId: 31337,
  rpc: createTransport({ urls: [url], chainId: 31337 }),
  unavailable: {},
})

/** A chain with every contract that the engine is tried on, behind a proxy. dave has delegated to the workbench. */
export async function startWorld({ flags = [], hasDelegation = true } = {}) {
  const chain = await startChain({ flags })
  const proxy = await startProxy({ target: chain.url })
  const samples = await deploySamples(chain)
  const uniswap = await deployUniswap(chain, alice)
  const { safe } = await deploySafe(chain, alice)
  const [art, cards, oldToken, collector, borrower, box, nextBox, bench, ledger, client] = await inOrder(
    [
      'Art',
      'Cards',
      'OldToken',
      'Collector',
      'FlashBorrower',
      'Box',
      'Box',
      'Workbench',
      'CrossLedger',
      'LedgerClient',
    ],
    (name) => chain.deploy(fixtures[name]),
  )
  const boxProxy = chain.at((await chain.deploy(fixtures.BoxProxy, [box.address])).address, box.abi)
  const colliding = chain.at((await chain.deploy(fixtures.CollidingProxy, [box.address])).address, box.abi)

  const { router, tokenA, tokenB, pair } = uniswap
  const ether = parseEther('10')
  await router.write('addLiquidityETH', [tokenA.address, ether, 0n, 0n, alice, FAR_FUTURE], { value: ether })
  await pair.write('approve', [router.address, ether])
  await art.write('mint', [alice, 1n])
  for (const token of [tokenA, tokenB]) await token.write('transfer', [borrower.address, ether])
  for (const { address } of [safe, bench]) await samples.gold.write('transfer', [address, ether])
  await chain.client.setBalance({ address: safe.address, value: ether })
  if (hasDelegation) await delegate(chain, keys[3].account, bench.address)

  const deployed = {
    safe,
    art,
    cards,
    oldToken,
    collector,
    borrower,
    box,
    nextBox,
    boxProxy,
    colliding,
    bench,
    ledger,
    client,
  }
  return { chain, proxy, ...samples, ...uniswap, ...deployed, stop: () => Promise.all([proxy.stop(), chain.stop()]) }
}

async function delegate({ client }, account, contractAddress) {
  const authorizationList = [await client.signAuthorization({ account, contractAddress })]
  const hash = await client.sendTransaction({ account: keys[0].account, to: alice, authorizationList })
  await client.waitForTransactionReceipt({ hash })
}

async function inOrder(items, act) {
  const results = []
  for (const item of items) results.push(await act(item))
  return results
}
