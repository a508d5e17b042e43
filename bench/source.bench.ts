import { encodeFunctionData } from 'viem'
import { compileBuildInfo } from '../scripts/compileSolidity'
import { fetchRules } from '../src/core/chain/families/rules'
import { fetchBlock, toBlockContext } from '../src/core/evm/blockContext'
import { runEngine } from '../src/core/evm/engine/runEngine'
import { remoteState } from '../src/core/evm/state/remoteState'
import { connect } from '../src/core/library/connect'
import { artifactOf, revertsBuildInfo, sourcifyRecord, withMoreSource } from '../tests/integration/source/reverts'
import { alice } from '../tests/support/chain'
import { press } from '../tests/support/controls'
import { expect, routeRpc, test } from '../tests/support/fixtures'
import { routeLookups } from '../tests/support/lookups'
import { median, report } from './report'

const SEPOLIA = { chainId: 11155111 }
const info = revertsBuildInfo('optimised')

test.use({ chainOptions: SEPOLIA })

/** Runs `spin` in this process, on state that has been fetched after the first time. */
async function spinner(chain, { address: to, abi }) {
  const { rpc, chainId } = await connect({ rpcUrl: chain.url })
  const header = await fetchBlock(rpc, 'latest', {})
  const block = toBlockContext(chainId, header, await fetchRules(rpc, chainId, header))
  const state = remoteState(rpc, block.number)
  return async (rounds, recordsPath) => {
    const data = encodeFunctionData({ abi, functionName: 'spin', args: [BigInt(rounds)] })
    const transactions = [{ from: alice, to, data, value: 0n, gas: 30_000_000n, recordsPath }]
    const before = process.cpuUsage()
    const [{ trace }] = await runEngine({ block, transactions, state })
    const { user, system } = process.cpuUsage(before)
    return { ms: (user + system) / 1000, steps: trace.root.path?.pcs.length }
  }
}

async function openVerified({ app, context, chain, page }, build = info, name = 'Reverts') {
  await routeRpc(context, /ethereum-sepolia/, chain.url)
  const lookups = await routeLookups(context)
  const reverts = await chain.deploy(artifactOf(build, name))
  const json = sourcifyRecord(build, name, await chain.client.getCode(reverts))
  lookups.override = ({ search }) => (search.includes('sources') ? { status: 200, json } : undefined)
  await app.goto('#/networks')
  await page.getByRole('checkbox', { name: /look/i }).check()
  await app.open(reverts, SEPOLIA)
  return reverts
}

async function timed(act) {
  const start = performance.now()
  await act()
  return performance.now() - start
}

const stackIn = (form) => form.getByRole('list', { name: 'Stack trace' })

test('recording the path', async ({ chain }) => {
  const spin = await spinner(chain, await chain.deploy(artifactOf(info, 'Reverts')))
  const { steps } = await spin(3000, true)
  const [without, recording] = [[], []]
  for (let run = 0; run < 11; run++) {
    without.push((await spin(3000, false)).ms)
    recording.push((await spin(3000, true)).ms)
  }
  report('steps', steps, '')
  report('CPU time without the path', median(without), 'ms')
  report('CPU time with it', median(recording), 'ms')
  report('added', (median(recording) / median(without) - 1) * 100, '%', { atMost: 25 })
})

test('the first drawing of a revert does not wait for source', async ({ app, context, chain, page }) => {
  await openVerified({ app, context, chain, page })
  let isHeld = false
  // With its code held back, the page draws what it drew before it knew of source.
  await context.route(/\/assets\/StackTrace-/, (route) => (isHeld ? undefined : route.fallback()))
  const [held, tree, stack] = [[], [], []]
  for (let run = 0; run < 10; run++) {
    isHeld = run % 2 === 0
    await page.reload()
    const form = await app.fill('inInternal(uint256)', { n: 7 })
    await form.getByText('Calldata').waitFor()
    const start = performance.now()
    await press(form, 'Preview')
    await form.getByRole('tree').waitFor()
    ;(isHeld ? held : tree).push(performance.now() - start)
    if (isHeld) continue
    await stackIn(form).waitFor()
    stack.push(performance.now() - start)
  }
  report('until the tree, with nothing of source loaded', median(held), 'ms')
  report('until the tree, with source', median(tree), 'ms', { atMost: Math.round(median(held) * 1.1) })
  report('until the stack trace', median(stack), 'ms')
})

test('5 MB of source', async ({ app, context, chain, page }) => {
  const filler = Array.from(
    { length: 50_000 },
    (_, n) =>
      `function filler${n}(uint a) pure returns (uint) {\n    require(a > ${n}, "too small");\n    return a;\n}\n`,
  )
  await openVerified({ app, context, chain, page }, withMoreSource(info, filler.join('')))
  const line = app.region('Source').locator('[aria-current]')
  report('source', filler.join('').length / 1e6, 'MB')
  report(
    'until a function shows',
    await timed(() => app.fill('spin(uint256)', {}, 'Show in source').then(() => line.waitFor())),
    'ms',
  )
  const search = async () => {
    await page.getByRole('searchbox', { name: 'Search the source' }).fill('filler49999(')
    await line.getByText('filler49999').waitFor()
  }
  report('until a search finds the last function', await timed(search), 'ms')
})

test('5 million steps', async ({ app, context, chain, page }) => {
  const build = compileBuildInfo(['tests/contracts/Spinner.sol'], { optimizer: { enabled: false } })
  const contract = await openVerified({ app, context, chain, page }, build, 'Spinner')
  const line = app.region('Source').locator('[aria-current]')
  const spin = await spinner(chain, contract)
  const stepsPerRound = (await spin(2, true)).steps - (await spin(1, true)).steps
  const form = await app.fill('spin(uint256)', { rounds: Math.floor(4_980_000 / stepsPerRound) })
  report(
    '4.98 million steps, until the tree',
    await timed(() => press(form, 'Preview').then(() => form.getByRole('tree').waitFor({ timeout: 60_000 }))),
    'ms',
  )
  await expect(form.getByRole('status')).toContainText('spun', { timeout: 5000 })
  report('then until the stack trace', await timed(() => stackIn(form).waitFor()), 'ms')
  report(
    'opening its line',
    await timed(() =>
      stackIn(form)
        .getByRole('button')
        .click()
        .then(() => line.waitFor()),
    ),
    'ms',
  )
  for (const name of ['the first step', 'the second step']) {
    const before = await line.getAttribute('data-line')
    const moved = app.region('Source').locator(`[aria-current]:not([data-line="${before}"])`)
    report(name, await timed(() => page.keyboard.press('b').then(() => moved.waitFor())), 'ms')
  }
  const { usedSize, backingStorageSize } = await (await context.newCDPSession(page)).send('Runtime.getHeapUsage')
  report('heap', (usedSize + backingStorageSize) / 1e6, 'MB', { atMost: 500 })
  await page.keyboard.press('Escape')

  await app.fill('spin(uint256)', { rounds: Math.ceil(5_100_000 / stepsPerRound) }, 'Preview')
  await expect(form).toContainText('The run has more than 5,000,000 steps, too many to follow in source.', {
    timeout: 40_000,
  })
})
