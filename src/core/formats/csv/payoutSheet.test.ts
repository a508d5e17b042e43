import { expect, test } from 'vitest'
import { A, B, ethereum, withToken } from '../../../../tests/support/grammar'
import { parseFunction } from '../../abi/serialization/signature'
import { functionSlots, rawCallSlots } from './callSlots'
import { columnTotals, dustWarnings } from './columnTotals'
import { findLayout } from './findLayout'
import { matchColumns } from './matchColumns'
import { parseRows } from './parseRows'
import { readTable } from './readTable'

const EARLIER = `0x${'9'.repeat(40)}`
const TRANSFER = 'transfer(address to, uint256 value)'

/** Reads a sheet for a form that still holds an earlier send. With `fn: 'raw'`, it is for the queue's own columns. */
function read(
  text,
  { fn = TRANSFER, args = [EARLIER, '7'], value = '0', chosen, on = withToken('MUSD'), chainId = 1 } = {},
) {
  const context = { ...(fn === 'raw' ? ethereum : on), chainId }
  const slots =
    fn === 'raw' ? rawCallSlots(context) : functionSlots(parseFunction(`function ${fn}`), { args, value }, context)
  const table = readTable(text)
  const layout = findLayout(table.rows, slots, context)
  const plan = { layout, slots, matches: matchColumns(layout, slots, context, chosen) }
  const parsed = parseRows(plan, table, context)
  return { ...parsed, dust: dustWarnings(plan, parsed.rows, context), totals: columnTotals(plan, parsed.rows, context) }
}

const ofRows = (...messages) => messages.map((message) => expect.stringMatching(message))

test.each([
  [`recipient,amount\n${A},$1.25\n${B},€2`, /^Row 2, value: “\$1.25” has a currency sign/, /^Row 3, value: “€2”/],
  [`${A},$1.25\n${B},$2.50`, /^Row 1, value: “\$1.25”/, /^Row 2, value: “\$2.50”/],
  [`recipient,amount\n${A},\n${B},`, /^Row 2, value: A value is required/, /^Row 3, value: A value is required/],
  [`no,wallet,amount\n1,${A},tbd\n2,${B},tbd`, /^Row 2, value: “tbd” is not a number/, /^Row 3, value/],
  [
    `who,amount\neth:${A},5 ether\nbase:${B},6 ether`,
    /^Row 2, to: “eth:” marks an address on Ethereum/,
    /^Row 3, to: “base:”/,
  ],
  ['recipient,amount\nAnn,5\nBen,6', /^Row 2, to: “Ann” is not an address/, /^Row 3, to/],
])('%j gets an error for each cell, on a form and in the queue', (text, ...messages) => {
  for (const fn of [TRANSFER, 'raw'])
    expect(read(text, { fn, chainId: 10 })).toMatchObject({ rows: [], problems: ofRows(...messages) })
})

test('an address may carry its own chain’s prefix', () => {
  expect(read(`eth:${A},5\n${B},6`).rows).toEqual([
    [A, 5n],
    [B, 6n],
  ])
})

test('the form fills a column only when that is chosen, unless the function only reads', () => {
  expect(read(`${A}\n${B}`).problems).toEqual([
    'Choose the column that holds “value”, or the form’s value for every row.',
  ])
  expect(read(`id,wallet\n1,${A}`).problems).toEqual(ofRows(/value/))
  expect(read(`${A}\n${B}`, { chosen: { 1: { source: 'form' } } }).rows).toEqual([
    [A, 7n],
    [B, 7n],
  ])

  const from = { fn: 'transferFrom(address from, address to, uint256 value)', args: [EARLIER] }
  expect(read(`wallet,amount\n${A},1`, from).problems).toEqual(ofRows(/“from”/, /“to”/))
  expect(read(`wallet,amount\n${A},1`, { ...from, chosen: { 0: { source: 'form' } } }).rows).toEqual([[EARLIER, A, 1n]])
  expect(read('id\n4', { fn: 'balanceOf(address owner, uint256 id) view' }).rows).toEqual([[EARLIER, 4n]])
})

