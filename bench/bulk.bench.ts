import { encodeFunctionData } from 'viem'
import { alice } from '../tests/support/chain'
import { expect, test } from '../tests/support/fixtures'
import { demo } from '../tests/support/samples'
import { median, report } from './report'

const BALANCE = 'balanceOf(address,uint256)'
const RUNS = 3

/** Runs in the page: from the click on Read until the finished table has been painted. */
function timeRead(form, count) {
  const isDone = () => form.querySelector('[role=status]')?.textContent.startsWith(`Read ${count} rows`)
  const start = performance.now()
  form.querySelector('button[type=submit]').click()
  return new Promise((resolve) => {
    const look = () => (isDone() ? resolve(performance.now() - start) : requestAnimationFrame(look))
    requestAnimationFrame(look)
  })
}

/** Runs in the page, as a dApp without bulk reads would. */
async function timeOneByOne(calls) {
  const start = performance.now()
  for (const call of calls) {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'eth_call', params: [call, 'latest'] })
    const headers = { 'content-type': 'application/json' }
    const { result } = await (await fetch('http://127.0.0.1:8545', { method: 'POST', headers, body })).json()
    if (result?.length !== 66) throw new Error('A direct call failed')
  }
  return performance.now() - start
}

test('read ERC-1155 balances in bulk at 100 ms of latency', async ({ app, chain, page, rpcProxy }) => {
  const cards = await chain.deploy(demo.DemoCards)
  await app.open(cards, { from: alice })
  await expect(app.region('Events')).toContainText('TransferSingle')
  // A hidden page does not poll for blocks, so every request counted is the bulk read's.
  await page.evaluate(() => {
    Object.defineProperties(document, { visibilityState: { value: 'hidden' }, hidden: { value: true } })
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))
  })
  rpcProxy.faults.latencyMs = 100

  async function measure(count: number) {
    const times = []
    const requests = []
    for (let run = 0; run < RUNS; run++) {
      const form = await app.fill(BALANCE, { account: alice, id: `1..${count}${' '.repeat(run)}` })
      await expect(form.getByRole('table')).toHaveCount(0)
      await expect.poll(() => rpcProxy.requests.every(({ end }) => end !== undefined)).toBe(true)
      rpcProxy.reset()
      times.push(await form.evaluate(timeRead, count.toLocaleString('en')))
      requests.push(new Set(rpcProxy.requests.map(({ http }) => http)).size)
      await expect(form.getByRole('row').nth(5).getByRole('cell')).toHaveText(['5', '50'])
      await expect(form.getByRole('status')).not.toContainText('failed')
    }
    return { time: median(times), requests: median(requests), calls: rpcProxy.requests.length }
  }

  const few = await measure(700)
  const many = await measure(7000)
  const calls = Array.from({ length: 700 }, (_, id) => ({
    from: alice,
    to: cards.address,
    data: encodeFunctionData({ abi: cards.abi, functionName: 'balanceOf', args: [alice, BigInt(id + 1)] }),
  }))
  const oneByOne = await page.evaluate(timeOneByOne, calls)

  report('700 balances, HTTP requests', few.requests, '', { atMost: 5 })
  report('700 balances, JSON-RPC calls', few.calls, '')
  report('700 balances, click to table', few.time, 'ms')
  report('700 balances, one call after another', oneByOne, 'ms')
  report('700 balances, speed-up', oneByOne / few.time, 'times', { atLeast: 50 })
  report('7,000 balances, HTTP requests', many.requests, '', { atMost: 10 * few.requests })
  report('7,000 balances, click to table', many.time, 'ms')
  report('7,000 against 700, time', many.time / few.time, 'times', { atMost: 10 })
})
