import fc from 'fast-check'
import { expect, test } from 'vitest'
import { contractHref, parseLink, parseLinkArgs } from './route'

const ADDRESS = '0x5FbDB2315678afecb367f032d93F642f64180aa3'

test.each([
  ['', { screen: 'open' }],
  ['#/tools', { screen: 'tools' }],
  ['#/10/queue', { screen: 'queue', chainId: 10 }],
  [`#/1/${ADDRESS}/`, { screen: 'contract', chainId: 1, address: ADDRESS }],
  [`#/1/tx/0x${'AB'.repeat(32)}`, { screen: 'transaction', chainId: 1, hash: `0x${'ab'.repeat(32)}` }],
])('%s is a route', (fragment, route) => {
  expect(parseLink(fragment).route).toEqual(route)
})

test.each([
  [`#/${ADDRESS}`, 'chain id'],
  [`#/9007199254740993/${ADDRESS}`, 'chain id'],
  ['#/1', 'no address'],
  ['#/1/tx/0x12', '64 hex digits'],
  [`#/1/${ADDRESS}/more`, 'more after the address'],
])('%s is refused with its cause', (fragment, cause) => {
  expect(parseLink(fragment).route).toEqual({ screen: 'invalid', problem: expect.stringContaining(cause) })
})

test('any arguments survive a link, in characters that chat tools leave alone', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'grapheme' })), (args) => {
      const href = contractHref(1, ADDRESS, { fn: 'f(string)', args: JSON.stringify(args) })
      expect(href).toMatch(/^[\w#/?&=%.*-]+$/)
      expect(parseLinkArgs(parseLink(href).params.args)).toEqual(args)
    }),
    { seed: 1 },
  )
})

test.each(['[1000000000000000001]', '"1"', '[["1"]]', '['])('the arguments %s are refused', (text) => {
  expect(parseLinkArgs(text)).toBeUndefined()
})
