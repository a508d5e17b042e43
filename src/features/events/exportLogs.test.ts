import Papa from 'papaparse'
import { encodeAbiParameters, keccak256, pad, parseAbiParameters } from 'viem'
import { expect, test } from 'vitest'
import { decodeLog } from '@/core/abi/codec/decodeLog'
import { parseSignatures } from '@/core/abi/serialization/signature'
import { logsToCsv, logsToJson } from './exportLogs'

const abi = parseSignatures([
  'event Odd(string indexed tag, string data, int256 __proto__, (address who, bool ok) entry, uint8, uint256 big)',
])
const MAX = 2n ** 256n - 1n
const ONE = pad('0x01', { size: 20 })
const TAG = keccak256('0x01')
const place = { blockNumber: 7, blockHash: '0xb', transactionHash: '0xc', logIndex: 0 }
const odd = {
  ...place,
  topics: [abi.events[0].topic, TAG],
  data: encodeAbiParameters(parseAbiParameters('string, int256, (address, bool), uint8, uint256'), [
    '=cmd|"x"',
    -5n,
    [ONE, false],
    3,
    MAX,
  ]),
}
const raw = { ...place, topics: [TAG, TAG], data: '0xff' }
const source = (logs) => ({
  logs,
  decode: (log) => decodeLog([abi], log),
  timeOf: (log) => (log === odd ? 86_400 : undefined),
  addressFormat: { format: (address) => `T${address.slice(-2)}` },
})
const readCsv = async (logs) => Papa.parse(await (await logsToCsv(source(logs))).text(), { skipEmptyLines: true }).data
const readJson = async (logs) => JSON.parse(await (await logsToJson(source(logs))).text())

test('CSV has exact integers, no formula, and raw logs', async () => {
  const [header, decoded, unknown] = await readCsv([odd, raw])
  expect(header.join()).toBe(
    'time,block,transaction,logIndex,event,signature,tag (hash),args.data,__proto__,entry,#5,big,note,topics,data',
  )
  expect(decoded.slice(0, 5)).toEqual(['1970-01-02T00:00:00Z', '7', '0xc', '0', 'Odd'])
  expect(decoded.slice(6)).toEqual([TAG, `'=cmd|"x"`, '-5', '(T01, false)', '3', `${MAX}`, '', '', ''])
  expect(unknown.filter(Boolean)).toEqual(['7', '0xc', '0', 'not decoded', `${TAG} ${TAG}`, '0xff'])
})

test('JSON keeps text as it is, structs by field, and integers as strings', async () => {
  const [decoded, unknown] = await readJson([odd, raw])
  expect(Object.entries(decoded.args)).toEqual([
    ['tag', { hash: TAG }],
    ['data', '=cmd|"x"'],
    ['__proto__', '-5'],
    ['entry', { who: 'T01', ok: false }],
    ['#5', '3'],
    ['big', `${MAX}`],
  ])
  expect(unknown).toMatchObject({ time: null, event: null, note: 'not decoded', topics: [TAG, TAG], data: '0xff' })
})

test.each([0, 1, 250, 501])('all of %i rows are written', async (count) => {
  const logs = Array(count).fill(raw)
  expect([(await readCsv(logs)).length - 1, (await readJson(logs)).length]).toEqual([count, count])
})
