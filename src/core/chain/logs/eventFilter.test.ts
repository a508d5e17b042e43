import { keccak256, pad, toHex } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { alice, bob, carol, contracts, startChain } from '../../../../tests/support/chain'
import { nodeLogs } from '../../../../tests/support/logs'
import { hexAddressFormat } from '../../abi/addressFormat'
import { decodeLog } from '../../abi/codec/decodeLog'
import { wellKnownAbi } from '../../abi/known/wellKnown'
import { abiFromText } from '../../abi/serialization/parseAbi'
import { compileFilter } from './eventFilter'

const artifacts = { ...contracts('tests/contracts/Emitter.sol'), ...contracts('demo/contracts/Oracle.sol') }
const chain = await startChain()
afterAll(() => chain.stop())

const emitter = await chain.deploy(artifacts.Emitter)
await emitter.write('named', ['café', 'First note', -5n])
await emitter.write('named', ['tea', 'second note', 9n])
await emitter.write('everything', [carol], { account: bob })
const HASH = keccak256('0x01')
const bridge = await chain.deploy(artifacts.Emitter)
await bridge.write('named', [HASH, '', 0n])
await bridge.write('named', ['other', '', 0n])
const ticker = await chain.deploy(artifacts.Ticker)
await ticker.write('pay', [bob, 1_500_000n])
await ticker.write('pay', [carol, 2_000_000n], { account: bob })
await ticker.write('pay', [carol, 1_234_000_000n])
const oracle = await chain.deploy(artifacts.Oracle)
await oracle.write('request', ['one'])
await oracle.write('request', ['two'])
await oracle.write('answer', [2n, 'yes'])

const context = {
  addressFormat: hexAddressFormat,
  currency: { symbol: 'ETH', decimals: 18, baseUnit: 'wei' },
  token: { symbol: 'TICK', decimals: 6 },
}
const compile = ({ abi }, { where = {}, ...rest }) =>
  compileFilter(abiFromText(JSON.stringify(abi)).events, { ...rest, where: new Map(Object.entries(where)) }, context)

const NAMED = 'Named(string,string,int256)'
const TRANSFER = 'Transfer(address,address,uint256)'

// biome-ignore format: one filter a line
test.each([
  // The last two columns: the rows, oldest first, and how many logs the node has to send for them.
  ['an indexed string', emitter, { event: NAMED, where: { name: 'café' } }, ['Named'], 1],
  ['the hash of an indexed string', emitter, { where: { name: keccak256(toHex('tea')) } }, ['Named'], 1],
  ['an indexed string that looks like a hash', bridge, { where: { name: HASH } }, ['Named'], 1],
  ['an indexed struct', emitter, { where: { key: '(-3, "here")' } }, ['Placed'], 1],
  ['an indexed array and indexed bytes', emitter, { where: { ids: '[1, 2]', blob: '0xC0FFEE' } }, ['Listed'], 1],
  ['a plain string', emitter, { where: { note: 'second note' } }, ['Named'], 2],
  ['a plain struct', emitter, { where: { point: '(-3, "there")' } }, [], 1],
  ['a comparison', emitter, { where: { delta: '<= -5' } }, ['Named'], 2],
  ['a strict comparison', emitter, { where: { delta: '<-5' } }, [], 2],
  ['one overload', emitter, { event: 'Ping(uint256)' }, ['Ping'], 1],
  ['an unnamed argument', emitter, { event: 'Ping(address,bool)', where: { '#2': 'false' } }, ['Ping'], 1],
  ['an anonymous event', emitter, { event: 'Whisper(address,uint256)' }, ['Whisper'], 9],
  ['an argument of an anonymous event and a named one', emitter, { where: { who: bob } }, ['Ping', 'Whisper'], 2],
  ['words in any order and case', emitter, { text: 'NOTE first' }, ['Named'], 9],
  ['the bytes of a raw log', emitter, { text: 'abcdef' }, [undefined], 9],
  ['an address inside an array', emitter, { involves: carol }, ['Placed'], 9],
  ['an address in events of other ABIs', emitter, { involves: bob }, ['Ping', 'Whisper', 'Transfer'], 9],
  ['an address that is always indexed', ticker, { involves: bob }, ['Transfer', 'Transfer'], 2],
  ['an address and an event', ticker, { event: TRANSFER, involves: bob }, ['Transfer', 'Transfer'], 2],
  ['an address and an argument', ticker, { involves: alice, where: { to: carol } }, ['Transfer'], 2],
  ['an amount in units', ticker, { where: { value: '>1.5 TICK' } }, ['Transfer', 'Transfer'], 3],
  ['an amount as it is shown', ticker, { text: '1,234' }, ['Transfer'], 3],
  ['an id across events', oracle, { where: { id: '2' } }, ['Requested', 'Answered'], 2],
])('by %s', async (_, contract, filter, names, sent) => {
  const { anyOf, matches, problems } = compile(contract, filter)
  expect([...problems]).toEqual([])
  const decode = (log) => decodeLog([abiFromText(JSON.stringify(contract.abi)), wellKnownAbi()], log)
  const kept = (logs) => logs.filter((log) => matches(log, decode(log)))
  const answers = await Promise.all(anyOf.map((topics) => nodeLogs(chain, contract.address, { topics })))
  const rows = kept(await nodeLogs(chain, contract.address))
  expect(rows.map((log) => decode(log)?.event.name).reverse()).toEqual(names)
  expect(answers.flat()).toHaveLength(sent)
  expect(kept(answers.flat())).toEqual(expect.arrayContaining(rows))
})

test('a request and its answer take one query', () => {
  expect(compile(oracle, { where: { id: '2' } }).anyOf).toEqual([[null, pad('0x02')]])
})

test.each([
  [{ event: 'Gone()' }, '', 'This ABI has no event “Gone()”.'],
  [{ event: TRANSFER, where: { id: '1' } }, 'id', 'This event has no such argument.'],
  [{ where: { id: '1' } }, 'id', 'No event has this argument.'],
  [{ where: { to: '0x12' } }, 'to', expect.stringContaining('40')],
  [{ where: { value: '>-1' } }, 'value', expect.stringMatching(/Too small/)],
])('%j is a problem, not an empty list', (filter, key, message) => {
  expect([...compile(ticker, filter).problems]).toEqual([[key, message]])
})
