import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { encodeFunctionData, erc20Abi, getAddress, maxUint160, parseAbi, parseEther, zeroAddress } from 'viem'
import { DEPLOYMENTS } from '../../../src/core/chain/uniswap/deployments'
import { alice, bob, carol, keys } from '../../support/chain'
import { expect, test } from '../../support/fixtures'
import { checkLink, members } from '../../support/signing'
import { domain } from '../placePermit2'
import { deployMarket, worth } from './market'

const require = createRequire(import.meta.url)
const { Percent, TradeType } = require('@uniswap/sdk-core')
const { MixedRouteSDK, Trade } = require('@uniswap/router-sdk')
const {
  CommandType,
  RoutePlanner,
  SwapRouter,
  UNIVERSAL_ROUTER_ADDRESS,
  WETH_ADDRESS,
} = require('@uniswap/universal-router-sdk')
const ROUTES = {
  v2: ['v2Routes', 'routev2', require('@uniswap/v2-sdk').Route],
  v3: ['v3Routes', 'routev3', require('@uniswap/v3-sdk').Route],
  v4: ['v4Routes', 'routev4', require('@uniswap/v4-sdk').Route],
  mixed: ['mixedRoutes', 'mixedRoute', MixedRouteSDK],
}
const COMMAND = fileURLToPath(new URL('../../../dist-cli/callboard.js', import.meta.url))

/** The SDK's call for a trade of 1,000 dollars along each route, with 5% of slippage. */
function built(input, output, routes, { exactOut, ...options } = {}) {
  const trade = { v2Routes: [], v3Routes: [], v4Routes: [], mixedRoutes: [] }
  for (const [protocol, ...pools] of routes) {
    const [list, name, Route] = ROUTES[protocol]
    const amounts = { inputAmount: worth(input, 1000), outputAmount: worth(output, 1000) }
    trade[list].push({ [name]: new Route(pools, input, output), ...amounts })
  }
  const tradeType = exactOut ? TradeType.EXACT_OUTPUT : TradeType.EXACT_INPUT
  // The published router, 2.1.0, reads V4's routes as 2.1.1 does.
  const urVersion = routes.flat().some((pool) => pool.poolKey) ? '2.1.1' : '2.0'
  const terms = { slippageTolerance: new Percent(5, 100), urVersion, ...options }
  const { calldata, value } = SwapRouter.swapCallParameters(new Trade({ ...trade, tradeType }), terms)
  return { data: calldata, value: BigInt(value) }
}

function planned(commands, value = 0n) {
  const planner = new RoutePlanner()
  for (const [name, ...args] of commands) planner.addCommand(CommandType[name], args)
  const abi = parseAbi(['function execute(bytes, bytes[])'])
  return { data: encodeFunctionData({ abi, args: [planner.commands, planner.inputs] }), value }
}

const requestOf = (to, { data, value }) => ({ from: alice, to, data, value: `0x${value.toString(16)}` })

/** The command's review, with its sentences free of addresses. */
async function check(chain, request) {
  const args = [COMMAND, 'check', checkLink(request), '--rpc-url', chain.url, '--json']
  const review = JSON.parse(
    await new Promise((done) => execFile(process.execPath, args, (_, out, error) => done(out || error))),
  )
  const plain = (text) => text.replace(/ \(?0x[\da-fA-F]{40}\)?/g, '')
  return {
    ...review,
    said: plain(review.summary),
    steps: review.items.map(plain),
    texts: review.warnings.map(({ text }) => plain(text)),
  }
}

test('the routers that are known by address are those that Uniswap’s SDK lists', () => {
  const versions = { '1.2': ['1.2'], '2.0': ['2.0'], '2.1.1': ['2.1.1', '2.1.2', '2.2.0'] }
  function listed(version, chainId) {
    try {
      return getAddress(UNIVERSAL_ROUTER_ADDRESS(version, chainId))
    } catch {
      return undefined
    }
  }
  for (const [chainId, { wrapped, routers }] of Object.entries(DEPLOYMENTS)) {
    if (wrapped) expect(wrapped).toBe(getAddress(WETH_ADDRESS(chainId)))
    for (const [address, version] of Object.entries(routers))
      expect(versions[version].map((each) => listed(each, chainId))).toContain(address)
  }
})

