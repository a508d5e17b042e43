import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { createEVM } from '@ethereumjs/evm'
import { createAddressFromString, hexToBytes } from '@ethereumjs/util'
import { encodeFunctionData, parseEther } from 'viem'
import { castPath } from '../tests/support/cast'
import { alice, contracts } from '../tests/support/chain'
import { button } from '../tests/support/controls'
import { expect, test } from '../tests/support/fixtures'
import { deployUniswap, FAR_FUTURE } from '../tests/support/uniswap'
import { evmStarted, timeClick, timed } from './clickTime'
import { median, report } from './report'

const SWAP = 'swapExactTokensForTokens(uint256,uint256,address[],address,uint256)'
const LATENCY_MS = 100
const TREE = { selector: '[role=tree]' }

/** Loads the page anew, so that each preview is a first one. */
async function openForm(app, contract, fn, args) {
  await app.page.goto('about:blank')
  await app.open(contract, { from: alice, fn, args })
  await expect(app.region('Events')).toContainText(/no events/i)
  await evmStarted(app.page)
  // A hidden page does not poll for blocks, so every request counted is the preview's.
  await app.page.evaluate(() => {
    Object.defineProperty(document, 'visibilityState', { value: 'hidden' })
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))
  })
  return button(app.form(fn), 'Preview')
}

test('a first preview of a swap, beside cast call --trace', async ({ app, chain, rpcProxy }) => {
  const { router, tokenA, tokenB } = await deployUniswap(chain, alice)
  const path = [tokenA.address, tokenB.address]
  const data = encodeFunctionData({
    abi: router.abi,
    functionName: 'swapExactTokensForTokens',
    args: [parseEther('1'), 0n, path, alice, FAR_FUTURE],
  })
  const castArgs = ['call', router.address, '--data', data, '--from', alice, '--trace', '--rpc-url', rpcProxy.url]
  const env = { ...process.env, FOUNDRY_OFFLINE: 'true', FOUNDRY_NO_STORAGE_CACHING: 'true' }
  const runs = []
  for (let run = 0; run < 3; run++) {
    rpcProxy.faults.latencyMs = 0
    const preview = await openForm(app, router, SWAP, ['1 ether', '0', `[${path}]`, alice, String(FAR_FUTURE)])
    rpcProxy.faults.latencyMs = LATENCY_MS
    rpcProxy.reset()
    const times = await timeClick(preview, { tree: TREE, units: { text: '+0.9969' } })
    const roundTrips = rpcProxy.roundTrips()
    await app.page.goto('about:blank')
    const cast = await timed(async () =>
      expect((await promisify(execFile)(castPath, castArgs, { env })).stdout).toContain('successfully'),
    )
    runs.push({ ...times, roundTrips, cast })
  }
  const typical = (name) => median(runs.map((run) => run[name]))
  report('cast call --trace', typical('cast'), 'ms')
  report('click to tree', typical('tree'), 'ms')
  report('times as fast as cast', typical('cast') / typical('tree'), '', { atLeast: 5 })
  report('click to amounts in token units', typical('units'), 'ms')
  report('round trips until then', typical('roundTrips'), '')
  report('times its round trips', typical('units') / (typical('roundTrips') * LATENCY_MS), '', { atMost: 1.5 })
})

for (const [name, fn, count] of [
  ['arithmetic', 'compute', 25_000n],
  ['hashing', 'hash', 60_000n],
  ['2,500 inner calls', 'fanOut', 2500n],
] as const) {
  test(`a heavy call, ${name}`, async ({ app, chain }) => {
    const heavy = await chain.deploy(contracts('tests/contracts/Heavy.sol').Heavy)
    const data = encodeFunctionData({ abi: heavy.abi, functionName: fn, args: [count] })
    const to = createAddressFromString(heavy.address)
    const code = hexToBytes(await chain.client.getCode(heavy))
    async function untraced() {
      const evm = await createEVM()
      await evm.stateManager.putCode(to, code)
      const { execResult } = await evm.runCall({ to, data: hexToBytes(data), gasLimit: 2n ** 24n })
      expect(execResult.exceptionError).toBeUndefined()
      return execResult.executionGasUsed
    }
    const params = [{ from: alice, to: heavy.address, data }, 'latest', { tracer: 'callTracer' }]

    report('gas', Number(await untraced()), '')
    const runs = []
    for (let run = 0; run < 3; run++) {
      const { tree } = await timeClick(await openForm(app, heavy, `${fn}(uint256)`, [String(count)]), { tree: TREE })
      await app.page.goto('about:blank')
      const anvil = await timed(() => chain.client.request({ method: 'debug_traceCall', params }))
      runs.push({ tree, anvil, bare: await timed(untraced) })
    }
    const typical = (field) => median(runs.map((run) => run[field]))
    report('untraced EthereumJS, in Node', typical('bare'), 'ms')
    report('click to tree', typical('tree'), 'ms')
    report('times the untraced run', typical('tree') / typical('bare'), '', { atMost: 1.5 })
    report('times anvil’s tracer', typical('tree') / typical('anvil'), '')
  })
}
