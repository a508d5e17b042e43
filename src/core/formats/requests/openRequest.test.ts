import { readdirSync, readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import fc from 'fast-check'
import { hashMessage, stringToHex } from 'viem'
import { describe, expect, test } from 'vitest'
import { alice, bob, keys } from '../../../../tests/support/chain'
import { checkLink, members, permit, safeTx, toJson } from '../../../../tests/support/signing'
import { RequestError } from '../../abi/typedData/jsonValues'
import { ConsentNeeded, openRequest } from './openRequest'
import { MAX_CHECK_BYTES } from './request'
import { readSafeAppLink } from './safeAppLink'

const FOLDER = 'tests/cases/check'
const sample = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8')
const open = (input) => openRequest(typeof input === 'string' ? input : toJson(input))
const kinds = async (input) => ((await open(input)).doubts ?? []).map(({ kind }) => kind)
const signed = async (input) => {
  const { doubts, notes, otherDigests, ...request } = await open(input)
  return request
}
const SIGN_IN = sample('message-safe-elsewhere.txt')
const HASH = `0x${'76'.repeat(31)}01`
const RAW = await keys[0].account.signTransaction({ chainId: 1, to: bob, value: 5n, gas: 21_000n, maxFeePerGas: 9n })

describe('a request is the same wherever it was copied from', () => {
  const printed = (value, more) => inspect(value, { depth: null, maxStringLength: null, ...more })
  const pretty = (value) => JSON.stringify(JSON.parse(toJson(value)), null, 2)
  const SPELLINGS = {
    json: toJson,
    pretty,
    console: printed,
    coloured: (value) => printed(value, { colors: true }),
    smart: (value) => pretty(value).replace(/"((?:\\.|[^"\\])*)"/g, '“$1”'),
    string: (value) => JSON.stringify(toJson(value)),
    escaped: (value) => JSON.stringify(pretty(value)).slice(1, -1),
    escapedTwice: (value) => JSON.stringify(JSON.stringify(toJson(value))),
    wrapped: (value) => toJson(value).replace(/.{40}/gs, '$&\n'),
  }
  const SETTINGS = [
    (text) => text,
    (text) => `\`\`\`json\n${text}\n\`\`\``,
    (text) => `Please sign:\n\n${text}\n\nThanks!`,
    (text) => `[12:00:01] [INFO] request\n${text}`,
    (text) => `On Monday, Ann wrote:\n${text.replace(/^/gm, '> ')}`,
    (text) => `\ufeff${text.replaceAll('\n', '\r\n')}\r\n`,
  ]
  const amount = fc.bigInt({ min: 0n, max: 2n ** 256n - 1n })
  const words = fc.string({ unit: fc.constantFrom(...'ab é"\'`\\/\n\t{}[],:>') })
  const requests = fc.oneof(
    amount.map((value) => permit(bob, { spender: bob, value })),
    fc.record({ text: words, value: amount }).map((message) => ({
      types: { Note: members('string text,uint256 value') },
      domain: { name: 'Notes' },
      message,
    })),
    amount.map((value) => ({ from: alice, to: bob, value, data: '0x1234' })),
    amount.map((value) => ({ safe: alice, ...safeTx({ to: bob, value }) })),
    words.map((text) => ({ method: 'personal_sign', params: [`Hi ${text}`, alice] })),
  )

  test.each(Object.keys(SPELLINGS))('as %s', async (name) => {
    const property = fc.asyncProperty(requests, fc.constantFrom(...SETTINGS), async (request, setting) => {
      const text = setting(SPELLINGS[name](request))
      expect(await signed(text)).toEqual(await signed(request))
      if (name !== 'json' && name !== 'pretty') expect((await open(text)).notes).toBeDefined()
    })
    await fc.assert(property, { seed: 21, numRuns: 60 })
  })

  test.each([
    RAW.slice(2),
    `'${RAW}'`,
    `\`${RAW}\``,
    `“${RAW}”,`,
    `rawTransaction: ${RAW}`,
    `Here it is:\n${RAW.replace(/.{64}/g, '$&\n')}\nThanks`,
    `eth_sendRawTransaction ["${RAW}"]`,
  ])('bytes as %s', async (text) => {
    expect(await signed(text)).toEqual(await signed(RAW))
    expect(await open(text)).toMatchObject({ doubts: undefined, notes: [expect.any(String)] })
  })

  test.each([': ', '=', '\t', '\n', ':\n', ' '])('a Safe’s fields as lines, parted by %j', async (separator) => {
    const fields = { safe: `base:${alice}`, ...safeTx({ to: bob, value: 2n ** 70n + 1n, operation: 1 }) }
    const lines = Object.entries({ ...fields, operation: 'DelegateCall' }).map((pair) => pair.join(separator))
    for (const end of ['\n', '\r\n', '\r'])
      expect(await signed(lines.join(end))).toEqual(await signed({ ...fields, safe: alice, chainId: 8453 }))
  })

  test('protocol-kit’s object keeps its signatures, as Node prints it', async () => {
    const data = await keys[0].account.sign({ hash: HASH })
    const signatures = new Map([[alice.toLowerCase(), { signer: alice, data, isContractSignature: false }]])
    const object = Object.assign(new (class EthSafeTransaction {})(), { signatures, data: safeTx({ to: bob }) })
    expect(await open(printed(object))).toMatchObject({ kind: 'safe', action: { to: bob }, signatures: [data] })
  })

  test('one long line of calldata that a terminal broke is joined, and a message’s own line break never is', async () => {
    const request = { to: bob, data: `0x${'12'.repeat(50)}` }
    expect(await signed(pretty(request).replace(/.{80}/g, '$&\n'))).toEqual(await signed(request))
    await expect(open(`{"method": "personal_sign", "params": ["Good morning,\nAnn"]}`)).rejects.toThrow('line break')
  })

  test('WalletConnect’s envelope gives the chain', async () => {
    const request = { method: 'eth_sendTransaction', params: [{ from: alice, to: bob }] }
    expect(await open({ id: 1, params: { request, chainId: 'eip155:10' } })).toMatchObject({ to: bob, chainId: 10 })
  })
})

