import fc from 'fast-check'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { csvFile, csvLines } from './writeCsv'

const read = (text, delimiter = ',') => Papa.parse(text.slice(0, -2), { delimiter, newline: '\r\n' }).data

test.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1+1', "'-1+1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  =1', "'  =1"],
  ['＝1', "'＝1"],
  ['\tx', "'\tx"],
  ['a;=1', "a;'=1"],
  ['-1\n=2', "'-1\n'=2"],
  ['-5', '-5'],
  ['-0.5', '-0.5'],
  [`${2n ** 256n - 1n}`, `${2n ** 256n - 1n}`],
  ['say "a, b"\nagain', 'say "a, b"\nagain'],
])('%j is written as %j', (cell, written) => {
  expect(read(csvLines([[cell, 'x']]))).toEqual([[written, 'x']])
})

test('no cell is a formula, whichever separator the spreadsheet expects', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'=+@;,"\t\n a') })
  const property = fc.property(cell, fc.constantFrom(',', ';', '\t'), (text, delimiter) =>
    read(csvLines([['x', text]]), delimiter)
      .flat()
      .every((parsed) => !/^ *[=+@]/.test(parsed)),
  )
  fc.assert(property, { seed: 4, numRuns: 2000 })
})

test('a file starts with a byte order mark', async () => {
  const bytes = Buffer.from(await csvFile([csvLines([['é']]), csvLines([])]).arrayBuffer())
  expect(bytes.toString('hex')).toBe('efbbbfc3a90d0a')
})
