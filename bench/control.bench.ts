import { deployDao } from '../tests/support/dao'
import { expect, test } from '../tests/support/fixtures'
import { report } from './report'

/** The page polls for blocks meanwhile, and the tree does not wait for that. */
const TREE_METHODS = /^eth_(blockNumber|call|getCode|getStorageAt|getLogs)$/

test('the control tree from a pool to a Safe’s keys at 100 ms of latency', async ({ app, chain, rpcProxy }) => {
  const { pool } = await deployDao(chain, { proposers: ['safe'] })
  await app.open(pool)
  await app.eventRows('Upgraded').waitFor()
  await expect.poll(() => rpcProxy.requests.every(({ end }) => end !== undefined)).toBe(true)

  rpcProxy.faults.latencyMs = 100
  rpcProxy.reset()
  const region = app.region('Who controls this')
  const start = performance.now()
  await region.getByRole('button').click()
  await region.getByText('2 of 3 keys can replace this code, after 2 days.').waitFor()
  const shownAt = performance.now()

  const counts = ({ method }) => TREE_METHODS.test(method)
  report('round trips', rpcProxy.roundTrips(counts), '', { atMost: 12 })
  report('HTTP requests', rpcProxy.httpCount(counts), '')
  report('JSON-RPC calls', rpcProxy.requests.filter(counts).length, '')
  report('time until the sentence shows', shownAt - start, 'ms')
})
