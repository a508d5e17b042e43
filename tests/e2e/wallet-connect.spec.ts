import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { serveSite } from '../../cli/serveSite'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'
import { WALLET_NAME } from '../support/wallet'

/** Stands in for every host but this machine, answering nothing, and gives those that the page has asked for. */
async function watchOtherHosts(context) {
  const hosts = new Set()
  const isOther = (url) => url.hostname !== '127.0.0.1'
  await context.route(isOther, (route) => {
    hosts.add(new URL(route.request().url()).host)
    return route.abort()
  })
  await context.routeWebSocket(isOther, (socket) => void hosts.add(new URL(socket.url()).host))
  return hosts
}

test('the usual build has no WalletConnect, and contacts no other host @extended', async ({
  app,
  page,
  context,
  chain,
}) => {
  const hosts = await watchOtherHosts(context)
  const counter = await chain.deploy(demo.Counter)
  await app.goto()
  await page.getByRole('button', { name: 'Connect Wallet' }).click()
  await expect(page.getByRole('button', { name: WALLET_NAME })).toBeVisible()
  await expect(page.getByRole('dialog')).not.toContainText('WalletConnect')
  await page.getByRole('button', { name: WALLET_NAME }).click()
  await app.open(counter)
  await app.send('increment()')
  expect([...hosts]).toEqual([])
})

test('a build with a project id lists WalletConnect, and contacts it only once it is chosen @extended', async ({
  app,
  page,
  context,
}, info) => {
  test.slow()
  const folder = info.outputPath('site')
  const env = { ...process.env, VITE_WALLETCONNECT_PROJECT_ID: 'f'.repeat(32) }
  await promisify(execFile)('npx', ['vite', 'build', '--outDir', folder, '--logLevel', 'error'], { env })
  const site = await serveSite({ folder, port: 0 })
  const hosts = await watchOtherHosts(context)

  await app.page.goto(site.url)
  await page.getByRole('button', { name: 'Connect Wallet' }).click()
  await expect(page.getByRole('button', { name: WALLET_NAME })).toBeVisible()
  await expect(page.getByRole('button', { name: 'WalletConnect' })).toHaveCount(1)
  expect([...hosts]).toEqual([])
  await page.getByRole('button', { name: 'WalletConnect' }).click()
  await expect.poll(() => [...hosts]).toContain('relay.walletconnect.org')

  const lastUsed = () => page.evaluate(() => localStorage.getItem('wagmi.recentConnectorId'))
  await page.evaluate(() => localStorage.setItem('wagmi.recentConnectorId', '"walletConnect"'))
  await page.reload()
  await expect.poll(lastUsed, { message: 'a session that has ended is looked for once' }).toBeNull()

  await page.addInitScript(() => {
    addEventListener('eip6963:announceProvider', (event) => event.stopImmediatePropagation(), true)
    window.ethereum = { request: async () => [], on() {}, removeListener() {} }
  })
  await page.reload()
  await page.getByRole('button', { name: 'Connect Wallet' }).click()
  await expect(page.getByRole('button', { name: 'Browser wallet' })).toBeVisible()
  await page.getByRole('button', { name: 'A wallet on another device' }).click()
  await expect(page.getByRole('button', { name: 'WalletConnect' })).toBeVisible()
  await site.stop()
})
