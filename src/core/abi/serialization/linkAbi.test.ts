import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { compressAbi, inflateAbi } from './linkAbi'

const text = Array.from({ length: 3000 }, (_, index) => `function é${index * 7919}()`).join('\n')
const byZlib = (input) => `z.${deflateRawSync(input).toString('base64url')}`

test('the parameter is what zlib reads and writes', () => {
  expect(inflateRawSync(Buffer.from(compressAbi(text).slice(2), 'base64url')).toString()).toBe(text)
  expect(inflateAbi(byZlib(text))).toBe(text)
})

test('a link that was cut anywhere is refused', () => {
  const param = compressAbi(text)
  for (const cut of [1, 2, 3, 4, 100, 5000]) expect(() => inflateAbi(param.slice(0, -cut))).toThrow(/damaged/)
  expect(() => inflateAbi('z.')).toThrow(/empty/)
})

test('inflating stops at the limit', () => {
  expect(() => inflateAbi(byZlib(Buffer.alloc(100_000_000, ' ')))).toThrow(/larger than the limit of 4 MB/)
})
