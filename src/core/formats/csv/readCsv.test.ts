import { expect, test } from 'vitest'
import { hexAddressFormat } from '../../abi/addressFormat'
import { parseParams } from '../../abi/serialization/signature'
import { findLayout } from './findLayout'
import { matchColumns } from './matchColumns'
import { parseRows } from './parseRows'
import { readTableFile } from './readTable'

const context = {
  chainId: 1,
  addressFormat: hexAddressFormat,
  currency: { symbol: 'ETH', decimals: 18, baseUnit: 'wei' },
}
const A = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const B = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC'
const TRANSFER = 'address _to, uint256 tokenAmount'

async function read(content, params = TRANSFER, fallbacks = []) {
  const slots = parseParams(params).map((param, at) => ({
    param,
    label: param.name,
    names: [param.name],
    fallback: fallbacks[at],
  }))
  const table = await readTableFile(new Blob([content]))
  const layout = findLayout(table.rows, slots, context)
  return parseRows({ layout, slots, matches: matchColumns(layout, slots, context) }, table, context)
}

const clean = `to,tokenAmount\n${A},1000\n${B},123456789012345678901\n`
const body = clean.slice(clean.indexOf('\n') + 1)
const swapped = clean.replace(/^(.+),(.+)$/gm, '$2,$1')

test.each([
  ['clean', clean],
  ['BOM and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
  ['mixed line ends', clean.replace('\n', '\r\n').replace('00\n', '00\r')],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${clean.replaceAll(',', '\t')}`, 'utf16le')],
  ['UTF-16, big-endian', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
  ['a Markdown fence', `\`\`\`csv\n${clean}\`\`\`\n`],
  ['semicolons', clean.replaceAll(',', ';')],
  ['a sep line', `sep=;\n${clean.replaceAll(',', ';')}`],
  ['titles and blank rows', `Payroll, March\n\nDraft,\n,\n${clean.replace('00\n', '00\n\n,\n')}\n`],
  ['a title with commas over semicolons', `Payroll, March, final\n${clean.replaceAll(',', ';')}`],
  ['a title and no header', `Payroll\n${body}`],
  ['headers in another case and order', swapped.replace('tokenAmount,to', ' TOKEN AMOUNT ,To')],
  ['other headers', swapped.replace('tokenAmount,to', 'Sum,Wallet')],
  ['no header', body],
  ['no header, swapped', swapped.slice(swapped.indexOf('\n'))],
  ['more columns', clean.replace(/^(.+),(.+)$/gm, ',note,$1,$2,,')],
  ['all quoted', clean.replace(/[^,\n]+/g, '"$&"')],
  ['grouped digits', clean.replace('1000', '"1,000"')],
  ['text marks', clean.replace(',1000', ",'1000").replace(/,(123\d+)/, ',"=""$1"""')],
  ['a repeated header', clean.replace('00\n', '00\nto,tokenAmount\n')],
])('%s gives the same calls', async (_, content) => {
  const rows = [
    [A, 1000n],
    [B, 123456789012345678901n],
  ]
  expect(await read(content)).toEqual({ rows, problems: [], doubts: [], names: [] })
})

test.each([
  [`${clean}\n${A},`, 'Row 5, tokenAmount: A value is required.'],
  [`${clean}Total,5`, 'Row 4, _to: “Total” is not an address.'],
  [`${A.slice(0, -1)},1\n${body}`, 'Row 1, _to: This has 39 hex digits; an address needs 40.'],
  [`${clean}${A},1,000`, 'Row 4 has 3 cells, and the header has 2.'],
  [`${A},1,000\n${B},2,000`, 'Choose the column that holds “tokenAmount”.'],
  [`to;tokenAmount\n${A};1,5`, 'Row 2, tokenAmount: The comma in “1,5” could be a decimal mark or a separator.'],
  [`to;tokenAmount\n${A};1.000`, 'Row 2, tokenAmount: 1.000 is ambiguous'],
  [`to;tokenAmount\n${A};1,23457E+18`, 'Row 2, tokenAmount: 1,23457E+18 looks rounded by a spreadsheet.'],
  [`${A},5\n${clean}`, 'Row 1 is above the header, and looks like data.'],
  [`to,tokenAmount,TokenAmount \n${A},1,2`.replace(',tokenAmount', ',token_amount'), 'Choose the column'],
  ['to,tokenAmount', 'There is a header, but no row below it.'],
])('%j is refused whole, naming the cause', async (content, problem) => {
  expect(await read(content)).toMatchObject({ rows: [], problems: [expect.stringContaining(problem)] })
})

test.each([
  [`to,tokenAmount\n${A},"1\n${B},2`, 'Row 2: a quote is not closed'],
  ['PK\x03\x04rest', 'This is a workbook, not CSV.'],
  ['\n,,\n', 'There are no rows in this.'],
  ['1\n'.repeat(60_000), 'This has 60,000 rows; the limit is 50,000 rows.'],
])('a file that is no table is refused: %#', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message)
})

test.each([
  ['1.23457E+18', 1234570000000000000n, true],
  ['1E+18', 10n ** 18n, true],
  ['1234567890123450000', 1234567890123450000n, true],
  ['1500000000000000000', 1500000000000000000n, false],
  ['1e18', 10n ** 18n, false],
  ['1.5 ether', 1500000000000000000n, false],
])('%s is %d, and in doubt: %s', async (cell, value, isInDoubt) => {
  const { rows, doubts } = await read(`to,tokenAmount\n${A},${cell}`)
  expect(rows).toEqual([[A, value]])
  expect(doubts).toEqual(isInDoubt ? [expect.stringContaining(`Row 2, tokenAmount: ${cell} looks rounded`)] : [])
})

test('columns of one type are never guessed from unknown headers, and a fallback fills what is missing', async () => {
  const params = 'address from, address to, uint256 id'
  expect((await read(`receiver,sender,id\n${A},${B},1`, params)).problems).toHaveLength(2)
  expect((await read(`wallet,id\n${A},1`, params, [B])).rows).toEqual([[B, A, 1n]])
  expect((await read('7\n8', params, [A, B])).rows).toEqual([
    [A, B, 7n],
    [A, B, 8n],
  ])
})

test('strings and lists are kept exactly, and what a save may have changed is in doubt', async () => {
  const params = 'string name, uint8[] ids'
  expect((await read('name,ids\n"a;""b"",\r\nc","[1, 2]"\n,[]', params)).rows).toEqual([
    ['a;"b",\r\nc', [1n, 2n]],
    ['', []],
  ])
  expect((await read(Buffer.from('name,ids\nJosé,[]\nx ,[]', 'latin1'), params)).doubts).toEqual([
    expect.stringContaining('Row 2, name: The file is not Unicode'),
    expect.stringContaining('Row 3, name: “x ” begins or ends with white space'),
  ])
})

test('ENS names are asked for before any row is given', async () => {
  expect(await read('vitalik.eth,1')).toMatchObject({ rows: [], problems: [], names: ['vitalik.eth'] })
})
