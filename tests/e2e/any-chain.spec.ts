import { gnosis } from 'viem/chains'
import { bob, startChain } from '../support/chain'
import { press } from '../support/controls'
import { BASE, openTokenOnBase } from '../support/fastChain'
import { expect, routeRpc, test } from '../support/fixtures'
import { demo } from '../support/samples'

test('any chain is found by name or link, is confirmed, and is searched for an unused address', async ({
  app,
  context,
  page,
}) => {
  const other = await startChain({ chainId: gnosis.id })
  const counter = await other.deploy(demo.Counter)
  const hosts = []
  context.on('request', (request) => request.url().startsWith('https:') && hosts.push(new URL(request.url()).host))
  await context.route(/^https:/, (route) => route.abort())
  await routeRpc(context, /gnosischain/, other.url)
  const dialog = page.getByRole('dialog')
  const network = page.getByRole('combobox', { name: 'Network' })

  await app.goto(`#/100/${counter.address}`)
  await expect(page.getByRole('main')).toContainText('That is the id of Gnosis.')
  await press(page, 'Add a network')
  await expect(dialog.getByLabel('RPC URLs')).toHaveValue(gnosis.rpcUrls.default.http[0])
  await press(dialog, 'Cancel')
  await app.goto('#/')
  await expect(network).not.toContainText('Gnosis')
  expect(hosts.filter((host) => host.includes('gnosis'))).toEqual([])

  await network.selectOption({ label: 'Find another chain…' })
  await dialog.getByRole('searchbox').fill('8453')
  await dialog.getByRole('button', { name: /^Base Ready/ }).click()
  await expect(network).toHaveValue('8453')
  await press(page, 'Find a chain')
  await dialog.getByRole('searchbox').fill('gnos')
  await expect(dialog.getByRole('listitem').first()).toContainText('Gnosis')
  await dialog.getByRole('searchbox').press('Enter')
  await expect(dialog.getByLabel('Currency symbol')).toHaveValue(gnosis.nativeCurrency.symbol)
  await expect(dialog.getByLabel('Explorer URL')).toHaveValue(gnosis.blockExplorers.default.url)
  await press(dialog, 'Check and save')
  await expect(network).toHaveValue('100')

  await app.open(counter)
  await press(page, 'Look on other networks')
  await expect(app.region('Contract')).toContainText(/It has code on 1 network.*No answer from Ethereum, Base/)
  await page.getByRole('link', { name: 'Open on Gnosis' }).click()
  await expect(app.form('count()').getByRole('status')).toHaveText(/^0/)
  await other.stop()
})

test.describe('on a chain with five blocks a second', () => {
  test.use({ chainOptions: { chainId: BASE } })

  test('a token’s page stays current on few requests, and reads its constants once', async ({
    app,
    chain,
    context,
    page,
    rpcProxy,
  }) => {
    await page.clock.install()
    const token = await openTokenOnBase({ app, chain, context, rpcProxy })
    const now = () => page.evaluate(() => Date.now())
    await page.clock.pauseAt((await now()) + 15_000)
    /** Moves the page's clock on, and lets it have its answers. */
    async function pass(seconds) {
      for (let step = 0; step < seconds * 2; step++) {
        if (step % 2 === 0) await chain.client.mine({ blocks: 5, interval: 0 })
        await page.clock.runFor(500)
        while (rpcProxy.requests.some(({ end }) => end === undefined)) await now()
      }
    }
    await pass(8)
    rpcProxy.reset()
    await token.write('mint', [bob, 1_000_000n])
    await pass(60)

    expect(rpcProxy.httpCount()).toBeGreaterThan(10)
    expect(rpcProxy.httpCount()).toBeLessThanOrEqual(40)
    expect(rpcProxy.requests.length).toBeLessThanOrEqual(150)
    const constants = /^0x(06fdde03|95d89b41|313ce567)$/
    expect(rpcProxy.requests.filter(({ params }) => constants.test(params[0]?.data))).toEqual([])
    await page.clock.resume()
    await expect(app.form('totalSupply()').getByRole('status')).toContainText('1,000,001 DUSD')
    await expect(app.eventRows('Transfer')).toHaveCount(2)
  })
})
