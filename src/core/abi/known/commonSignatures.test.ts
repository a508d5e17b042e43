import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { parseSignature } from '../serialization/signature'
import { loadCommonErrors, loadCommonEvents, loadCommonSignatures } from './commonSignatures'

test('the bundled lists stay within 300 kB gzipped', () => {
  const sizes = ['signatures', 'events', 'errors', 'deployments'].map(
    (name) => gzipSync(readFileSync(`contracts-abi/${name}.json`)).length,
  )
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(300_000)
})

test('every bundled event and error hashes to its key', async () => {
  const wrongErrors = Object.entries(await loadCommonErrors()).filter(
    ([selector, text]) => parseSignature(`error ${text}`).errors[0].selector !== selector,
  )
  const wrongEvents = Object.entries(await loadCommonEvents()).filter(([start, texts]) =>
    texts.some((text) => !parseSignature(`event ${text}`).events[0].topic.startsWith(start)),
  )
  expect([wrongErrors, wrongEvents]).toEqual([[], []])
})

test.each([
  ['Uniswap V3', '0x128acb08', 'swap'],
  ['Uniswap V4', '0x48c89491', 'unlock'],
  ['the Universal Router', '0x3593564c', 'execute'],
  ['Permit2', '0x36c78516', 'transferFrom'],
  ['Aave', '0x617ba037', 'supply'],
  ['ERC-4337', '0x765e827f', 'handleOps'],
  ['Seaport', '0xfb0f3ee1', 'fulfillBasicOrder'],
  ['ENS', '0x10f13a8c', 'setText'],
  ['Chainlink', '0x50d25bcd', 'latestAnswer'],
  ['USDC', '0xe3ee160e', 'transferWithAuthorization'],
  ['the OP bridge', '0xe9e05c42', 'depositTransaction'],
  ['the Arbitrum bridge', '0x679b6ded', 'createRetryableTicket'],
])('the list knows %s', async (_, selector, name) => {
  expect((await loadCommonSignatures())[selector]).toMatch(new RegExp(`^${name}\\(`))
})
