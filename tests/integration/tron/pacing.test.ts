import { afterEach, expect, test, vi } from 'vitest'
import { fetchBalance } from '@/core/chain/account'
import { alice } from '../../support/chain'
import { checkCall } from '../../support/review'
import { tronWorld } from './world'

const world = tronWorld()
afterEach(() => vi.unstubAllGlobals())

const KEYLESS = (seconds) =>
  `request rate exceeded the allowed_rps(3), and the query server is suspended for ${seconds} s. To obtain higher request quotas and a more stable service, it is recommended to authenticate with an API Key.`
const WITH_KEY = 'The key exceeds the frequency limit(15), and the query server is suspended for 30s'

/** Answers every host from the stand-in node, unless `refuse` gives TronGrid's refusal. Gives the times of the requests. */
function playTronGrid(refuse) {
  const times = []
  const realFetch = fetch
  vi.stubGlobal('fetch', (url, init) => {
    const { hostname, pathname } = new URL(url)
    if (hostname === '127.0.0.1') return realFetch(url, init)
    times.push(performance.now())
    const refusal = refuse(times)
    return refusal
      ? Promise.resolve(Response.json({ Error: refusal.text }, { status: refusal.status }))
      : realFetch(`${world.node.url}${pathname}`, init)
  })
  return times
}

const isTooFast = (times) => times.length > 3 && times.at(-1) - times.at(-4) < 990
const check = (network) => checkCall(network, world.call('deposit', [], 1n))

test('the checks before a send keep to keyless TronGrid’s three requests a second', async () => {
  let refused = 0
  playTronGrid((times) => isTooFast(times) && ++refused && { status: 429, text: KEYLESS(5) })
  const network = world.networkWith({ rpcUrls: ['https://api.trongrid.io/jsonrpc'] })
  expect(await check(network)).toMatchObject({ warnings: [], fee: { gas: expect.any(BigInt) } })
  expect(refused).toBe(0)
})

test('another host’s rate is learnt from its refusal, and its pause is kept', async () => {
  const times = playTronGrid(({ length }) => length === 3 && { status: 429, text: KEYLESS(1) })
  const network = world.networkWith({ rpcUrls: ['https://relay.example/jsonrpc'] })
  await fetchBalance(network.rpc, alice)
  await fetchBalance(network.rpc, alice)
  expect(times[3] - times[2]).toBeGreaterThan(990)
  expect((await check(network)).warnings).toEqual([])
  expect(times.filter((_, index) => isTooFast(times.slice(0, index + 1)))).toEqual([])
})

test('a suspended key is a pause that is reported and kept, not a refusal', async () => {
  const times = playTronGrid(({ length }) => length > 2 && { status: 403, text: WITH_KEY })
  const { rpc } = world.networkWith({ rpcUrls: ['https://api.trongrid.io/jsonrpc'] }, 'key')
  await fetchBalance(rpc, alice)
  for (let attempt = 0; attempt < 2; attempt++) {
    await expect(fetchBalance(rpc, alice)).rejects.toThrow(/asks for a pause of \d+ seconds/)
  }
  expect([times.length, rpc.health.get().state]).toEqual([3, 'rateLimited'])
})
