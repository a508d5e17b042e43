import { once } from 'node:events'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { folderOf } from '../tests/support/folders'
import { serveSite } from './serveSite'

let site
let folder

beforeAll(async () => {
  const root = folderOf({
    'site/index.html': 'The app',
    'site/old.js': 'Old',
    'site/changed.js': 'Short',
    'site/.env': 'SECRET',
    'secret.txt': 'SECRET',
    'site-private/key.txt': 'SECRET',
  })
  folder = join(root, 'site')
  site = await serveSite({ folder, port: 0, listContracts: () => ({ contracts: [] }) })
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
  '/.env',
])('%s does not leave the folder', async (path) => {
  expect(await ask(path)).toEqual({ status: 404, body: '' })
})

test.each([
  ['bytes=5-1', 416, ''],
  ['bytes=7-', 416, ''],
  ['bytes=4-6', 206, 'app'],
  ['bytes=4-', 206, 'app'],
  ['bytes=4-900', 206, 'app'],
  // A server may ignore a range, and then sends the whole file.
  ['bytes=-3', 200, 'The app'],
  ['bytes=0-0', 200, 'The app'],
  ['bytes=0-1,4-5', 200, 'The app'],
  [`bytes=0-${'9'.repeat(30)}`, 200, 'The app'],
  ['lines=2-1', 200, 'The app'],
])('the range %s is answered with %i', async (range, status, body) => {
  expect(await ask('/', { range })).toEqual({ status, body })
})

test('while it is served, a removed file is not found, a changed one comes whole, and a new one is not served', async () => {
  rmSync(join(folder, 'old.js'))
  writeFileSync(join(folder, 'changed.js'), 'Longer than before')
  writeFileSync(join(folder, 'new.js'), 'New')
  expect(await ask('/old.js')).toEqual({ status: 404, body: '' })
  expect(await ask('/changed.js?v=2')).toEqual({ status: 200, body: 'Longer than before' })
  expect(await ask('/new.js')).toEqual({ status: 404, body: '' })
})
