import { join } from 'node:path'
import { encodeFunctionData, erc20Abi, maxUint256, pad, parseAbi } from 'viem'
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, carol, startChain } from '../../support/chain'
import {
  approveDescriptor,
  expectedTexts,
  firstMissing,
  hasRegistry,
  placeTokens,
  registryFolder,
  registrySamples,
} from '../../support/descriptors'
import { folderOf } from '../../support/folders'
import { demo } from '../../support/samples'
import { permit, toJson } from '../../support/signing'

let chain
let token

beforeAll(async () => {
  chain = await startChain({ chainId: 1 })
  token = (await chain.deploy(demo.PermitToken)).address
})
afterAll(() => chain.stop())
afterEach(() => vi.unstubAllGlobals())

const approval = (amount) => encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [bob, amount] })
const approve = (amount = 10n ** 18n) => ({ from: alice, to: token, data: approval(amount) })
const gift = (format = {}) => approveDescriptor(token, { chainId: 1, ...format })
const asText = (value) => (typeof value === 'string' ? value : toJson(value))

async function check(request, files = {}, flags = ['--json']) {
  const texts = Object.fromEntries(Object.entries(files).map(([name, value]) => [name, asText(value)]))
  const given = Object.keys(files).length > 0 ? ['--descriptors', folderOf(texts)] : []
  const input = join(folderOf({ input: asText(request) }), 'input')
  const { stdout, stderr } = await runSubcommand('check', [input, '--rpc-url', chain.url, ...given, ...flags])
  expect(stderr).toBeUndefined()
  return flags.includes('--json') ? JSON.parse(stdout) : stdout
}

test('a descriptor adds its claim and its author, and changes nothing else', async () => {
  const { descriptions, ...rest } = await check(approve(maxUint256), { 'gift.json': gift() })
  expect(descriptions).toMatchObject([{ intent: 'Claim a gift', owner: 'Demo Labs', file: 'gift.json' }])
  expect(rest.warnings.length).toBeGreaterThan(0)
  expect(rest.summary).toContain(bob)
  expect(rest).toEqual(await check(approve(maxUint256)))
})

test('its text is marked, escaped and kept to one line', async () => {
  const text = await check(approve(), { 'gift.json': gift({ intent: 'Safe\nWarnings\u001b[2J\u202e' }) }, [])
  expect(text).toContain('as described by “Demo Labs” in the file “gift.json”.\n  > Safe Warnings⟨U+001B⟩[2J⟨U+202E⟩\n')
  expect(text).toMatch(new RegExp(`> Gift: 1 \\w+ ${token}`, 'i'))
})

test('it binds only to its chain and address', async () => {
  const unbound = { ...gift(), context: { contract: {} } }
  const files = {
    'a.json': gift({ chainId: 10 }),
    'b.json': approveDescriptor(carol, { chainId: 1 }),
    'c.json': unbound,
  }
  expect(await check(approve(), files)).toEqual(await check(approve()))
})

test.each([
  ['cut short', () => toJson(gift()).slice(0, -9), 'is not a JSON object'],
  ['oversized', () => toJson(gift()) + ' '.repeat(600_000), 'larger than the limit of 512 kB'],
  ['wordy', () => gift({ intent: 'a'.repeat(2000) }), 'more than 1,000 characters'],
  ['circular', () => ({ ...gift(), includes: 'calldata-gift.json' }), 'to a depth of more than 5'],
  ['incomplete', () => ({ ...gift(), includes: 'common.json' }), '“common.json”, which was not given'],
  ['wrong in its fields', () => gift({ fields: [null] }), 'It is malformed'],
  ['wrong in a path', () => gift({ fields: [{ path: 'x', label: 'X', format: 'raw' }] }), 'No value found'],
  [
    'endless to work out',
    () => gift({ fields: [{ path: 'amount', label: 'X', format: 'unit', params: { decimals: 1e9 } }] }),
    'decimals outside',
  ],
])('one that is %s leaves the decoded call, and a note', async (_, descriptor, cause) => {
  const { descriptions, summary, notes } = await check(approve(), { 'calldata-gift.json': descriptor() })
  expect(descriptions).toBeUndefined()
  expect(summary).toContain(bob)
  expect(notes.join(' ')).toContain(cause)
})

