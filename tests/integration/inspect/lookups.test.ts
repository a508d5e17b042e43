import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { askEtherscan } from '@/core/chain/lookups/etherscan'
import { loadMetadata, locate, withId } from '@/core/chain/lookups/nftMetadata'
import { askSignatures } from '@/core/chain/lookups/signatureService'
import { askSourcify } from '@/core/chain/lookups/sourcify'
import { mockLookups } from '../../support/lookups'

const address = '0x5FbDB2315678afecb367f032d93F642f64180aa3'
const abi = [{ type: 'function', name: 'ping', inputs: [], outputs: [], stateMutability: 'view' }]
const artifact = { abi, contractName: 'Pinger', storageLayout: { storage: [] } }
const notOk = (result) => ({ status: 200, json: { status: '0', message: 'NOTOK', result } })
let mock

beforeEach(() => {
  mock = mockLookups()
  vi.useFakeTimers({ toFake: ['setTimeout'] })
  vi.stubGlobal('fetch', async (url) => {
    const reply = mock.answer(url)
    if (reply === 'unreachable') throw new TypeError(`Failed to fetch ${url}`)
    return new Response(reply.body ?? JSON.stringify(reply.json), reply)
  })
  vi.setTimerTickMode('nextTimerAsync')
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

describe('Sourcify', () => {
  test('a hit and both kinds of miss', async () => {
    expect(await askSourcify(1, address)).toBeUndefined()
    mock.sourcify[address] = artifact
    expect(await askSourcify(1, address)).toEqual({
      source: 'sourcify',
      name: 'Pinger',
      abi: JSON.stringify(abi),
      storageLayout: { storage: [] },
    })
    mock.override = () => ({ status: 400, json: { customCode: 'unsupported_chain', message: 'Not supported' } })
    expect(await askSourcify(1, address)).toBeUndefined()
  })

  test.each([
    [{ status: 500, json: { customCode: 'internal_error', message: 'It broke' } }, 'Sourcify says: It broke'],
    [{ status: 503, body: '<html>' }, 'Sourcify failed with HTTP 503.'],
    [{ status: 200, body: '<html>' }, 'Sourcify answered with something other than an ABI.'],
    [{ status: 200, body: ' '.repeat(9 * 2 ** 20) }, 'Sourcify answered with more than 8 MB.'],
    [{ status: 200, json: { abi: Array(10_001).fill({}) } }, 'This ABI has 10,001 entries; the limit is 10,000.'],
    [{ status: 429, json: { customCode: 'too_many_requests' } }, 'Sourcify is limiting requests.'],
    ['unreachable', 'Sourcify could not be reached.'],
  ])('a failure is no miss: %#', async (reply, message) => {
    mock.override = () => reply
    await expect(askSourcify(1, address)).rejects.toThrow(message)
  })
})

describe('Etherscan', () => {
  test('a miss, then a hit after a passing rate limit', async () => {
    expect(await askEtherscan(1, address, mock.key)).toBeUndefined()
    mock.etherscan[address] = artifact
    mock.override = () => (mock.asked.length === 2 ? notOk('Max calls per sec rate limit reached (3/sec)') : undefined)
    expect(await askEtherscan(1, address, mock.key)).toMatchObject({ source: 'etherscan', name: 'Pinger' })
    expect(mock.asked).toHaveLength(3)
    mock.override = () => notOk('Missing or unsupported chainid parameter (required for v2 api)')
    expect(await askEtherscan(9, address, mock.key)).toBeUndefined()
  })

  test.each([
    [notOk('Invalid API Key GOODKEY123'), 'Etherscan says: Invalid API Key …'],
    [notOk('Community Free API limit reached.'), 'Etherscan says: Community Free API limit reached.'],
    ['unreachable', 'Etherscan could not be reached. It may be down, or refuse requests from web pages.'],
  ])('a lasting failure is asked once, and never shows the key: %#', async (reply, message) => {
    mock.override = () => reply
    await expect(askEtherscan(1, address, mock.key)).rejects.toMatchObject({ message })
    expect(mock.asked).toHaveLength(1)
  })
})

test('the signature service: misses, verified names first, long lists and errors', async () => {
  const matches = [{ name: 'spam()' }, { name: 'real()', hasVerifiedContract: true }]
  mock.override = () => ({ status: 200, json: { ok: true, result: { function: { '0x01': matches, '0x02': null } } } })
  expect(await askSignatures(['0x01', '0x02'])).toEqual({ '0x01': ['real()', 'spam()'], '0x02': [] })
  await askSignatures(Array.from({ length: 250 }, (_, index) => `0x${index}`))
  expect(mock.asked).toHaveLength(4)
  mock.override = () => ({ status: 500, json: { ok: false, error: 'Invalid hash' } })
  await expect(askSignatures(['0x01'])).rejects.toThrow('says: Invalid hash')
})

describe('NFT metadata', () => {
  const json = JSON.stringify({ name: 'Café #1, 100%', attributes: [{ trait_type: 'Level', value: 3 }, null] })
  const read = (uri) => loadMetadata(locate(uri))

  test.each([
    `data:application/json;base64,${Buffer.from(json).toString('base64')}`,
    `data:application/json;base64,${Buffer.from(json).toString('base64').replaceAll('=', '')}`,
    `data:application/json,${encodeURIComponent(json)}`,
    `data:application/json;utf8,${json}`,
    ` ${json}`,
  ])('is read from the URI itself: %#', async (uri) => {
    expect(await read(uri)).toEqual({ name: 'Café #1, 100%', attributes: [{ label: 'Level', value: '3' }] })
    expect(mock.asked).toEqual([])
  })

  test('only web, IPFS and Arweave addresses are remote', () => {
    expect(locate('ipfs://ipfs/Qm1/2.json')).toMatchObject({ url: 'https://ipfs.io/ipfs/Qm1/2.json', host: 'ipfs.io' })
    expect(locate('ar://abc').url).toBe('https://arweave.net/abc')
    expect(locate('https://good.example@art.example/1').host).toBe('art.example')
    expect(withId('{id}.json', 255n)).toBe(`${'ff'.padStart(64, '0')}.json`)
    for (const uri of ['javascript:alert(1)', ' JaVaScRiPt:1', 'file:///a.json', 'blob:x', '//art.example', '1.json'])
      expect(locate(uri).kind).toBe('refused')
  })

  test('a gateway that throttles gives way to the next, and the user’s own is the only one asked', async () => {
    const replies = [
      { status: 200, body: '{"image":"ipfs://QmArt"}' },
      { status: 429, body: '' },
    ]
    mock.override = () => replies.pop()
    expect((await read('https://ipfs.io/ipfs/Qm1')).image).toMatchObject({
      url: 'https://gateway.pinata.cloud/ipfs/QmArt',
      mirrors: ['https://ipfs.io/ipfs/QmArt', 'https://ipfs.filebase.io/ipfs/QmArt'],
    })
    const own = ['https://mine.example/ipfs/']
    expect(locate('ipfs://Qm1/2', own)).toMatchObject({ url: 'https://mine.example/ipfs/Qm1/2', mirrors: [] })
    expect(locate('ipfs://../admin', own).kind).toBe('refused')
  })

  test('what is not metadata or not an image is refused by name', async () => {
    await expect(read('data:text/html,<b>')).rejects.toThrow('The metadata is not a JSON object.')
    expect((await read('{"image":"data:text/html,<b>"}')).image.reason).toContain('is not an image')
    mock.override = () => ({ status: 404, body: '' })
    await expect(read('https://art.example/1')).rejects.toThrow('art.example answered with HTTP 404.')
  })
})