describe('links', () => {
  const link = `https://example.invalid/${checkLink(safeTx({ to: bob, nonce: undefined }), 10)}&safe=${alice}&nonce=7`
  const appLink = (prefix) =>
    `https://app.safe.global/transactions/tx?safe=${prefix}:${alice}&id=multisig_${alice}_${HASH}`

  test.each([link, `Please sign ${link}.`, `<${link}>`, `[the payment](${link})`, link.replace(/.{72}/g, '$&\n')])(
    'a link to Check is read with its chain, Safe and nonce: %#',
    async (text) => {
      expect(await open(text)).toMatchObject({ chainId: 10, safe: alice, nonce: 7n, doubts: undefined })
    },
  )

  test.each(Object.entries({ celo: 42220, basesep: 84532, 'celo-sep': 11142220 }))(
    'Safe’s app on %s',
    (prefix, chainId) => {
      expect(readSafeAppLink(appLink(prefix))).toMatchObject({
        chainId,
        serviceUrl: expect.stringContaining(`/${prefix}/`),
      })
    },
  )

  test('one link after words is followed, two are refused, and one inside a request is left alone', async () => {
    await expect(open(`Can you sign? ${appLink('eth')}`)).rejects.toThrow(ConsentNeeded)
    await expect(open(`${link} or ${appLink('eth')}`)).rejects.toThrow('several links')
    expect(await open({ ...safeTx({ to: alice }), origin: link })).toMatchObject({ action: { to: alice } })
  })
})

describe('messages', () => {
  test.each([
    ' Hello \n',
    '[App] Sign in',
    '42',
    '0xford',
    '> Quoted\n> words',
    '"Welcome"',
    'Example `personal_sign` message',
    'Welcome, {name}!',
    `I accept order ${HASH}`,
    `Confirm withdrawal\nTo: ${bob}\nValue: 100\nNonce: 5`,
    'Log in with {"session": 4}',
    SIGN_IN,
    SIGN_IN.replace('https://shop.example', `https://app.safe.global/transactions/tx?safe=eth:${alice}`),
  ])('%j is a message, byte for byte, with no doubt', async (text) => {
    expect(await open(text)).toEqual({ kind: 'message', bytes: stringToHex(text) })
  })

  test.each([
    ['link', 'https://example.invalid/tx/1'],
    ['request', `Sign this: ${toJson(permit(bob, { spender: bob })).slice(0, -9)}`],
    ['request', `Sign this: {"calls": [oops, {"to": "${bob}"}]}`],
    ['request', encodeURIComponent(toJson({ to: bob }))],
    ['request', `Sign ${toJson({ to: bob }).replaceAll('"', '&quot;')}`],
    ['fields', `Spender: ${bob}\nValue: 5\nDeadline: 1`],
    ['fields', `To: ${bob}\nValue: 1 ETH`],
    ['calldata', `Call it with 0x095ea7b3${bob.slice(2).padStart(64, '0')}${'f'.repeat(64)}`],
    ['signIn', `\`\`\`\n${SIGN_IN}\n\`\`\``],
    ['signIn', JSON.stringify(SIGN_IN)],
  ])('what looks like a %s does not pass for a harmless message: %#', async (likeness, text) => {
    expect(await open(text)).toMatchObject({ bytes: stringToHex(text), doubts: [{ kind: 'misread', likeness }] })
  })

  test('line ends are kept, and the digest without them is given too', async () => {
    for (const text of [sample('message-crlf.txt'), `${SIGN_IN}\n`]) {
      expect(await open(text)).toMatchObject({
        bytes: stringToHex(text),
        notes: [expect.stringContaining('digest')],
        otherDigests: [{ value: hashMessage(SIGN_IN) }],
      })
    }
  })

  test('a hash without 0x has both digests, pasted alone or in a request', async () => {
    const [asText, asHex] = [hashMessage(HASH.slice(2)), hashMessage({ raw: HASH })]
    expect(await open(HASH.slice(2))).toMatchObject({
      doubts: [{ kind: 'hexOrText' }],
      otherDigests: [{ value: asHex }],
    })
    for (const request of [{ method: 'personal_sign', params: [HASH.slice(2), alice] }, [HASH.slice(2), alice]])
      expect(await open(request)).toMatchObject({ bytes: HASH, otherDigests: [{ value: asText }] })
  })
})

