import { approvalContracts } from '../tests/support/approvals'
import { alice } from '../tests/support/chain'
import { expect, test } from '../tests/support/fixtures'
import { report } from './report'

for (const tokens of [20, 200]) {
  test(`confirm 200 approvals of ${tokens} tokens at 100 ms of latency`, async ({ app, chain, rpcProxy }) => {
    const { AnySymbol } = approvalContracts()
    for (let index = 0; index < tokens; index++) {
      const token = await chain.deploy(AnySymbol, [`T${index}`])
      await token.write('approveMany', [0x10000n, BigInt(200 / tokens)])
    }
    rpcProxy.faults.latencyMs = 100
    await app.goto(`#/31337/${alice}`)
    await expect(app.region('Approvals')).toContainText('This address has 200 live approvals.')
    await expect(app.region('Approvals')).toContainText('Token balances')

    // The reads that confirm approvals come between the scan for approvals and the scan for balances.
    const scans = rpcProxy.requests.filter(({ method, params }) => method === 'eth_getLogs' && !params[0].address)
    const next = scans.findIndex(({ params }) => params[0].topics[1] === null)
    const [from, to] = [Math.max(...scans.slice(0, next).map(({ end }) => end)), scans[next].start]
    const confirms = ({ method, start }) => method === 'eth_call' && start >= from && start < to
    expect(rpcProxy.httpCount(confirms)).toBeGreaterThan(0)
    report(`200 approvals of ${tokens} tokens, round trips`, rpcProxy.roundTrips(confirms), '', { atMost: 3 })
    report(`200 approvals of ${tokens} tokens, HTTP requests`, rpcProxy.httpCount(confirms), '')
  })
}
