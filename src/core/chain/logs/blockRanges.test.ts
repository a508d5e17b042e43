import fc from 'fast-check'
import { expect, test } from 'vitest'
import { blockCount, clip, subtract, union } from './blockRanges'

const range = fc.record({ from: fc.nat(30), to: fc.nat(30) })
const blocksOf = (ranges) =>
  [...Array(31).keys()].filter((block) => ranges.some(({ from, to }) => block >= from && block <= to))

test('range arithmetic agrees with arithmetic on single blocks', () => {
  const property = fc.property(fc.array(range), fc.array(range), range, (a, b, window) => {
    const results = [
      [union(a, b), blocksOf([...a, ...b])],
      [subtract(a, b), blocksOf(a).filter((block) => !blocksOf(b).includes(block))],
      [clip(a, window), blocksOf(a).filter((block) => blocksOf([window]).includes(block))],
    ]
    for (const [set, blocks] of results) {
      expect([blocksOf(set), blockCount(set)]).toEqual([blocks, blocks.length])
      expect(set.every(({ from }, index) => index === 0 || from > set[index - 1].to + 1)).toBe(true)
    }
  })
  fc.assert(property, { seed: 4, numRuns: 300 })
})
