import { encodeFunctionData, parseAbi } from 'viem'
import { expect, test } from 'vitest'
import { contentOf } from '@/wallet/queue/changes'
import { hexAddressFormat } from '../../abi/addressFormat'
import { decodeStored } from '../../abi/codec/storedFunction'
import { safeChecksum } from './checksum'
import { readSafeFile } from './readSafeFile'
import { writeSafeFile } from './writeSafeFile'

const currency = { symbol: 'ETH', decimals: 18, baseUnit: 'wei' }
const network = { chainId: 4, name: 'Rinkeby', addressFormat: hexAddressFormat, currency }
const to = '0x49d4450977E2c95362C13D3a31a09311E0Ea26A6'
const method = (name, ...inputs) => ({
  inputs: inputs.map(([type, name]) => ({ internalType: type, name, type })),
  name,
  payable: false,
})
const encoded = (signature, args) => encodeFunctionData({ abi: parseAbi([`function ${signature}`]), args })

/** The test vector of Safe's Transaction Builder. */
const vector = {
  version: '1.0',
  chainId: '4',
  createdAt: 1646321521061,
  meta: {
    name: 'test batch file',
    txBuilderVersion: '1.4.0',
    createdFromSafeAddress: '0xDF8a1Ce35c9a6ACE153B4e0767942f1E2291a1Aa',
    createdFromOwnerAddress: to,
    checksum: '0x86c81826dbf7e8a37612153294cc85fdf5c81998dd0a44b86d945502a7eace7c',
  },
  transactions: [
    {
      to,
      value: '0',
      contractMethod: method('testAddress', ['address', 'paramAddress']),
      contractInputsValues: { paramAddress: to },
    },
    {
      to,
      value: '0',
      contractMethod: method('testBool', ['bool', 'paramBool']),
      contractInputsValues: { paramAddress: '', paramBool: 'false' },
    },
    { to, value: '2000000000000000000', data: `0x42f45790${to.slice(2).toLowerCase().padStart(64, '0')}` },
  ],
}

const read = (json) => readSafeFile(new Blob([typeof json === 'string' ? json : JSON.stringify(json)]), network)
const readOne = async (transaction) =>
  (await read({ ...vector, transactions: [{ to, value: '0', ...transaction }] }))[0]

test('Safe’s own vector has its checksum and its calls, under any name and inside a library', async () => {
  expect(safeChecksum(vector)).toBe(vector.meta.checksum)
  const renamed = { ...vector, meta: { ...vector.meta, name: 'Renamed' } }
  const batches = await read({ data: { first: vector, second: renamed } })
  expect(batches.map(({ warnings, problems }) => [...warnings, ...problems])).toEqual([[], []])
  expect(batches[1].calls.map(({ call }) => call)).toEqual(
    [
      { value: 0n, data: encoded('testAddress(address)', [to]) },
      { value: 0n, data: encoded('testBool(bool)', [false]) },
      { value: 2n * 10n ** 18n, data: vector.transactions[2].data },
    ].map((call) => ({ ...call, to, from: vector.meta.createdFromSafeAddress })),
  )
})

test('an exported file reads back the same, from its data and from its values alone', async () => {
  const signature = 'f(uint256[] ids, (string note, bytes4 tag, int256 delta)[] rows, string, bool on)'
  const row = { note: 'a "b", \\ é\n', tag: '0x01020304', delta: -(2n ** 200n) }
  const data = encoded(signature, [[2n ** 255n, 100n, 200n], [row], ' hex"ff" ', true])
  const [fn] = parseAbi([`function ${signature}`])
  const calls = [
    { to, value: '0', data, decoded: decodeStored(JSON.stringify([fn]), data) },
    { to, value: '7', data: '0x' },
  ]
  const file = JSON.parse(writeSafeFile(4, calls))
  const [whole] = await read(file)
  expect([whole.warnings, whole.calls.map(contentOf)]).toMatchObject([[], [{ data }, { value: '7', data: '0x' }]])

  const [stripped] = await read({ ...file, transactions: file.transactions.map((each) => ({ ...each, data: null })) })
  expect(stripped.calls.map(({ call }) => call.data)).toEqual([data, '0x'])
  expect(stripped.warnings).toEqual([
    'The checksum is wrong: the file was changed after it was made. Check every call.',
  ])
})

const store = method('store', ['uint8', 'n'])

test.each([
  [{ contractMethod: store, contractInputsValues: { n: '256' } }, '“n”: Too large for uint8: the range is 0 to 255.'],
  [
    { contractMethod: store, contractInputsValues: { n: 1 } },
    '“n” must be text in quotes, since JSON rounds large numbers.',
  ],
  [{ contractMethod: method('say', ['string', 'text']), contractInputsValues: {} }, '“text” is missing.'],
  [{ contractMethod: method('f', ['Thing', 'a']) }, 'its contractMethod cannot be read: “Thing” is not an ABI type.'],
  [{ contractMethod: store, data: '0x' }, 'it names “store”, but its “data” is empty.'],
  [{ contractInputsValues: { n: '1' } }, 'it has input values, but no contractMethod to encode them with.'],
  [{ data: '0xabc' }, '“data” is not 0x and whole bytes of hex.'],
  [{ value: 1e18 }, '“value” must be a whole number of wei, in quotes.'],
  [{ to: to.replace('E2', 'e2') }, expect.stringContaining('The checksum is wrong')],
  [{ operation: 1, data: '0x12' }, 'it is a delegatecall, which a queue cannot make.'],
])('what cannot be encoded is an error, never empty data: %j', async (transaction, problem) => {
  const { calls, problems } = await readOne(transaction)
  expect([calls, problems.map((text) => text.replace('Transaction 1: ', ''))]).toEqual([[], [problem]])
})

test('data wins over a method that says otherwise, with a warning', async () => {
  const data = encoded('store(uint8)', [2])
  const { calls, warnings } = await readOne({ data, contractMethod: store, contractInputsValues: { n: '1' } })
  expect(calls[0].call.data).toBe(data)
  expect(warnings).toContain('Transaction 1: its method and values differ from its data, which is used.')
})

test('another chain’s batch and other files are refused', async () => {
  expect((await read({ ...vector, chainId: '1' }))[0]).toMatchObject({
    calls: [],
    problems: ['This batch is for chain “1”, and this queue is on Rinkeby (4).'],
  })
  await expect(read('{"transactions": [')).rejects.toThrow('cannot be read as JSON')
  const latin1 = new Blob([Buffer.from(JSON.stringify({ ...vector, meta: { name: 'Café' } }), 'latin1')])
  await expect(readSafeFile(latin1, network)).rejects.toThrow('not UTF-8 or UTF-16')
  await expect(read([])).rejects.toThrow('not a Safe Transaction Builder file')
})

test('an imported batch is exported with its name, description and Safe, unless it is mixed with another', async () => {
  const meta = { ...vector.meta, name: 'May payroll', description: 'Agreed on the 3rd.' }
  const queued = async (batch) => (await read(batch))[0].calls.map(contentOf)
  const calls = await queued({ ...vector, meta })
  const exported = writeSafeFile(4, calls)
  const { name, description, createdFromSafeAddress } = meta
  expect(JSON.parse(exported).meta).toMatchObject({ name, description, createdFromSafeAddress })
  expect((await read(exported))[0].warnings).toEqual([])
  expect(JSON.parse(writeSafeFile(4, [...calls, ...(await queued(vector))])).meta).toMatchObject({
    name: 'Callboard queue',
    description: '',
    createdFromSafeAddress,
  })
})
