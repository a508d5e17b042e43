import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { folderOf } from '../tests/support/folders'
import { serveSite } from './serveSite'

let site

beforeAll(async () => {
  const root = folderOf({ 'site/index.html': 'The app', 'secret.txt': 'SECRET', 'site-private/key.txt': 'SECRET' })
  site = await serveSite({ folder: join(root, 'site'), port: 0, listContracts: () => ({ contracts: [] }) })
})
afterAll(() => site.stop())

/** `fetch` would tidy the path up before sending it. */
async function ask(path, headers = {}) {
  const [response] = await once(get({ host: '127.0.0.1', port: new URL(site.url).port, path, headers }), 'response')
  return { status: response.statusCode, body: await text(response) }
}

test('the site and its listing are served, to loopback names only', async () => {
  expect(await ask('/')).toEqual({ status: 200, body: 'The app' })
  expect(await ask('/local-contracts.json', { host: 'localhost:1' })).toEqual({ status: 200, body: '{"contracts":[]}' })
  expect((await ask('/local-contracts.json', { host: '127.0.0.1.rebound.test' })).status).toBe(403)
})

test('a file comes with the policy that the manual tells hosts to set', async () => {
  const documented = /^Content-Security-Policy: (.+)$/m.exec(readFileSync('docs/networks.md', 'utf8'))[1]
  expect((await fetch(site.url)).headers.get('content-security-policy')).toBe(documented)
})

test('the browser must ask again before it reuses the page', async () => {
  expect((await fetch(site.url)).headers.get('cache-control')).toBe('no-cache')
})

test.each([
  '/../secret.txt',
  '/%2e%2e/secret.txt',
  '/..%2fsecret.txt',
  '/..%5csecret.txt',
  '/%252e%252e/secret.txt',
  '//../secret.txt',
  '/../site-private/key.txt',
  '/index.html%00',
  '/%',
])('%s does not leave the folder', async (path) => {
  expect(await ask(path)).toEqual({ status: 404, body: '' })
})
