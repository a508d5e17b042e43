import { createRequire } from 'node:module'
import { keccak256, maxUint48, maxUint160, maxUint256, parseEther, parseUnits, zeroAddress } from 'viem'
import { alice } from '../../support/chain'
import { FAR_FUTURE, uniswap } from '../../support/uniswap'
import { PERMIT2, abi as permit2Abi, placePermit2 } from '../placePermit2'

const require = createRequire(import.meta.url)
const { CurrencyAmount, Ether, Token, WETH9 } = require('@uniswap/sdk-core')
const v2 = require('@uniswap/v2-sdk')
const v3 = require('@uniswap/v3-sdk')
const v4 = require('@uniswap/v4-sdk')
const v3Core = (name) => require(`@uniswap/v3-core/artifacts/contracts/${name}.sol/${name}.json`)
const ROUTER = 'artifacts/contracts/UniversalRouter.sol/UniversalRouter.json'

function v4Artifact(name, file = `${name}.default`) {
  const { abi, bytecode } = require(`@uniswap/v4-periphery/foundry-out/${name}.sol/${file}.json`)
  return { abi, bytecode: bytecode.object }
}

const DOLLARS = { ETH: 2500, WETH: 2500, USDC: 1, DAI: 1 }

/** So many dollars' worth of a currency, as the SDK counts it. */
export const worth = (currency, dollars) =>
  CurrencyAmount.fromRawAmount(
    currency,
    String(parseUnits(String(dollars / DOLLARS[currency.symbol]), currency.decimals)),
  )

const addressOf = (currency) => currency.address ?? zeroAddress
const depth = (currency) => BigInt(worth(currency, 2_500_000).quotient.toString())
const sorted = (...pair) => pair.toSorted((a, b) => (BigInt(addressOf(a)) < BigInt(addressOf(b)) ? -1 : 1))

function priceOf(first, second) {
  const root = v3.encodeSqrtRatioX96(String(depth(second)), String(depth(first)))
  return { root: BigInt(root.toString()), tick: v3.TickMath.getTickAtSqrtRatio(root) }
}

/** Uniswap V2, V3 and V4 with funded pools, Permit2, and Universal Routers 1.6 and 2.1, all from Uniswap's packages. */
export async function deployMarket(chain) {
  await placePermit2(chain)
  await chain.client.setBalance({ address: alice, value: parseEther('100000') })
  const weth = await chain.deploy(uniswap.weth)
  await weth.write('deposit', [], { value: parseEther('5000') })
  const WETH = new Token(31337, weth.address, 18, 'WETH')
  WETH9[31337] = WETH
  const ETH = Ether.onChain(31337)
  async function deployToken(symbol, decimals) {
    const token = await chain.deploy(v4Artifact('MockERC20', 'MockERC20'), [symbol, symbol, decimals])
    await token.write('mint', [alice, parseUnits('100000000', decimals)])
    return new Token(31337, token.address, decimals, symbol)
  }
  const [USDC, DAI] = [await deployToken('USDC', 6), await deployToken('DAI', 18)]

  const v2Factory = await chain.deploy(uniswap.factory, [alice])
  v2.FACTORY_ADDRESS_MAP[31337] = v2Factory.address
  const v2Router = await chain.deploy(uniswap.router, [v2Factory.address, weth.address])
  const v3Factory = await chain.deploy(v3Core('UniswapV3Factory'))
  const positions = await chain.deploy(
    require('@uniswap/v3-periphery/artifacts/contracts/NonfungiblePositionManager.sol/NonfungiblePositionManager.json'),
    [v3Factory.address, weth.address, zeroAddress],
  )
  const manager = await chain.deploy(v4Artifact('PoolManager'), [alice])
  const provider = await chain.deploy(v4Artifact('PoolModifyLiquidityTest'), [manager.address])

  async function deployRouter(artifact) {
    const known = {
      permit2: PERMIT2,
      weth9: weth.address,
      v2Factory: v2Factory.address,
      v3Factory: v3Factory.address,
      pairInitCodeHash: keccak256(`0x${uniswap.pair.bytecode}`),
      poolInitCodeHash: keccak256(v3Core('UniswapV3Pool').bytecode),
      v4PoolManager: manager.address,
    }
    const { components } = artifact.abi.find(({ type }) => type === 'constructor').inputs[0]
    return (await chain.deploy(artifact, [components.map(({ name }) => known[name] ?? zeroAddress)])).address
  }
  const oldRouter = await deployRouter(require(`universal-router-v1/${ROUTER}`))
  const router = await deployRouter(require(`@uniswap/universal-router/${ROUTER}`))
  for (const { address } of [WETH, USDC, DAI]) {
    for (const spender of [PERMIT2, v2Router.address, positions.address, provider.address])
      await chain.at(address, weth.abi).write('approve', [spender, maxUint256])
    for (const spender of [oldRouter, router])
      await chain.at(PERMIT2, permit2Abi).write('approve', [address, spender, maxUint160, maxUint48])
  }

  async function pair(a, b) {
    await v2Router.write('addLiquidity', [a.address, b.address, depth(a), depth(b), 0n, 0n, alice, FAR_FUTURE])
    return new v2.Pair(worth(a, 2_500_000), worth(b, 2_500_000))
  }
  async function v3Pool(...tokens) {
    const [a, b] = sorted(...tokens)
    const { root, tick } = priceOf(a, b)
    const key = [a.address, b.address, 500]
    await positions.write('createAndInitializePoolIfNecessary', [...key, root])
    await positions.write('mint', [[...key, -887270, 887270, depth(a), depth(b), 0n, 0n, alice, FAR_FUTURE]])
    return new v3.Pool(a, b, 500, String(root), 0, tick)
  }
  async function v4Pool(...currencies) {
    const [a, b] = sorted(...currencies)
    const { root, tick } = priceOf(a, b)
    const key = [addressOf(a), addressOf(b), 500, 10, zeroAddress]
    const liquidity = (depth(a) * root) >> 96n
    await manager.write('initialize', [key, root])
    const value = a.isNative ? depth(a) * 2n : 0n
    await provider.write('modifyLiquidity', [key, [-887270, 887270, liquidity, keccak256('0x')], '0x'], { value })
    return new v4.Pool(a, b, 500, 10, zeroAddress, String(root), 0, tick)
  }
  const pools = {
    v2: await pair(USDC, WETH),
    v2Dai: await pair(DAI, WETH),
    v3: await v3Pool(USDC, WETH),
    v3Dai: await v3Pool(DAI, USDC),
    v4: await v4Pool(ETH, USDC),
    v4Dai: await v4Pool(DAI, USDC),
  }
  return { ETH, WETH, USDC, DAI, pools, router, oldRouter }
}
