import { once } from 'node:events'
import { createServer } from 'node:net'
import { fileURLToPath } from 'node:url'
import { test as base, expect } from '@playwright/test'
import { serveSite } from '../../cli/serveSite'
import { findChromium } from '../../scripts/findChromium'
import { App } from './app'
import { startChain } from './chain'
import { startProxy } from './proxy'
import { TestWallet } from './wallet'

export { expect }

export const distFolder = fileURLToPath(new URL('../../dist', import.meta.url))

/** A free port from below the range that the system hands out, so that nothing takes it between two tests. */
async function reservePort() {
  for (let port = 20_000 + (process.pid % 10_000); ; port++) {
    const server = createServer()
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening')
      await once(server.close(), 'close')
      return port
    } catch (error) {
      if (error.code !== 'EADDRINUSE') throw error
    }
  }
}

/** Runs in the page. A transaction starts only when the earlier ones have ended. */
async function writesFinished() {
  const ended = (request) => new Promise((resolve) => Object.assign(request, { onsuccess: resolve, onerror: resolve }))
  try {
    if (!(await indexedDB.databases()).some(({ name }) => name === 'callboard')) return
    const { result: database } = (await ended(indexedDB.open('callboard'))).target
    await ended(database.transaction('records', 'readwrite').objectStore('records').count())
    database.close()
  } catch {
    // Some tests block storage.
  }
}

/**
 * Every test gets the production build under its CSP, a fresh anvil (`chain`) that the page reaches at its built-in
 * address through a fault-injecting `rpcProxy`, and a `wallet`. It fails on an uncaught error or a CSP violation.
 */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  proxyPort: [async ({}, use) => use(await reservePort()), { scope: 'worker' }],

  launchOptions: [
    async ({ proxyPort }, use) => {
      // No name resolves, so nothing can leave the machine; mock a host with `context.route`.
      const rules = `MAP 127.0.0.1:8545 127.0.0.1:${proxyPort}, MAP 127.0.0.1 127.0.0.1, MAP * ~NOTFOUND`
      await use({
        executablePath: findChromium(),
        args: [`--host-resolver-rules=${rules}`, '--disable-gpu', '--disable-quic'],
      })
    },
    { scope: 'worker' },
  ],

  site: [
    // biome-ignore lint/correctness/noEmptyPattern: as above.
    async ({}, use) => {
      const site = await serveSite({ folder: distFolder, port: 0 })
      await use(site)
      await site.stop()
    },
    { scope: 'worker' },
  ],

  /** A test can leave a page within milliseconds of a change, before its write is through. No person can. */
  async page({ page }, use) {
    for (const method of ['goto', 'reload']) {
      const leave = page[method].bind(page)
      page[method] = async (...args) => {
        if (page.url().startsWith('http')) await page.evaluate(writesFinished)
        return leave(...args)
      }
    }
    await use(page)
  },

  chainOptions: [{}, { option: true }],

  async chain({ chainOptions }, use) {
    const chain = await startChain(chainOptions)
    await use(chain)
    await chain.stop()
  },

  async rpcProxy({ chain, proxyPort }, use) {
    const proxy = await startProxy({ target: chain.url, port: proxyPort })
    await use(proxy)
    await proxy.stop()
  },

  walletOptions: [{}, { option: true }],

  async wallet({ context, chain, walletOptions }, use) {
    const wallet = new TestWallet(context, chain)
    await wallet.install(walletOptions)
    await use(wallet)
  },

  /** Uncaught errors and CSP violations so far. A test that provokes one takes it out of this list. */
  async pageProblems({ context }, use) {
    const problems = []
    context.on('weberror', (error) => problems.push(error.error().stack ?? error.error().message))
    context.on(
      'console',
      (message) => message.text().includes('Content Security Policy') && problems.push(message.text()),
    )
    await use(problems)
    expect(problems).toEqual([])
  },

  async app({ page, site, rpcProxy: _proxy, wallet, pageProblems: _problems }, use) {
    await use(new App(page, site.url, wallet))
  },
})

/** Answers a public RPC host from a loopback node, so that a built-in network can be tested under its own chain id. */
export function routeRpc(context, hostPattern, nodeUrl) {
  return context.route(hostPattern, async (route) => {
    const headers = {
      'access-control-allow-origin': '*',
      'access-control-allow-headers': '*',
      'content-type': 'application/json',
    }
    const body = route.request().postData()
    const answer = body && (await fetch(nodeUrl, { method: 'POST', headers, body }).catch(() => undefined))
    await (answer ? route.fulfill({ status: answer.status, headers, body: await answer.text() }) : route.abort())
  })
}
