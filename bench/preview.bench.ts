import { plainMethodsOnly } from '../tests/integration/evm/screen'
import { alice } from '../tests/support/chain'
import { expect, test } from '../tests/support/fixtures'
import { deployUniswap, FAR_FUTURE } from '../tests/support/uniswap'
import { report } from './report'

const SWAP = 'swapExactTokensForTokens(uint256,uint256,address[],address,uint256)'

for (const [node, mostRoundTrips] of [
  ['with eth_createAccessList', 5],
  ['with plain methods only', 10],
] as const) {
  test(`preview a Uniswap V2 swap at 100 ms of latency, ${node}`, async ({ app, chain, page, rpcProxy }) => {
    const { router, tokenA, tokenB } = await deployUniswap(chain, alice)
    if (node === 'with plain methods only') plainMethodsOnly(rpcProxy)
    const args = ['1 ether', '0', `[${tokenA.address}, ${tokenB.address}]`, alice, String(FAR_FUTURE)]
    await app.open(router, { from: alice, fn: SWAP, args })
    const form = await app.fill(SWAP)
    await expect(app.region('Events')).toContainText(/no events/i)
    // A hidden page does not poll for blocks, so every request counted is the preview's.
    await page.evaluate(() => {
      Object.defineProperties(document, { visibilityState: { value: 'hidden' }, hidden: { value: true } })
      document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))
    })
    rpcProxy.faults.latencyMs = 100

    async function measure(name: string, atMost: number) {
      await expect.poll(() => rpcProxy.requests.every(({ end }) => end !== undefined)).toBe(true)
      rpcProxy.reset()
      const shown = await form.getByRole('tree').elementHandles()
      const start = performance.now()
      await form.getByRole('button', { name: 'Preview', exact: true }).click()
      for (const tree of shown) await tree.waitForElementState('hidden')
      await form.getByText('+0.9969').waitFor()
      const elapsed = performance.now() - start
      await expect(form).toContainText('The node’s own answer is the same.')
      report(`${name}, round trips`, rpcProxy.roundTrips(), '', { atMost })
      report(`${name}, JSON-RPC calls`, rpcProxy.requests.length, '')
      report(`${name}, time until amounts show in token units`, elapsed, 'ms')
    }

    await measure('first preview', mostRoundTrips)
    await measure('repeat in the same block', 1)
  })
}