const sent = (more) => ({ method: 'eth_sendTransaction', params: [{ from: alice, to: bob, ...more }] })
const miscased = bob.replace(/[A-F]/, (letter) => letter.toLowerCase())

test.each([
  ['decimalOrHex', sent({ value: '1000' }), sent({ value: '0x1000' })],
  ['decimalOrHex', `eth_sendTransaction ${toJson({ to: bob, gas: '21000' })}`, { to: bob, gas: '21000' }],
  ['inputOnly', sent({ input: '0x12' }), sent({ input: '0x12', data: '0x12' })],
  ['roundable', toJson(sent({ value: 7 })).replace(':7', ':9007199254740993'), sent({ value: 7 })],
  ['checksum', sent({ to: miscased }), sent({ to: bob.toLowerCase() })],
  ['checksum', safeTx({ to: miscased }), safeTx({ to: bob })],
  ['unknownFields', sent({ type: '0x7b' }), sent({ type: '0x2' })],
  [
    'unknownFields',
    { calls: [{ to: bob }], capabilities: { dataSuffix: { value: '0x12' } } },
    { calls: [{ to: bob }], capabilities: { paymasterService: { url: 'https://example.invalid' } } },
  ],
  ['noDomainType', [alice, permit(bob, { spender: bob })], permit(bob, { spender: bob })],
  ['leftOut', `Send it to ${alice} instead: ${toJson({ to: bob })}`, `Send it: ${toJson({ to: bob })}`],
  ['leftOut', `"0x12"}, ${toJson({ to: bob })}]}`, `send(${toJson({ to: bob })})`],
  ['leftOut', `To: ${bob}\nAmount: 5 ETH\nData: 0x12`, `Details\nTo: ${bob}\nData: 0x12`],
  ['hexOrText', '9a'.repeat(64), '9a9a'],
  ['retyped', `[“It’s me”, “${alice}”]`, `[“It is me”, “${alice}”]`],
])('%s is doubted, and its ordinary twin is not: %#', async (kind, doubtful, ordinary) => {
  expect(await kinds(doubtful)).toEqual([kind])
  expect(await kinds(ordinary)).toEqual([])
})

describe('any text gives a request or a RequestError', () => {
  async function expectAnswer(text) {
    const answer = await openRequest(text).catch((error) => error)
    if (answer instanceof Error) {
      if (!(answer instanceof RequestError)) throw answer
      expect(answer.message.length).toBeLessThan(500)
    } else expect(['message', 'typedData', 'transaction', 'safe', 'batch']).toContain(answer.kind)
  }
  const builder = { chainId: '1', meta: {}, transactions: [{ to: bob, value: '1', data: '0x', operation: 0 }] }
  const authorized = { to: bob, authorizationList: [{ address: bob, nonce: 1, r: '0x1', s: '0x1', yParity: 0 }] }
  const samples = [...readdirSync(FOLDER).map(sample), ...[builder, authorized].map(toJson), RAW, checkLink('Hi')]
  const runs = { seed: 21, numRuns: 1500 }

  test('with characters cut out and put in', async () => {
    const piece = fc.oneof(fc.constantFrom(...'{}[]"\'“”`\\,:\n0fx-.…\ud800', ''), fc.string({ unit: 'binary' }))
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(40), piece), { minLength: 1, maxLength: 3 })
    const edited = (text, [place, length, added]) => {
      const at = place % (text.length + 1)
      return text.slice(0, at) + added + text.slice(at + length)
    }
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...samples), edits, (text, list) => expectAnswer(list.reduce(edited, text))),
      runs,
    )
  })

  test('with a value of another shape', async () => {
    const odd = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom('', '0x', '-1', '9'.repeat(99), bob, RAW, [[]], { toString: 1, valueOf: 1, hex: '0x1' }),
    )
    const objects = samples
      .filter((text) => /^\{\s*"/.test(text) && !text.includes('typ\ne'))
      .map((text) => JSON.parse(text))
    const property = fc.asyncProperty(fc.constantFrom(...objects), fc.nat(), odd, (json, place, value) => {
      let count = 0
      JSON.stringify(json, (_, each) => ++count && each)
      let at = 0
      return expectAnswer(JSON.stringify(json, (_, each) => (at++ === place % count ? value : each)))
    })
    await fc.assert(property, runs)
  })

  test.each(['{', '[ ', '"', '\\', ' ', 'f\n', '{}', '#/1/check?'])(
    'with %j repeated up to the limit',
    async (piece) => {
      const flood = piece.repeat((MAX_CHECK_BYTES - 20) / piece.length)
      for (const text of [`x ${flood}x`, `{"to":${flood}`]) await expectAnswer(text)
    },
  )
})
