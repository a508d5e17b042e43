import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { expect, test } from '@playwright/test'
import fc from 'fast-check'
import { bytesToHex, getAddress, hashMessage, hexToBytes, recoverAddress } from 'viem'
import { RequestError } from '../../../src/core/abi/typedData/jsonValues'
import { messageDigest } from '../../../src/core/abi/typedData/message'
import { readRequest } from '../../../src/core/formats/requests/readRequest'
import { alice, bob, keys } from '../../support/chain'

const require = createRequire(import.meta.url)
const { personalSign, TypedDataUtils } = require('@metamask/eth-sig-util')
const { normalizeTransactionParams } = require('@metamask/transaction-controller')
// The package exports only its controller, which calls this on every message.
const { normalizePersonalMessageParams } = require(
  join(dirname(require.resolve('@metamask/signature-controller')), 'utils/normalize.cjs'),
)

const orNothing = (run) => {
  try {
    return run()
  } catch {
    return undefined
  }
}

/** `undefined` where Callboard refuses. */
const read = (method, params) =>
  readRequest(JSON.stringify({ method, params })).catch((error) => {
    if (!(error instanceof RequestError)) throw error
  })

/** Each property says how a case came out, so that it cannot pass by refusing or doubting everything. */
async function expectOutcomes(arbitrary, numRuns, outcomeOf) {
  const counts = { same: 0, doubted: 0, refused: 0, unsignable: 0 }
  await fc.assert(
    fc.asyncProperty(arbitrary, async (input) => void counts[await outcomeOf(input)]++),
    { seed: 5, numRuns },
  )
  test.info().annotations.push({ type: 'outcomes', description: JSON.stringify(counts) })
  expect(Math.min(counts.same, counts.doubted)).toBeGreaterThan(numRuns / 20)
}

const digits = (maxLength) => fc.string({ unit: fc.constantFrom(...'0123456789abcdefABCDEF'), maxLength })
const prefixed = (text) => fc.tuple(fc.constantFrom('0x', '0x', '', '0X'), text).map((parts) => parts.join(''))

test('a message is shown as MetaMask signs it, and doubted where its text would sign otherwise', async () => {
  const privateKey = Buffer.from(hexToBytes(keys[0].privateKey))
  const messages = fc.oneof(
    prefixed(digits(66)),
    fc.tuple(prefixed(digits(8)), fc.constantFrom(' ', '\n', 'g')).map((parts) => parts.join('')),
    fc.string({ unit: 'grapheme' }),
  )
  await expectOutcomes(messages, 300, async (data) => {
    const request = await read('personal_sign', [data, alice])
    if (!request) return 'refused'
    const signature = personalSign({ privateKey, data: normalizePersonalMessageParams({ data, from: alice }).data })
    expect(await recoverAddress({ hash: messageDigest(request), signature })).toBe(alice)
    const usual = hashMessage(/^0x([\da-fA-F]{2})*$/.test(data) ? { raw: data } : data)
    const differs = usual !== messageDigest(request)
    expect(request.otherDigests?.[0].value).toBe(differs ? usual : undefined)
    expect(request.doubts?.[0].kind).toBe(differs ? 'hexOrText' : undefined)
    return differs ? 'doubted' : 'same'
  })
})

