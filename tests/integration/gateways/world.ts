import { encodeFunctionData, numberToHex } from 'viem'
import { afterAll, afterEach, vi } from 'vitest'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { createTransport } from '@/core/chain/rpc/transport'
import { alice, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'
import { demo } from '../../support/samples'

export const chain = await startChain()
export const proxy = await startProxy({ target: chain.url })
export const spare = await startProxy({ target: chain.url })
afterAll(() => Promise.all([proxy.stop(), spare.stop(), chain.stop()]))
afterEach(() => {
  vi.useRealTimers()
  for (const each of [proxy, spare]) {
    each.clearFaults()
    each.reset()
  }
})

/** A token with seven transfers, and then forty quiet blocks. */
export const token = await chain.deploy(demo.DemoToken)
export const receipts = []
for (let count = 1n; count < 7n; count++) receipts.push(await token.write('mint', [alice, count]))
await chain.client.mine({ blocks: 40 })
export const HEAD = await chain.client.getBlockNumber()
export const AT_HEAD = numberToHex(HEAD)

export const connect = (proxies = [proxy], options = {}) =>
  createTransport({ urls: proxies.map(({ url }) => url), chainId: 31337, ...options })
export const networkOn = (rpc) => ({ ...createNetwork({ chainId: 31337, rpcUrls: [proxy.url], blockTime: 2 }), rpc })
export const callTo = (functionName, args = [], from = alice) => ({
  chainId: 31337,
  from,
  to: token.address,
  data: encodeFunctionData({ abi: token.abi, functionName, args }),
  value: 0n,
})
