import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { compileDemo } from '../scripts/compileDemo'
import { startChain } from '../tests/support/chain'
import { startLocalChain } from './localChain'

const artifacts = compileDemo()

async function running(options) {
  const chain = await startChain(options)
  onTestFinished(chain.stop)
  return { chain, port: Number(new URL(chain.url).port) }
}

test('a node that is already there gets the demo, and is left running', async () => {
  const { chain, port } = await running({})
  const local = await startLocalChain(artifacts, port)
  await local.stop()
  expect(local.summary).toContain('Using the node that is already running')
  expect(await chain.at(local.contracts[0].address, artifacts.Counter.abi).read('count')).toBe(0n)
})

test('a node of another chain is refused, and nothing is sent to it', async () => {
  const { chain, port } = await running({ chainId: 1 })
  await expect(startLocalChain(artifacts, port)).rejects.toThrow('serves chain 1, and the demo needs chain 31337')
  expect(await chain.client.getBlockNumber()).toBe(0n)
})

test('something else on the port is named as that', async () => {
  const server = createServer((_, response) => response.end('Hello'))
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  await expect(startLocalChain(artifacts, server.address().port)).rejects.toThrow('not an Ethereum node')
})
