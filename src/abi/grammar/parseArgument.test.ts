import { existsSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { keccak256, stringToHex } from 'viem'
import { describe, expect, test } from 'vitest'
import cases from '../../../tests/cases/arguments.json'
import { anyParam, anyTypedValue } from '../../../tests/support/abiArbitraries'
import { hexAddressFormat } from '../addressFormat'
import { decodeParams } from '../decode'
import { encodeParams } from '../encode'
import { formatValue } from '../format'
import { parseParams } from '../signature'
import { isListType } from '../types'
import { draftToRows, draftToText } from './draft'
import { parseArgument } from './parseArgument'
import { tokenWord } from './unitWords'

const A = `0x${'1'.repeat(40)}`
const B = `0x${'2'.repeat(40)}`
const ethereum = { addressFormat: hexAddressFormat, currency: { symbol: 'ETH', decimals: 18, baseUnit: 'wei' } }
const withToken = (symbol, decimals = 6) => ({ ...ethereum, token: { symbol, decimals } })
const plain = (value) => (Array.isArray(value) ? value.map(plain) : typeof value === 'bigint' ? String(value) : value)

/** The value with integers as text, or the first problem's message. */
function read(type, text, context = ethereum) {
  const result = parseArgument(typeof type === 'string' ? parseParams(type)[0] : type, text, context)
  return result.ok ? plain(result.value) : { problem: result.problems[0].message }
}
const refused = (pattern) => ({ problem: expect.stringMatching(pattern) })
const fixesFor = (type, text, context = ethereum) =>
  parseArgument(parseParams(type)[0], text, context).problems[0].fixes.map((fix) => fix.text)

describe('the sample cases', () => {
  test.each(cases.filter((row) => !row.error))('$type $text', ({ type, text, value, encoded }) => {
    const params = parseParams(type)
    const result = parseArgument(params[0], text, ethereum)
    expect(plain(result.value)).toEqual(value)
    expect(encodeParams(params, [result.value])).toBe(encoded)
  })

  test('each refusal conveys its cause', async () => {
    const lines = cases
      .filter((row) => row.error)
      .map(({ type, text, error }) => {
        const [{ message, fixes }] = parseArgument(parseParams(type)[0], text, ethereum).problems
        const offers = fixes.map((fix) => ` [${fix.label}]`).join('')
        return `${type} ${text}\n  wanted: ${error}\n  says:   ${message}${offers}\n`
      })
    await expect(lines.join('')).toMatchFileSnapshot('../../../tests/cases/argument-messages.txt')
  })
})

const vectorFile = new URL('../../../../shared/vectors/ethers-abi.json', import.meta.url)
test('the ethers vectors go from text to bytes and back', ({ skip }) => {
  skip(!existsSync(vectorFile), 'the third-party vectors are not at ../shared/vectors')
  const vectors = JSON.parse(readFileSync(vectorFile, 'utf8'))
  expect(vectors).toHaveLength(1024)
  for (const { type, value, encoded } of vectors) {
    const params = parseParams(type)
    const parsed = parseArgument(params[0], typeof value === 'string' ? value : JSON.stringify(value), ethereum)
    expect(encodeParams(params, [parsed.value]), type).toBe(encoded)
    const [decoded] = decodeParams(params, encoded)
    expect(decoded, type).toEqual(parsed.value)
    expect(parseArgument(params[0], formatValue(params[0].type, decoded), ethereum), type).toEqual(parsed)
  }
})

describe('integers', () => {
  test.each([
    ['1,234.5 ether', '1234500000000000000000'],
    ['1.500 ether', '1500000000000000000'],
    ['1.000.000', '1000000'],
    ["1'000", '1000'],
    ['2.0', '2'],
    ['1.5 hours', '5400'],
    ['5 * 10**6', '5000000'],
    ['2**256 - 1', String(2n ** 256n - 1n)],
    ['type(uint8).max', '255'],
    ['1000000 [1e6]', '1000000'],
    ['0e999999999', '0'],
    ['2030-01-01 02:00 +02:00', '1893456000'],
    ['2030-01-01T00:00:00.000Z', '1893456000'],
    ['2030-01-01', refused(/no time zone/)],
    ['2030-02-30T00:00:00Z', refused(/no such date/)],
    ['1.23457E+18', refused(/rounded by a spreadsheet/)],
    ['1,500e18', refused(/ambiguous/)],
    ['0,500', refused(/comma/)],
    ['1 2', refused(/not one number/)],
    ['1\n000', refused(/several lines/)],
    ['\u202e123', refused(/U\+202E/)],
    ['1e-999999999', refused(/not a whole number/)],
    ['9**999999999', refused(/Too large/)],
    ['0.5 seconds', refused(/whole number of seconds/)],
    ['1 year', refused(/in days/)],
    ['0x', refused(/no digits/)],
    ['--1', refused(/not a number/)],
  ])('%j', (text, expected) => expect(read('uint256', text)).toEqual(expected))

  test('a token has its own decimals, and a bare number stays raw', () => {
    expect(read('uint256', '2.5 usdc', withToken('USDC'))).toBe('2500000')
    expect(read('uint256', '2', withToken('USDC'))).toBe('2')
    expect(read('uint256', '5 1INCH', withToken('1INCH'))).toBe('5000000')
    expect(read('uint256', '0.0000001 USDC', withToken('USDC'))).toEqual(refused(/more than 6 decimal places/))
    expect(read('uint256', '2.5 USDC')).toEqual(refused(/“USDC” is not a number or a unit/))
    expect(fixesFor('int256', '-2.5', withToken('USDC'))).toEqual(['-2.5 USDC', '-2.5 ETH', '-2.5 gwei'])
  })

  test.each([
    ['ether', '1 ether'],
    ['days', '1 days'],
    ['ETH', '1 ETH'],
    ['000', '1 000'],
    ['e3', '1e3'],
    ['n', '1n'],
    ['', '1'],
  ])('a token called %j does not change %j', (symbol, text) => {
    const context = withToken(symbol)
    expect(read('uint256', text, context)).toBe(read('uint256', text))
    expect(read('uint256', `1 ${tokenWord(context)}`, context)).toBe('1000000')
  })

  test("a network's coin has its own name and decimals", () => {
    const tron = { ...ethereum, currency: { symbol: 'TRX', decimals: 6, baseUnit: 'sun' } }
    expect(read('uint256[]', '1.5 TRX, 7 sun', tron)).toEqual(['1500000', '7'])
    expect(read('uint256', '1 ETH', tron)).toEqual(refused(/Units here include TRX, sun/))
  })

  test('enum members go by name, but no name can redefine a number', () => {
    const size = { ...parseParams('uint8[]')[0], enumNames: ['Small', 'Large', '0'] }
    expect(read(size, '[Large, Size.Small, 0]')).toEqual(['1', '0', '0'])
    expect(read(size, '[Huge]')).toEqual(refused(/not one of “Small”, “Large”/))
  })
})

describe('addresses, bytes and functions', () => {
  test('"me" and names come from the context', () => {
    const names = new Map([
      ['bob.eth', { address: B }],
      ['nobody.eth', { problem: 'No such name.' }],
    ])
    expect(read('address[]', 'me, bob.eth', { ...ethereum, me: A, names })).toEqual([A, B])
    expect(read('address', 'nobody.eth', { ...ethereum, names })).toEqual({ problem: 'No such name.' })
    expect(read('address', 'me')).toEqual(refused(/Connect a wallet/))
    expect(parseArgument(parseParams('address')[0], 'bob.eth', ethereum).problems[0].unresolvedName).toBe('bob.eth')
  })

  test('fixes give exact bytes', () => {
    const role = stringToHex('MINTER_ROLE')
    expect(fixesFor('bytes32', 'MINTER_ROLE')).toEqual([keccak256(role), role.padEnd(66, '0')])
    expect(fixesFor('bytes2', '0x07')).toEqual(['0x0007', '0x0700'])
    expect(fixesFor('bytes', 'cafe')).toEqual(['0xcafe', '0x63616665'])
    expect(fixesFor('bytes4', 'transfer(address,uint)')).toEqual(['0xa9059cbb'])
    expect(read('bytes32[]', '[keccak256("MINTER_ROLE")]')).toEqual([keccak256(role)])
  })

  test('a function is an address and a selector', () => {
    for (const text of [`${A}a9059cbb`, `${A}.transfer(address,uint256)`, `${A} 0xa9059cbb`]) {
      expect(read('function', text)).toBe(`${A}a9059cbb`)
    }
    expect(read('function', A)).toEqual(refused(/24 bytes/))
  })

  test('hex"…" is literal unless it spells bytes that are not text', () => {
    expect(read('string', 'hex"41"')).toBe('hex"41"')
    expect(read('string', 'hex"ff"')).toEqual({ invalidUtf8: '0xff' })
    expect(read('string', '\ud83d')).toEqual(refused(/half of a character/))
  })
})

describe('lists', () => {
  const payments = '(address to,uint256 amount)[]'
  const paid = [
    [A, '5'],
    [B, '1000'],
  ]
  test.each([
    [payments, `${A},5\n\n${B},1000`, paid],
    [payments, `${A};5\r\n${B};1,000`, paid],
    [payments, `${A} 5\n${B}=1000`, paid],
    [payments, `Amount\tTo\n5\t${A}\n1,000\t${B}\n\t\n`, paid],
    [payments, `(${A}, 5), (${B}, 1000)`, paid],
    [payments, `[\n\t{ to: '${A}', amount: 5n },\n\t{ amount: 1e3, to: ${B} },\n]`, paid],
    [payments, `(${A}, 5)`, [[A, '5']]],
    [payments, `${A},1,000`, refused(/Item 1: This has 3 values, and 2 are needed/)],
    [payments, `${A}\t5\n${B}\t`, refused(/Item 2, amount is empty/)],
    [payments, `[${A}, 5]`, refused(/in brackets/)],
    [
      '(uint8,string)[]',
      '1\tHi, you :)\n2\t"a ""b""\nC:\\new"\n3\t',
      [
        ['1', 'Hi, you :)'],
        ['2', 'a "b"\nC:\\new'],
        ['3', ''],
      ],
    ],
    ['(uint8 a,uint8 b)', '{a: 1, a: 2, b: 3}', refused(/given twice/)],
    ['(uint8 a,uint8 a)', '{a: 1}', refused(/in order/)],
    ['address[]', `${A} ${B}`, [A, B]],
    ['uint256[]', '[100,200,300]', ['100', '200', '300']],
    ['uint256[]', '[1000000 [1e6], 2]', ['1000000', '2']],
    ['uint256[]', '1\t2\t3', ['1', '2', '3']],
    ['uint256[]', '100,200', refused(/ambiguous/)],
    ['uint256[]', '1,500\n2,500', refused(/ambiguous/)],
    ['uint256[]', '[1,500, 2,500]', refused(/ambiguous/)],
    ['uint256[]', '[1,5 ether]', refused(/ambiguous/)],
    ['uint256[]', '100 200', refused(/one grouped number or several items/)],
    ['uint256[]', '1\n\n2', refused(/Item 2 is empty/)],
    ['uint256[]', '[1, 2)', refused(/no opening bracket/)],
    ['uint256[]', '', refused(/Write \[\]/)],
    [
      'uint8[][]',
      '1\t2\n3\t4',
      [
        ['1', '2'],
        ['3', '4'],
      ],
    ],
    ['uint8[][]', '["[1,2]"]', [['1', '2']]],
    ['uint8[][]', '[1,2]', refused(/in brackets/)],
    ['string[]', "it's\nfine", ["it's", 'fine']],
    ['string[]', 'Hello, you\nBye', refused(/in quotes/)],
    ['string[]', '[a,,b]', refused(/Item 2: It is empty/)],
    ['string[]', '["\\x"]', refused(/not an escape/)],
    ['string[]', '["a" "b"]', refused(/Expected a comma/)],
  ])('%s %j', (type, text, expected) => expect(read(type, text)).toEqual(expected))

  test('limits', () => {
    expect(read('uint8[]', '1\n'.repeat(100_000))).toHaveLength(100_000)
    expect(read('uint8[]', '1\n'.repeat(100_001))).toEqual(refused(/100,000 items at most/))
    expect(read('uint8[]', `[${'1, '.repeat(5_000_000)}]`)).toEqual(refused(/100,000 items at most/))
    expect(read('uint8[]', '['.repeat(100_000))).toEqual(refused(/32 deep/))
    expect(read('uint256[1000000000]', '')).toEqual(refused(/too long/))
  })
})

describe('for any type', () => {
  const seeded = { seed: 3, numRuns: 1500 }

  test('format, parse, encode and decode lose nothing, as text or as rows', () => {
    const property = fc.property(anyTypedValue, ([param, value]) => {
      const text = formatValue(param.type, value)
      const rows = isListType(param.type) ? draftToRows(param.type, text) : text
      for (const draft of [text, rows, draftToText(param, rows)]) {
        expect(parseArgument(param, draft, ethereum)).toEqual({ ok: true, value })
      }
      expect(decodeParams([param], encodeParams([param], [value]))).toEqual([value])
    })
    fc.assert(property, seeded)
  })

  const pieces = [...'[](){},;:"\'\\ \t\n.-_e019', '0x', '**', 'ether', 'max', 'true', 'a', A, '\ud800', '000']
  const anyText = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces) }), fc.string({ unit: 'binary' }))

  test('any text gives a value that encodes, or a problem in words', () => {
    const property = fc.property(anyParam, anyText, (param, text) => {
      const result = parseArgument(param, text, withToken('a'))
      if (result.ok) expect(decodeParams([param], encodeParams([param], [result.value]))).toEqual([result.value])
      else expect(result.problems[0].message).toMatch(/\w+ \w+/)
    })
    fc.assert(property, { ...seeded, numRuns: 10_000 })
  })

  test('rows of any text, right or wrong, mean the same as their text', () => {
    const types = ['uint256[]', 'string[]', 'bytes[]', 'address[]', 'uint8[][]', 'string[][]']
    const property = fc.property(fc.constantFrom(...types), fc.array(anyText, { maxLength: 3 }), (type, rows) => {
      const [param] = parseParams(type)
      const [fromRows, fromText] = [rows, draftToText(param, rows)].map((draft) =>
        parseArgument(param, draft, ethereum),
      )
      expect([fromText.ok, fromText.value]).toEqual([fromRows.ok, fromRows.value])
    })
    fc.assert(property, { ...seeded, numRuns: 5000 })
  })
})
