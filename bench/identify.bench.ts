import { expect, test } from '../tests/support/fixtures'
import { deployProxies } from '../tests/support/identify'
import { demo } from '../tests/support/samples'
import { report } from './report'

/** Identification reads state. The event log and the poll for blocks run beside it, and it waits for neither. */
const STATE_METHODS = /^eth_(chainId|call|getCode|getStorageAt|getBalance|getTransactionCount)$/

const plain =
  (artifact, ...texts) =>
  async (chain) => ({ ...(await chain.deploy(artifact)), texts })
const behind = (name) => async (chain) => {
  const proxies = await deployProxies(chain)
  return { ...proxies[name], texts: ['ERC-20 preset', '7 PXC', proxies.coin.address] }
}

for (const [name, mostRoundTrips, deploy] of [
  ['an ERC-20', 3, plain(demo.DemoToken, 'ERC-20 preset', '1,000,000 DUSD')],
  ['an ERC-721', 3, plain(demo.DemoBadge, 'ERC-721 preset', 'Demo Badge (BADGE)')],
  ['an ERC-20 behind a transparent proxy', 5, behind('transparent')],
  ['an ERC-20 behind a beacon proxy', 5, behind('beaconProxy')],
] as const) {
  test(`identify ${name} at 100 ms of latency`, async ({ app, chain, page, rpcProxy }) => {
    const { address, texts } = await deploy(chain)
    await app.goto()
    await page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
    await page.getByRole('textbox', { name: 'Contract address' }).fill(address)
    await expect.poll(() => rpcProxy.requests.every(({ end }) => end !== undefined)).toBe(true)

    // Polling from here would notice late, and count requests that came after the values.
    const shown = new Promise((resolve) => page.exposeFunction('identified', () => resolve(performance.now())))
    await page.evaluate((wanted) => {
      const observer = new MutationObserver(() => {
        const pane = document.querySelector('[aria-label="Contract"]')
        const values = [...(pane?.querySelectorAll('form [aria-live="off"]') ?? [])]
        if (!wanted.every((text) => pane?.textContent.includes(text))) return
        if (values.length === 0 || values.some(({ textContent }) => textContent === '')) return
        observer.disconnect()
        window.identified()
      })
      observer.observe(document.body, { subtree: true, childList: true, characterData: true })
    }, texts)
    rpcProxy.faults.latencyMs = 100
    rpcProxy.reset()
    const start = performance.now()
    await page.getByRole('button', { name: 'Open', exact: true }).click()
    const shownAt = await shown

    const counts = ({ method, end }) => STATE_METHODS.test(method) && end <= shownAt
    report('round trips', rpcProxy.roundTrips(counts), '', { atMost: mostRoundTrips })
    report('HTTP requests', new Set(rpcProxy.requests.filter(counts).map(({ http }) => http)).size, '')
    report('JSON-RPC calls', rpcProxy.requests.filter(counts).length, '')
    report('time until the values show', shownAt - start, 'ms')
  })
}