test('swaps that the SDK builds read right, raise no warning, and pay what they say', async ({ chain }) => {
  const { ETH, WETH, USDC, DAI, pools, router, oldRouter } = await deployMarket(chain)
  const [v2, v3, v4] = ['v2', 'v3', 'v4'].map((name) => [name, pools[name]])
  const exactOut = true
  const fee = { fee: new Percent(25, 10_000), recipient: carol }
  const { timestamp } = await chain.client.getBlock()
  const details = { token: USDC.address, amount: maxUint160, expiration: Number(timestamp) + 30 * 86_400, nonce: 0 }
  const permit = { details, spender: router, sigDeadline: timestamp + 1800n }
  const types = {
    PermitSingle: members('PermitDetails details,address spender,uint256 sigDeadline'),
    PermitDetails: members('address token,uint160 amount,uint48 expiration,uint48 nonce'),
  }
  const signature = await keys[0].account.signTypedData({ domain, types, primaryType: 'PermitSingle', message: permit })
  const cases = [
    [oldRouter, USDC, WETH, [v3], { recipient: alice }, /swaps 1,000 USDC for at least 0\.38\d* WETH through/],
    [oldRouter, ETH, USDC, [v2], { exactOut }, /swaps at most 0\.42 ETH for 1,000 USDC through/],
    [
      router,
      USDC,
      ETH,
      [v3],
      { fee },
      /swaps 1,000 USDC for at least 0\.38\d* ETH through .*, with a fee of 0\.25% to/,
    ],
    [router, DAI, WETH, [['v3', pools.v3Dai, pools.v3]], { exactOut }, /swaps at most 1,050 DAI for 0\.4 WETH/],
    [router, ETH, USDC, [v4], { exactOut }, /swaps at most 0\.42 ETH for 1,000 USDC/],
    [
      router,
      ETH,
      USDC,
      [v4],
      { flatFee: { amount: 2_000_000, recipient: carol } },
      /swaps 0\.4 ETH for at least 95.*fee of 2 USDC/,
    ],
    [router, DAI, ETH, [['v4', pools.v4Dai, pools.v4]], {}, /swaps 1,000 DAI for at least 0\.38\d* ETH/],
    [router, DAI, WETH, [['v4', pools.v4Dai, pools.v4]], { exactOut }, /swaps at most 1,050 DAI for 0\.4 WETH/],
    [
      router,
      USDC,
      WETH,
      [v2, v3, ['mixed', pools.v3Dai, pools.v2Dai]],
      {},
      /swaps 3,000 USDC for at least 1\.14\d* WETH/,
    ],
    [router, DAI, WETH, [['mixed', pools.v4Dai, pools.v2]], {}, /swaps 1,000 DAI for at least 0\.38\d* WETH/],
    [router, USDC, WETH, [v2], { inputTokenPermit: { ...permit, signature } }, /swaps 1,000 USDC for at least 0\.378/],
  ]
  const balance = ({ address }, holder) =>
    address ? chain.at(address, erc20Abi).read('balanceOf', [holder]) : chain.client.getBalance({ address: holder })
  for (const [to, input, output, routes, options, sentence] of cases) {
    const call = built(input, output, routes, options)
    const review = await check(chain, requestOf(to, call))
    expect.soft(review.said).toMatch(sentence)
    const paysPair = review.steps.some((step) => step.includes('V2 pair'))
    expect.soft(paysPair).toBe(routes.some(([protocol]) => protocol === 'mixed'))
    expect.soft(review.texts, review.said).toEqual([])

    const before = await balance(output, alice)
    const hash = await chain.client.sendTransaction({ account: alice, to, ...call, gas: 2_000_000n })
    const { status, gasUsed, effectiveGasPrice } = await chain.client.waitForTransactionReceipt({ hash })
    expect(status).toBe('success')
    const gained = (await balance(output, alice)) - before + (output.isNative ? gasUsed * effectiveGasPrice : 0n)
    const promised = / for (?:at least )?([\d,.]+)/.exec(review.said)[1].replaceAll(',', '')
    expect.soft(Number(gained) / 10 ** output.decimals).toBeGreaterThanOrEqual(Number(promised))
    expect.soft(JSON.stringify(review.preview.changes), 'the preview has what the swap paid').toContain(`"${gained}"`)
    for (const currency of [ETH, WETH, USDC, DAI]) expect(await balance(currency, to)).toBe(0n)
  }

  // These two versions are not deployed here, so their layouts are only read, at their addresses on mainnet.
  for (const [urVersion, routes, protocol] of [
    ['2.0', [['v4', pools.v4Dai]], 'V4'],
    ['2.1.1', [['v4', pools.v4Dai]], 'V4'],
    ['2.1.1', [['v3', pools.v3Dai]], 'V3'],
  ]) {
    const call = built(USDC, DAI, routes, { fee, urVersion })
    const { said, steps } = await check(chain, {
      ...requestOf(UNIVERSAL_ROUTER_ADDRESS(urVersion, 1), call),
      chainId: 1,
    })
    expect(said).toMatch(
      /swaps 1000000000 base units of for at least 950{19} base units of through Uniswap’s .* fee of 0\.25%/,
    )
    expect(steps[0]).toContain(`on Uniswap ${protocol}`)
  }
})

