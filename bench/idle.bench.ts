import { setTimeout as sleep } from 'node:timers/promises'
import { bob } from '../tests/support/chain'
import { BASE, openTokenOnBase } from '../tests/support/fastChain'
import { expect, test } from '../tests/support/fixtures'
import { report } from './report'

test.use({ chainOptions: { chainId: BASE, flags: ['--block-time', '0.2'] } })

test('a connected token page left open, at five blocks a second', async ({ app, chain, context, page, rpcProxy }) => {
  test.setTimeout(240_000)
  rpcProxy.faults.latencyMs = 100
  await openTokenOnBase({ app, chain, context, rpcProxy })
  await sleep(3000)
  rpcProxy.reset()
  await sleep(60_000)
  report('HTTP requests in a minute', rpcProxy.httpCount(), '', { atMost: 40 })
  report('JSON-RPC calls in a minute', rpcProxy.requests.length, '', { atMost: 150 })

  // The worst moment for the block is just after the page has been told that there is no receipt.
  await chain.client.setIntervalMining({ interval: 0 })
  const form = await app.fill('transfer(address,uint256)', { to: bob, value: '1 DUSD' }, 'Send')
  await expect(form.getByRole('status')).toContainText('Pending')
  const minedAt = new Promise((resolve) => {
    rpcProxy.faults.intercept = async ({ method }, forward) => {
      if (method !== 'eth_getTransactionReceipt') return undefined
      rpcProxy.faults.intercept = undefined
      const reply = await forward()
      await chain.client.mine({ blocks: 1 })
      resolve(performance.now())
      return reply
    }
  })
  await page.waitForFunction(
    (status) => status.textContent.includes('Confirmed'),
    await form.getByRole('status').elementHandle(),
  )
  report('from its block until a transaction shows as Confirmed', performance.now() - (await minedAt), 'ms', {
    atMost: 2000,
  })
})
