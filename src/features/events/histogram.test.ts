import { expect, test } from 'vitest'
import { histogram } from './histogram'

test('counts every row once, and marks bars with unread blocks', () => {
  const rows = [19, 18, 18, 10].map((blockNumber) => ({ blockNumber }))
  const covered = [
    { from: 0, to: 14 },
    { from: 16, to: 19 },
  ]
  expect(histogram(rows, covered, 3)).toEqual([
    { from: 10, to: 13, count: 1, isCovered: true },
    { from: 14, to: 17, count: 0, isCovered: false },
    { from: 18, to: 19, count: 3, isCovered: true },
  ])
})