test('a swap that can lose its value says how, on the page too', async ({ app, page, chain }) => {
  const { ETH, WETH, USDC, pools, router } = await deployMarket(chain)
  const [SENDER, ROUTER] = [1, 2].map((number) => `0x${String(number).padStart(40, '0')}`)
  const path = [USDC.address, WETH.address]
  const swap = (to, minimum) => ['V2_SWAP_EXACT_IN', to, 10_000_000_000n, minimum, path, true]
  const fair = parseEther('3.9')
  const unguarded = planned([swap(SENDER, 0n)])
  const greedy = { fee: new Percent(30, 100), recipient: bob }
  const buying = ['V2_SWAP_EXACT_OUT', SENDER, 1_000_000_000n, parseEther('1'), path.toReversed(), false]
  const cases = [
    [unguarded, [/^No minimum: this swap accepts any amount of/]],
    [planned([swap(SENDER, 1000n)]), [/^Low minimum: this swap would pay 3\.97\d* WETH now/]],
    [built(USDC, ETH, [['v4', pools.v4]], { recipient: bob }), [/^Paid to someone else: the ETH that this swap buys/]],
    [
      built(USDC, ETH, [['v3', pools.v3]], { fee: greedy, slippageTolerance: new Percent(1, 2) }),
      [/^Paid to someone else: 30% of/],
    ],
    [planned([swap(ROUTER, fair)]), [/^Left in the router: no step sends on at least 3\.9 WETH/]],
    [planned([swap(ROUTER, fair), ['SWEEP', zeroAddress, SENDER, 0]]), [/^Left in the router/]],
    [
      planned([['WRAP_ETH', ROUTER, parseEther('1')], buying], parseEther('1')),
      [/^Left in the router: no step sends on any unspent/],
    ],
  ]
  for (const [call, warnings] of cases) {
    const { texts } = await check(chain, requestOf(router, call))
    expect.soft(texts).toEqual(warnings.map((warning) => expect.stringMatching(warning)))
  }
  const impostor = await check(chain, requestOf(WETH.address, unguarded))
  expect(impostor.said).not.toContain('swaps')

  await app.goto(
    checkLink(
      requestOf(
        router,
        planned([swap(ROUTER, 0n), ['PAY_PORTION', WETH.address, carol, 25], ['UNWRAP_WETH', SENDER, 0]]),
      ),
    ),
  )
  await expect(page.getByRole('alert')).toHaveText([/No minimum/])
  await expect(app.region('What it does')).toContainText(/swaps 10,000 .*USDC.* for at least 0 ETH/)
  await expect(app.region('What it does').getByRole('listitem')).toHaveCount(3)
})
