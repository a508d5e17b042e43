import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

export const uniswap = {
  factory: require('@uniswap/v2-core/build/UniswapV2Factory.json'),
  pair: require('@uniswap/v2-core/build/UniswapV2Pair.json'),
  erc20: require('@uniswap/v2-core/build/ERC20.json'),
  router: require('@uniswap/v2-periphery/build/UniswapV2Router02.json'),
  weth: require('@uniswap/v2-periphery/build/WETH9.json'),
}

export const FAR_FUTURE = 2n ** 40n

/** Uniswap V2 with one funded pool of two tokens; the deployer holds the rest and has approved the router. */
export async function deployUniswap(chain, owner) {
  const weth = await chain.deploy(uniswap.weth)
  const factory = await chain.deploy(uniswap.factory, [owner])
  const router = await chain.deploy(uniswap.router, [factory.address, weth.address])
  const tokenA = await chain.deploy(uniswap.erc20, [10n ** 24n])
  const tokenB = await chain.deploy(uniswap.erc20, [10n ** 24n])
  for (const token of [tokenA, tokenB]) await token.write('approve', [router.address, 10n ** 24n])
  const pool = [tokenA.address, tokenB.address]
  await router.write('addLiquidity', [...pool, 10n ** 22n, 10n ** 22n, 0n, 0n, owner, FAR_FUTURE])
  const pair = chain.at(await factory.read('getPair', pool), uniswap.pair.abi)
  return { weth, factory, router, tokenA, tokenB, pair }
}