test('a payable value is not taken from the form unasked, and is never in the open token', () => {
  const fn = 'depositFor(address to) payable'
  expect(read(A, { fn }).rows).toEqual([[A, 0n]])
  expect(read(A, { fn, value: '1 ether' }).problems).toEqual(ofRows(/“Value to send”, or the form’s value/))
  expect(read(`to,value (ETH)\n${A},0.5`, { fn }).rows).toEqual([[A, 5n * 10n ** 17n]])
  expect(read(`to,value\n${A},5 MUSD`, { fn }).problems).toEqual(ofRows(/“MUSD” is not a number or a unit/))
})

test.each(['amount (MUSD)', 'value (musd)', 'Amount in MUSD', 'amount_musd', 'MUSD', 'Amount [tokens]'])(
  'the header %j gives its column the token’s unit, and a cell keeps its own',
  (header) => {
    expect(read(`no,recipient,${header}\n1,${A},100\n2,${B},1.25\n3,${A},"1,500.5"\n4,${B},3 wei`)).toMatchObject({
      rows: [
        [A, 100_000_000n],
        [B, 1_250_000n],
        [A, 1_500_500_000n],
        [B, 3n],
      ],
      dust: [],
      totals: ['“value” comes to 1,601.750003 MUSD in all.'],
    })
  },
)

test.each(['amount (USD)', 'amount (ETH)', 'amount_usdc', 'Amount (days)'])(
  'the header %j asks for the unit',
  (header) => {
    const text = `to,${header}\n${A},100`
    expect(read(text).problems).toEqual(ofRows(/which is not a unit of “value”/))
    expect(read(text, { chosen: { 1: { unit: 'MUSD' } } }).rows).toEqual([[A, 100_000_000n]])
  },
)

test.each([
  ['raw', 'amount (ETH)', '1.5', 15n * 10n ** 17n],
  ['raw', 'value (gwei)', '2', 2_000_000_000n],
  ['lock(address to, uint64 duration)', 'duration (days)', '2', 172_800n],
  ['lock(address to, uint64 lockDays)', 'lock (days)', '2', 2n],
  ['pay(address to, uint256 amount)', 'amount per day', '2', 2n],
  ['pay(address to, uint256 amountEth)', 'amount_eth', '2', 2n],
  ['give(address to, uint256 id)', 'id (optional)', '2', 2n],
])('%s under the header %j', (fn, header, cell, value) => {
  expect(read(`to,${header}\n${A},${cell}`, { fn, on: ethereum }).rows[0][1]).toBe(value)
})

test('fractions with no unit ask for one once, and nothing is rounded or guessed under a unit', () => {
  const text = `to,amount\n${A},1.25\n${B},2.5`
  expect(read(text).problems).toEqual([
    'Row 2 has “1.25”, and raw units have no fractions. Choose the unit of “value”.',
  ])
  const unknown = { fn: 'pay(address to, uint256 amount)', on: ethereum, chosen: { 1: { unit: 'e6' } } }
  expect(read(text, unknown)).toMatchObject({
    rows: [
      [A, 1_250_000n],
      [B, 2_500_000n],
    ],
    totals: ['“amount” comes to 3.75 tokens in all.'],
  })
  expect(read(`to;amount (MUSD)\n${A};0.0000001\n${A};1,500\n${A};0x10`).problems).toEqual(
    ofRows(/more than 6 decimal places/, /ambiguous/, /not part of a hex number/),
  )
  expect(read(`to;amount (MUSD)\n${A};1.500`).doubts).toEqual(ofRows(/taken as a decimal mark/))
})

test('bare numbers that come to dust are warned of, and usual raw amounts are not', () => {
  expect(read(`to,amount\n${A},100\n${B},250`).dust).toEqual([
    'A bare number is in raw units, so row 2 has only 0.0001 MUSD. If 100 MUSD is meant, choose that unit above.',
  ])
  expect(read(`${A},3`, { fn: 'raw' }).dust).toEqual(ofRows(/If 3 ETH is meant/))
  for (const text of [`${A},500000\n${B},2500000`, `${A},0.0001 MUSD`, `to,amount (raw)\n${A},100`])
    expect(read(text)).toMatchObject({ problems: [], dust: [] })
})