test('a transaction is shown as MetaMask sends it, or each field that differs is doubted', async () => {
  const QUANTITIES = ['value', 'nonce', 'gas', 'gasLimit', 'gasPrice', 'maxFeePerGas', 'maxPriorityFeePerGas']
  const quantity = fc.bigInt({ min: 0n, max: 10n ** 20n }).chain((value) => {
    const hex = value.toString(16)
    return fc.constantFrom(`0x${hex}`, `0x0${hex}`, `0x${hex.toUpperCase()}`, `0X${hex}`, `${value}`, `0${value}`, hex)
  })
  const calldata = fc.oneof(
    fc.uint8Array().map((bytes) => bytesToHex(bytes)),
    prefixed(digits(8)),
  )
  const field = fc.oneof(
    fc.tuple(fc.constantFrom(...QUANTITIES), quantity),
    fc.tuple(fc.constantFrom('data', 'input'), calldata),
    fc.tuple(fc.constant('to'), fc.constantFrom(bob.toLowerCase(), bob.toUpperCase(), bob.slice(2))),
  )
  await expectOutcomes(fc.array(field, { maxLength: 4 }), 1000, async (fields) => {
    const params = { from: alice, to: bob, ...Object.fromEntries(fields) }
    const request = await read('eth_sendTransaction', [params])
    if (!request) return 'refused'
    const sent = normalizeTransactionParams(params)
    const doubts = request.doubts ?? []
    expect(request.to).toBe(getAddress(sent.to))
    expect(doubts.some(({ kind }) => kind === 'inputOnly')).toBe(request.data !== (sent.data ?? '0x').toLowerCase())
    for (const key of QUANTITIES.filter((each) => each in params)) {
      const shown = request[key === 'gasLimit' ? 'gas' : key]
      const other = doubts.find(({ path }) => path === key)?.hex
      expect(other).toBe(BigInt(sent[key]) === shown ? undefined : BigInt(sent[key]))
    }
    return doubts.length > 0 ? 'doubted' : 'same'
  })
})

test('typed data has the digest that eth-sig-util signs, as its own or as a doubted other', async () => {
  const SPELLINGS = {
    uint256: [7, '7', '007', '0x07', '0X07', `${2n ** 255n}`, 2 ** 53 + 2, 1.5, '1e3', ' 7', '', true, { hex: '0x07' }],
    int8: [-7, '-7', '-0x07', '0x7f', '-128', 200],
    bool: [true, false, 'false', 0],
    address: [bob, bob.toLowerCase(), bob.toUpperCase(), bob.replace('C', 'c'), bob.slice(2), '0x01', 1],
    bytes: ['0x', '0x12', '0X12', '0xAB', '0x123', '12', 'text', 5],
    bytes2: ['0x1234', '0X12AB', '0x12', '0x123456', 5],
    string: ['', 'text', '0x12', 'é\n😀', 5, null],
  }
  const atom = fc
    .constantFrom(...Object.keys(SPELLINGS))
    .chain((type) => fc.record({ type: fc.constant(type), value: fc.constantFrom(...SPELLINGS[type]) }))
  const names = fc.shuffledSubarray(['Order', 'Leg', 'App', 'Z_1', 'App:Order', 'App.Leg', '$Fee'], { minLength: 3 })
  const domain = fc.record({ name: fc.constant('App'), chainId: fc.constantFrom(1, '1', '0x1') }, { requiredKeys: [] })
  const shapes = fc.record({ atom, names, depth: fc.nat(2), isList: fc.boolean(), domain, declares: fc.boolean() })

  await expectOutcomes(shapes, 1000, async ({ atom, names, depth, isList, domain, declares }) => {
    const types = { [names[2]]: [{ name: 'unused', type: 'bool' }] }
    let { type, value } = atom
    for (const name of names.slice(0, depth + 1)) {
      types[name] = [{ name: 'part', type: isList ? `${type}[]` : type }]
      ;[type, value] = [name, { part: isList ? [value] : value }]
    }
    if (declares)
      types.EIP712Domain = Object.keys(domain).map((name) => ({ name, type: name === 'name' ? 'string' : 'uint256' }))
    const text = JSON.stringify({ types, primaryType: type, domain, message: value })
    const request = await read('eth_signTypedData_v4', [alice, text])
    if (!request) return 'refused'
    const digest = orNothing(() => bytesToHex(TypedDataUtils.eip712Hash(JSON.parse(text), 'V4')))
    if (!digest) return 'unsignable'
    const differs = digest !== messageDigest(request)
    expect(request.otherDigests?.[0].value).toBe(differs ? digest : undefined)
    expect(request.doubts?.some(({ kind }) => kind === 'noDomainType' || kind === 'structNames') ?? false).toBe(differs)
    return differs ? 'doubted' : 'same'
  })
})