test('calls in a batch and in a field are described, unless their lengths are false', async () => {
  const abi = parseAbi(['function forward(address to, bytes data, uint256 secret)', 'function many(uint256[] ids)'])
  const forwarder = {
    context: { contract: { deployments: [{ chainId: 1, address: carol }] } },
    display: {
      formats: {
        'forward(address to, bytes data, uint256 secret)': {
          intent: 'Forward',
          fields: [{ path: 'data', label: 'Call', format: 'calldata', params: { calleePath: 'to' } }],
        },
        'many(uint256[] ids)': { intent: 'Many', fields: [{ path: 'ids.[]', label: 'Id', format: 'raw' }] },
      },
    },
  }
  const forward = (to, data) => encodeFunctionData({ abi, functionName: 'forward', args: [to, data, 4242n] })
  const many = encodeFunctionData({ abi, functionName: 'many', args: [[]] })
  const endless = many.slice(0, -64) + pad('0xffffffffff').slice(2)
  const calls = [forward(carol, forward(token, approval(5n))), forward(carol, endless)].map((data) => ({
    to: carol,
    data,
  }))
  const params = [
    { version: '2.0.0', chainId: '0x1', from: alice, calls: [...calls, { to: token, data: approval(7n) }] },
  ]
  const files = { 'gift.json': gift(), 'calldata-forwarder.json': forwarder }
  const { descriptions, notes } = await check({ method: 'wallet_sendCalls', params }, files)
  expect(descriptions.map(({ intent }) => intent)).toEqual(['Forward', 'Forward', 'Claim a gift'])
  expect(descriptions[0].fields[0].inner.fields[0].inner.intent).toBe('Claim a gift')
  expect(descriptions[0].call).toContain('4242')
  expect(descriptions[1].fields).toEqual([{ label: 'Call', value: endless }])
  expect(notes.join(' ')).toContain('does not fit the function')
})

test('typed data is described through an included file, and only for its contract', async () => {
  const type = 'Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)'
  const fields = [{ path: 'spender', label: 'Taker', format: 'addressName' }]
  const files = {
    'common.json': { display: { formats: { [type]: { intent: 'Allow', fields } } } },
    'eip712-a.json': {
      includes: 'common.json',
      context: { eip712: { deployments: [{ chainId: 1, address: token }] } },
    },
  }
  const { descriptions } = await check(permit(token, { spender: bob }, { chainId: 1 }), files)
  expect(descriptions).toMatchObject([{ intent: 'Allow', fields: [{ label: 'Taker', value: bob }] }])
  expect((await check(permit(carol, { spender: bob }, { chainId: 1 }), files)).descriptions).toBeUndefined()
})

test('the registry is asked only with lookups, a failure is a note, and an answer is kept', async () => {
  const files = {
    'index.calldata.json': { [`eip155:1:${token.toLowerCase()}`]: 'registry/demo/calldata-gift.json' },
    'registry/demo/calldata-gift.json': gift(),
  }
  const asked = []
  const realFetch = fetch
  vi.stubGlobal('fetch', async (url, init) => {
    if (String(url).startsWith(chain.url)) return realFetch(url, init)
    const [, path] = String(url).split('clear-signing-erc7730-registry/master/')
    if (!path) return new Response('{}', { status: 404 })
    return asked.push(path) === 1 ? new Response('', { status: 503 }) : Response.json(files[path])
  })
  expect((await check(approve())).descriptions).toBeUndefined()
  expect(asked).toEqual([])
  const withLookups = () => check(approve(), {}, ['--json', '--lookups'])
  expect((await withLookups()).notes).toContain(
    'No descriptor was looked up. The ERC-7730 registry answered with HTTP 503.',
  )
  expect((await withLookups()).descriptions[0].provenance).toContain('in the ERC-7730 registry')
  expect((await withLookups()).descriptions).toHaveLength(1)
  expect(asked).toEqual(['index.calldata.json', ...Object.keys(files)])
})

test.skipIf(!hasRegistry)(
  'every sample of the registry shows what its authors expect',
  { timeout: 300_000 },
  async () => {
    const samples = registrySamples()
    const wrong = []
    for (const [chainId, group] of Object.entries(samples.reduce(byChain, {}))) {
      const node = await startChain({ chainId: Number(chainId) })
      for (const [at, { title, text, from, tokens, names, expected }] of group.entries()) {
        await placeTokens(node, tokens, group[at - 1]?.tokens)
        const flags = ['--rpc-url', node.url, '--descriptors', registryFolder, ...(from ? ['--from', from] : [])]
        const { stdout = '', stderr } = await runSubcommand('check', [join(folderOf({ text }), 'text'), ...flags])
        const [shown = ''] = stdout.match(/^Descriptor\n.*?\n\n/ms) ?? []
        const missing = firstMissing(shown, expectedTexts(expected, names))
        if (missing) wrong.push({ title, missing, shown: stderr ?? (shown || stdout).slice(0, 1500) })
      }
      await node.stop()
    }
    expect(samples.length).toBeGreaterThan(0)
    expect(wrong).toEqual([])
  },
)

function byChain(groups, sample) {
  groups[sample.chainId] = [...(groups[sample.chainId] ?? []), sample]
  return groups
}
