import { deployDao } from '../tests/support/dao'
import { expect, test } from '../tests/support/fixtures'
import { harmfulActions, MISLEADING, propose } from '../tests/support/proposals'
import { report } from './report'

test('a proposal’s effects at 100 ms of latency', async ({ app, chain, rpcProxy }) => {
  const dao = await deployDao(chain)
  const { id } = await propose(chain, dao.governor, harmfulActions(dao), MISLEADING)
  await app.open(dao.governor)
  await app.connect()
  await app.eventRows('ProposalCreated').waitFor()
  const form = await app.fill('castVote(uint256,uint8)', { proposalId: id, support: 1 })
  await expect.poll(() => rpcProxy.requests.every(({ end }) => end !== undefined)).toBe(true)

  rpcProxy.faults.latencyMs = 100
  rpcProxy.reset()
  const start = performance.now()
  await form.getByRole('button', { name: 'Preview', exact: true }).click()
  await app.region('When this executes').getByText('+900,000').waitFor()
  const shownAt = performance.now()

  const found = rpcProxy.requests.find(({ method, params }) => method === 'eth_getLogs' && params[0].topics)
  // The page polls for blocks meanwhile, and the review does not wait for that.
  const counts = ({ method }) => method !== 'eth_blockNumber'
  const isAfter = (request) => counts(request) && request.start >= found.end
  report('round trips after its actions are found', rpcProxy.roundTrips(isAfter), '', { atMost: 10 })
  report('round trips in all', rpcProxy.roundTrips(counts), '')
  report('JSON-RPC calls', rpcProxy.requests.filter(counts).length, '')
  report('time until the effects show', shownAt - start, 'ms')
})
