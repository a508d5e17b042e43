import { readFileSync } from 'node:fs'
import solc from 'solc'
import { encodeFunctionData, pad, toHex } from 'viem'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { alice, bob, contracts, startChain } from '../../../../tests/support/chain'
import { startProxy } from '../../../../tests/support/proxy'
import { Fork } from '../../evm/fork/fork'
import { readCall } from '../readCall'
import { createTransport } from '../rpc/transport'
import { PACKED_READER } from './pack'
import { readAcross, readMany } from './readMany'

let chain
let proxy
let sweeps

beforeAll(async () => {
  chain = await startChain()
  proxy = await startProxy({ target: chain.url })
  sweeps = await chain.deploy(contracts('tests/contracts/Sweeps.sol').Sweeps)
})
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))
beforeEach(() => {
  proxy.clearFaults()
  proxy.reset()
})

const connect = (url = proxy.url) => createTransport({ urls: [url], chainId: 31337 })
const httpCalls = () => new Set(proxy.requests.filter((r) => r.method === 'eth_call').map((r) => r.http)).size
const word = (number) => ({ status: 'returned', data: pad(toHex(number)) })

function sweep(functionName, count, from = alice) {
  const inputs = Array.from({ length: count }, (_, id) =>
    encodeFunctionData({ abi: sweeps.abi, functionName, args: [BigInt(id + 1)] }),
  )
  return { chainId: 31337, from: from ?? undefined, to: sweeps.address, value: 0n, block: 1n, inputs }
}

async function read(calls, rpc = connect(), outcomes = []) {
  await readMany(rpc, calls, {
    onAnswers(answers) {
      for (const [row, outcome] of answers) {
        expect(outcomes[row]).toBeUndefined()
        outcomes[row] = outcome
      }
    },
  })
  return outcomes
}

function direct(calls) {
  const rpc = connect(chain.url)
  return Promise.all(calls.inputs.map((data) => readCall(rpc, { ...calls, data }, calls.block)))
}

test('the program is its source, compiled for chains without PUSH0', () => {
  const content = readFileSync(new URL('packedReader.yul', import.meta.url), 'utf8')
  const settings = { evmVersion: 'london', outputSelection: { '*': { '*': ['evm.bytecode.object'] } } }
  const output = JSON.parse(solc.compile(JSON.stringify({ language: 'Yul', sources: { a: { content } }, settings })))
  expect(PACKED_READER).toBe(`0x${output.contracts.a.PackedReader.evm.bytecode.object}`)
})

const tricky = ['square', 'ownersOnly', 'caller', 'callerHasCode', 'ownerWithoutCode', 'next', 'text', 'finishes']

test.each(tricky)('every row of %s equals a direct call, whoever sends', async (name) => {
  for (const from of [alice, bob, sweeps.address, null]) {
    const calls = sweep(name, 32, from)
    expect(await read(calls)).toEqual(await direct(calls))
  }
})

test('700 rows take three requests, and one more for the rows that failed without data', async () => {
  const outcomes = await read(sweep('square', 700))
  expect(httpCalls()).toBe(4)
  expect(outcomes.slice(11, 15).map(({ status }) => status)).toEqual(['returned', 'reverted', 'reverted', 'halted'])
  expect(outcomes[699]).toEqual(word(490_000))
})

test('calls to many contracts share a pack, and each equals a direct call', async () => {
  const [identity, sha256] = [4, 2].map((number) => pad(toHex(number), { size: 20 }))
  const calls = sweep('blockNumber', 120)
  const reads = calls.inputs.map((data, row) => ({ to: [sweeps.address, identity, sha256, bob][row % 4], data }))
  const outcomes = []
  const onAnswers = (answers) => Object.assign(outcomes, Object.fromEntries(answers))
  await readAcross(connect(), { ...calls, reads }, { onAnswers })
  expect(httpCalls()).toBe(3)
  const rpc = connect(chain.url)
  expect(outcomes).toEqual(await Promise.all(reads.map((each) => readCall(rpc, { ...calls, ...each }, calls.block))))
})

test('every row is of one block while the chain moves', async () => {
  proxy.faults.intercept = () => chain.client.mine({ blocks: 1 }).then(() => undefined)
  expect(await read(sweep('blockNumber', 2000))).toEqual(Array(2000).fill(word(1)))
})

const withOverrides = (answer) => (request, forward) => (request.params[2] ? answer(request, forward) : undefined)
const refuse = (message) => () => ({ error: { code: -32000, message } })

test.each([
  ['refuses overrides', { intercept: withOverrides(refuse('too many arguments, want at most 2')) }],
  [
    'ignores overrides',
    { intercept: withOverrides(({ method, params }, forward) => forward({ method, params: params.slice(0, 2) })) },
  ],
  ['takes 3 calls in a batch', { batchCap: 3, intercept: withOverrides(refuse('invalid params')) }],
  ['limits the rate', { rateLimitEvery: 3 }],
  [
    'takes small requests',
    { intercept: ({ params }) => JSON.stringify(params).length > 900 && { status: 413, body: 'Too large' } },
  ],
  [
    'caps gas at 3 million',
    {
      intercept: ({ method, params: [call, ...rest] }, forward) =>
        method === 'eth_call' && forward({ method, params: [{ ...call, gas: toHex(3_000_000) }, ...rest] }),
    },
  ],
])('a node that %s gives the same rows', async (_, faults) => {
  Object.assign(proxy.faults, faults)
  const calls = sweep('ownersOnly', 120)
  expect(await read(calls)).toEqual(calls.inputs.map((_, row) => word((row + 1) % 5 ? 0 : row + 1)))
})

test('a node that lacks the block is waited for', async () => {
  let lagging = 3
  proxy.faults.intercept = ({ method }) => method === 'eth_call' && lagging-- > 0 && refuse('header not found')()
  expect(await read(sweep('blockNumber', 50))).toEqual(Array(50).fill(word(1)))
})

test('an error in one row leaves the rest, and an outage ends the read with its cause', async () => {
  const calls = sweep('blockNumber', 5)
  proxy.faults.intercept = ({ params }) => params[0]?.data === calls.inputs[2] && refuse('internal hiccup')()
  expect((await read(calls)).map((outcome) => outcome.message ?? outcome.status)).toEqual([
    ...['returned', 'returned', 'internal hiccup'],
    ...['returned', 'returned'],
  ])
  proxy.faults.stateFrom = 2
  await expect(read(sweep('square', 3000))).rejects.toMatchObject({ kind: 'pruned' })
})

test('a rehearsal gives the same rows', async () => {
  const fork = await Fork.start({ chainId: 31337, upstream: connect() })
  const calls = { ...sweep('ownersOnly', 40), block: fork.baseNumber }
  expect(await read(calls, fork)).toEqual(await direct(calls))
})
