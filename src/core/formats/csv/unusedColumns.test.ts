import { expect, test } from 'vitest'
import { unusedColumnWarnings } from './unusedColumns'

const A = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'

function warningsFor(cell) {
  const body = [
    { number: 2, cells: [A] },
    { number: 3, cells: [A, cell] },
  ]
  return unusedColumnWarnings({ titles: [], header: { number: 1, cells: ['to', 'Extra'] }, body, width: 2 }, [0])
}

test.each([
  ...[A, `eth:${A}`, 'TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t', 'bob.eth'].map((cell) => [cell, 'addresses']),
  ...['500', '1.5 USDC', '$1,200.50', '1.234,5 €', '-3', "'12", '1E+18', '[1, 2]'].map((cell) => [cell, 'numbers']),
  ['0xa9059cbb', 'hex data'],
])('an unused column with %s in any row is warned of', (cell, kind) => {
  expect(warningsFor(cell)).toEqual([`Column 2, “Extra”, holds ${kind} and is not used.`])
})

test.each(['', 'March payroll', '2026-03-01', '01/03/2026'])('a note such as “%s” is not', (cell) => {
  expect(warningsFor(cell)).toEqual([])
})
