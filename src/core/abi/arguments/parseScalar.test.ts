import { keccak256, stringToHex } from 'viem'
import { describe, expect, test } from 'vitest'
import { A, B, ethereum, fixesFor, read, refused, withToken } from '../../../../tests/support/grammar'
import { parseParams } from '../serialization/signature'
import { parseArgument } from './parseArgument'
import { tokenWord } from './unitWords'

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
    ['days', '1 day'],
    ['ETH', '1 ether'],
    ['000', '1 000'],
    ['e3', '1e3'],
    ['n', '1n'],
    ['', '1'],
  ])('a token called %j does not change %j', (symbol, text) => {
    const context = withToken(symbol)
    expect(read('uint256', text, context)).toBe(read('uint256', text))
    expect(read('uint256', `1 ${tokenWord(context)}`, context)).toBe('1000000')
  })

  test.each([
    ['ETH', '2.5 eth', '2500000000000000000'],
    ['DAY', '2.5 DAY', '216000'],
    ['ether', '2.5 ether', '2500000000000000000'],
  ])('a token called %j makes %j ambiguous', (symbol, text, other) => {
    expect(read('uint256', text, withToken(symbol))).toEqual(refused(/is also this token’s symbol/))
    expect(fixesFor('uint256', text, withToken(symbol))).toEqual(['2.5 tokens', other])
  })

  test('a symbol is offered and taken only where it has one meaning', () => {
    expect(read('uint256', '2 ETH', withToken('ETH', 18))).toBe('2000000000000000000')
    expect(fixesFor('uint256', '2.5', withToken('ETH'))).toEqual(['2.5 tokens', '2.5 gwei'])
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

  test.each([
    "keccak256('ADMIN')",
    'keccak256( “ADMIN” )',
    'keccak256(bytes("ADMIN"))',
    'keccak256(abi.encodePacked("ADMIN"));',
  ])('%s hashes the text in it', (text) => expect(read('bytes32', text)).toBe(keccak256(stringToHex('ADMIN'))))

  test.each(['keccak256(abi.encode("ADMIN"))', 'keccak256(ADMIN)', 'keccak256(abi.encodePacked("A", "B"))'])(
    '%s is not offered to be hashed as text',
    (text) => expect([read('bytes32', text), fixesFor('bytes32', text)]).toEqual([refused(/Build/), []]),
  )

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
