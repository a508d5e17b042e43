import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { encodeFunctionData, pad } from 'viem'
import { frameOf, group } from '../integration/evm/screen'
import { alice, bob, contracts } from '../support/chain'
import { field, press } from '../support/controls'
import { installEns } from '../support/ens'
import { expect, routeRpc, test } from '../support/fixtures'
import { outsideHosts, routeLookups } from '../support/lookups'
import { safeArtifacts } from '../support/safe'
import { deploySafeSwap, multiSendData } from '../support/safeSwap'
import { uniswap } from '../support/uniswap'
import { rename, storedRecords } from '../support/workspace'

const SEPOLIA = { chainId: 11155111 }
const RPC_HOST = /ethereum-sepolia/
const BARE = /0x[0-9a-f]{8}\(|Unknown event|topics/
const { Auction, FarOracle, Ledger, Stall } = contracts('tests/contracts/Named.sol')
const Proxy1967 = createRequire(import.meta.url)('@openzeppelin/contracts/build/contracts/ERC1967Proxy.json')

test.use({ chainOptions: SEPOLIA })
test.beforeEach(({ context, chain }) => routeRpc(context, RPC_HOST, chain.url))

const rowTops = (tree) =>
  tree
    .getByRole('treeitem')
    .evaluateAll((rows) => rows.map((row) => row.getBoundingClientRect().top - rows[0].getBoundingClientRect().top))

test('a Safe’s swap reads in words with no lookup, with lookups unreachable, and better with them', async ({
  app,
  page,
  context,
  chain,
}) => {
  const hosts = outsideHosts(context, RPC_HOST)
  const { swap, singleton, multiSend, router, pair } = await deploySafeSwap(chain)
  const tree = page.getByRole('tree', { name: 'Call tree' })
  await app.goto(`#/${SEPOLIA.chainId}/tx/${await swap()}`)

  const root = tree.getByRole('treeitem').first()
  await expect(root).toHaveAccessibleName(
    /execTransaction\(.*multiSend\(.*approve\(.*5 UNI-V2.*swapExactTokensForTokens\(.*guessed proxy/,
  )
  await expect(frameOf(tree, /^CALL “UNI-V2” 0x\S+ ?\.approve/)).not.toHaveAccessibleName(/guessed/)
  await expect(tree).not.toContainText(BARE)
  expect(hosts).toEqual([])
  const tops = await rowTops(tree)

  await press(page, 'Allow lookups')
  await expect(page.getByRole('main')).toContainText('Some names may be missing.Sourcify could not be reached.')
  await expect(tree).not.toContainText(BARE)

  const { sourcify } = await routeLookups(context)
  sourcify[singleton.address] = safeArtifacts.singleton
  sourcify[multiSend.address] = safeArtifacts.multiSend
  sourcify[router.address] = { abi: uniswap.router.abi, contractName: 'UniswapV2Router02' }
  sourcify[pair.address] = { abi: uniswap.pair.abi, contractName: 'UniswapV2Pair' }
  await press(page, 'Look up names again')
  await expect(root).toHaveAccessibleName(/^CALL Safe ?\(verified source\) ?\.execTransaction/)
  await expect(tree).not.toContainText('guessed')
  await expect(tree).not.toContainText(BARE)
  await expect(page.getByRole('main')).not.toContainText('may be missing')
  expect(await rowTops(tree)).toEqual(tops)

  await page.getByLabel('Gas and plumbing').check()
  await expect(tree.getByRole('treeitem')).toHaveCount(tops.length + 1)
  await expect(tree.getByRole('treeitem').nth(1)).toHaveAccessibleName(
    /^DELEGATECALL .*msg.sender 0xf39F.*gas [\d,]+ of/,
  )
})

test('in a long trace, search and “Go to the revert” reach folded calls', async ({ app, page, chain }) => {
  const { swap } = await deploySafeSwap(chain)
  await app.goto(`#/${SEPOLIA.chainId}/tx/${await swap({ times: 20, leastAtLast: 10n ** 30n })}`)
  const selected = page.getByRole('treeitem', { selected: true })
  await expect(page.getByRole('main')).toContainText(
    /GS013.*Before that, \S+swapExact.* failed: UniswapV2Router: INSUFF/,
  )
  await press(page, 'Full window')

  await page.getByRole('searchbox', { name: 'Search the trace' }).fill('transferFrom 23 uni-v2 23000')
  await expect(selected).toHaveAccessibleName(/transferFrom\(.*value: 23 UNI-V2/)
  await expect(selected).toBeInViewport()
  await page.getByRole('searchbox', { name: 'Search the trace' }).fill('getReserves')
  await page.getByRole('searchbox', { name: 'Search the trace' }).press('Enter')
  await expect(page.getByRole('dialog')).toContainText(/\d+ of 20/)

  await press(page, 'Fold all')
  await expect(page.getByRole('treeitem')).toHaveCount(2)
  await press(page, 'Go to the revert')
  await expect(selected).toHaveAccessibleName(/swapExactTokensForTokens.*INSUFFICIENT_OUTPUT_AMOUNT/)
  await expect(selected).toBeInViewport()
  await press(page, 'Leave full window')
  await expect(page.getByRole('button', { name: 'Full window' })).toBeFocused()
  await expect(selected).toHaveCount(1)
})

test('storage is named by its layout, and a guess is marked in Activity, the event log and the queue', async ({
  app,
  page,
  context,
  chain,
}) => {
  const lookups = await routeLookups(context)
  const [ledger, stall] = [await chain.deploy(Ledger), await chain.deploy(Stall)]
  lookups.sourcify[ledger.address] = Ledger
  lookups.signatures.push('haggle(uint256)', 'Haggled(uint256,address)')
  await ledger.write('mint', [5_000_000n])

  await app.open({ address: ledger.address }, SEPOLIA)
  await press(page, 'Allow lookups')
  await app.connect()
  const spend = await app.fill('spend(address,uint256)', { to: bob, amount: 5_000_000 }, 'Preview')
  await expect(group(spend, 'Storage changes')).toContainText(/balances\[You ?\]: 5 USDC 0/)
  const scribble = await app.fill('scribble(uint256)', { id: 8 }, 'Preview')
  await expect(group(scribble, 'Storage changes')).toContainText(/openedAt: 0 77isPaused: false true/)

  await app.open({ address: stall.address }, SEPOLIA)
  const haggle = app.form('haggle(uint256)')
  await app.fill('haggle(uint256)')
  await haggle.getByRole('textbox').first().fill('12')
  await press(haggle, 'Send')
  await expect(app.region('Activity')).toContainText(/haggle\(uint256\) \(guessed\).*Confirmed.*Haggled.*guessed/)
  await expect(app.eventRows('Haggled')).toContainText(/guessed.*12/)
  await press(haggle, 'Add to queue')

  const multiSend = await chain.deploy(safeArtifacts.multiSend)
  const approve = (spender) => [{ address: ledger.address, abi: uniswap.erc20.abi }, 'approve', [spender, 2_000_000n]]
  await app.open({ address: multiSend.address, abi: Auction.abi }, SEPOLIA)
  await app.fill('Raw calldata', { calldata: multiSendData([approve(alice), approve(bob)]) }, 'Add to queue')
  await app.goto(`#/${SEPOLIA.chainId}/queue`)
  await expect(app.region('Queue').getByRole('heading')).toHaveText([
    'haggle(uint256) (guessed)',
    'multiSend(bytes) (guessed)',
  ])
  await expect(page.getByRole('list', { name: 'Packed calls' }).getByRole('listitem')).toHaveText([
    /approve\(address,uint256\).*You.*2 USDC/,
    new RegExp(`approve.*${bob}`),
  ])
})

test('a name that a token gives itself, or that another has, never passes for the user’s', {
  tag: '@extended',
}, async ({ app, page, chain }) => {
  const [ledger, stall, twin] = [await chain.deploy(Ledger), await chain.deploy(Stall), await chain.deploy(Stall)]
  await app.open(stall, SEPOLIA)
  await rename(page, 'Treasury')
  await app.open({ address: twin.address }, SEPOLIA)
  await expect(app.region('Contract')).toContainText('NameOf another contract whose code it runs')

  // As the first release saved it.
  const data = { ...SEPOLIA, address: ledger.address, name: 'USD Coin' }
  await storedRecords(page, [
    { collection: 'contracts', id: `${SEPOLIA.chainId}:${ledger.address.toLowerCase()}`, version: 1, data },
  ])
  await page.reload()
  await app.open(ledger, SEPOLIA)
  const shown = async ({ address }) => (await app.fill('spend(address,uint256)', { to: address })).getByTitle(address)
  await expect(await shown(stall)).toHaveText('Treasury')
  await expect(await shown(twin)).toHaveText(/^like Treasury 0x/)
  await expect(await shown(ledger)).toHaveText(/^“USD Coin” 0x/)
  await rename(page, 'USD Coin', 'Tokens')
  await expect(await shown(ledger)).toHaveText(/^“USD Coin” 0x/)
  await rename(page, 'Dollars')
  await expect(await shown(ledger)).toHaveText('Dollars')
})

test('a well-known address, a borrowed event, a wrapped error, a logged line and Etherscan’s source', {
  tag: '@extended',
}, async ({ app, page, context, chain }) => {
  const PERMIT2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3'
  const lookups = await routeLookups(context)
  await chain.client.setCode({ address: PERMIT2, bytecode: Stall.deployedBytecode })
  await app.open(await chain.deploy(Auction), SEPOLIA)
  const sell = await app.fill('sell(address)', { stall: PERMIT2 }, 'Preview')
  await expect(sell.getByRole('tree')).toContainText(/Sold\(lot: 5000, price: 3\) guessed/)
  await expect(frameOf(sell, /^CALL Permit2 ?\(well known\) ?\.burn\(value: 7\) guessed/)).toBeVisible()
  const preview = (functionName, args?) =>
    app.fill('Raw calldata', { calldata: encodeFunctionData({ abi: Auction.abi, functionName, args }) }, 'Preview')
  await expect(await preview('enter', [PERMIT2])).toContainText('Would revert: gate shut.')
  await expect(await preview('say')).toContainText('console.log lot 3 is sold: true')

  const ledger = await chain.deploy(Ledger)
  const proxy = await chain.deploy(Proxy1967, [
    ledger.address,
    encodeFunctionData({ abi: Ledger.abi, functionName: 'mint', args: [1n] }),
  ])
  const result = [
    {
      SourceCode: readFileSync('tests/contracts/Named.sol', 'utf8'),
      ABI: JSON.stringify(Ledger.abi),
      ContractName: 'Ledger',
    },
  ]
  lookups.override = ({ searchParams }) =>
    searchParams.get('address') === ledger.address ? { status: 200, json: { status: '1', result } } : undefined
  await app.goto('#/networks')
  await page.getByRole('checkbox', { name: /^Look up/ }).check()
  await page.getByLabel('Etherscan API key').fill(lookups.key)
  await app.open({ address: proxy.address }, SEPOLIA)
  const mint = await app.fill('mint(uint256)', { amount: 5 }, 'Show in source')
  await expect(app.region('Source').locator('[aria-current]')).toContainText('function mint(')
  await page.keyboard.press('Escape')
  await press(mint, 'Preview')
  await group(mint, 'Storage changes').getByRole('button', { name: 'Inspect' }).click()
  await expect(page.getByRole('dialog')).toContainText('From Etherscan. Etherscan gives no source map')
  await expect(app.region('Source').getByText('balances[msg.sender] += amount')).toBeInViewport()
  await expect(app.region('Source').locator('[aria-current]')).toHaveCount(0)
})

test('an off-chain answer and an off-chain name are fetched only on a click', async ({ app, page, context, chain }) => {
  const hosts = outsideHosts(context, RPC_HOST)
  const oracle = await chain.deploy(FarOracle)
  await (await installEns(chain))('far.eth', alice, ['https://names.example/{data}'])
  const headers = { 'access-control-allow-origin': '*' }
  await context.route('https://gateway.example/**', (route) => route.fulfill({ headers, json: { data: pad('0x15') } }))
  await context.route('https://names.example/**', (route) => route.fulfill({ headers, json: { data: pad(bob) } }))

  await app.open(oracle, SEPOLIA)
  const price = app.form('price()')
  await expect(price).toContainText('kept off the chain, at gateway.example')
  const relay = await app.fill('relay(address)', { other: 'far.eth' })
  await expect(relay.getByRole('alert')).toContainText('kept off the chain, at names.example')
  await app.expectAccessible()
  expect(hosts).toEqual([])

  await press(price, 'Ask gateway.example')
  await expect(price.getByRole('status')).toContainText(/^42/)
  await press(relay, 'Ask names.example')
  await expect(relay).toContainText(bob)

  await app.goto('#/')
  await field(page, 'Contract address').fill('far.eth')
  await press(page, 'Open')
  await press(page, 'Ask names.example')
  await expect(page).toHaveURL(new RegExp(bob))
  expect(hosts).toEqual(['gateway.example', 'names.example', 'names.example'])
})
