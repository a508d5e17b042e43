import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { getAddress, parseEther } from 'viem'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, carol, startChain } from '../../support/chain'
import { folderOf } from '../../support/folders'

// forge 1.7.1 wrote these dry runs of tests/real/projects/samples/foundry/script/Release.s.sol, against a new anvil.
const dryRun = (name = 'release') => JSON.parse(readFileSync(`tests/fixtures/foundry/${name}.json`, 'utf8'))

const AUTHORITY = '0xCf03Dd0a894Ef79CB5b601A43C4b25E3Ae4c67eD'

let chain
let snapshot

beforeAll(async () => {
  chain = await startChain()
  snapshot = await chain.client.snapshot()
})
afterEach(async () => {
  await chain.client.revert({ id: snapshot })
  snapshot = await chain.client.snapshot()
})
afterAll(() => chain.stop())

async function check(run, url = chain.url) {
  const file = join(folderOf({ 'run-latest.json': run }), 'run-latest.json')
  const { exitCode, stdout, stderr } = await runSubcommand('check', [file, '--rpc-url', url, '--strict', '--json'])
  return { exitCode, stderr, ...(stdout && JSON.parse(stdout)) }
}

function edited(edit) {
  const run = dryRun()
  edit(run.transactions, run)
  return run
}

const kindsOf = ({ warnings }) => warnings.map(({ kind, index }) => `${kind} ${index}`)

test.each([
  ['release', []],
  ['delegate', ['authorization 2']],
])('the dry run “%s” is previewed as the node then mines it', async (name, warned) => {
  const run = dryRun(name)
  // anvil gives EIP-7702's refund for an existing account even to one that does not exist.
  await chain.client.setBalance({ address: AUTHORITY, value: 1n })
  const review = await check(run)
  expect(kindsOf(review)).toEqual(warned)
  expect(review.previews).toHaveLength(run.transactions.length)
  for (const [at, { transaction, contractAddress }] of run.transactions.entries()) {
    const hash = await chain.client.request({ method: 'eth_sendTransaction', params: [transaction] })
    const { status, gasUsed } = await chain.client.waitForTransactionReceipt({ hash })
    const { call, storage } = review.previews[at]
    expect([review.previews[at].status, call.caller, call.gas, call.gasUsed]).toEqual(
      [status, getAddress(transaction.from), BigInt(transaction.gas), gasUsed].map(String),
    )
    expect(review.items[at]).toContain(getAddress(contractAddress))
    expect(review.fields[0].values[`transactions[${at}]`]).toMatchObject({
      nonce: String(Number(transaction.nonce)),
      data: transaction.input,
    })
    for (const { address, slot, after } of storage)
      expect(await chain.client.getStorageAt({ address, slot })).toBe(after)
  }
})

test('each call of a script with two senders names its own, and forge’s labels are not believed', async () => {
  const { summary, items } = await check(
    edited((list) => Object.assign(list[6], { function: 'ping()', contractAddress: carol })),
  )
  expect(summary).toMatch(/^A script with 2 senders makes 10 calls\./)
  expect(items[0]).toMatch(new RegExp(`^${alice} deploys the contract .* through the CREATE2 deployer`))
  expect(items[6]).toBe(`${bob} sends 1 ETH to 0x000000000000000000000000000000000000bEEF.`)
})

test('a file whose nonce has been used fails once, and is still previewed at its own addresses', async () => {
  await chain.client.sendTransaction({ account: alice, to: carol })
  const review = await check(dryRun())
  expect([review.exitCode, kindsOf(review)]).toEqual([1, ['fails 0']])
  expect(review.warnings[0].data).toEqual({ reason: 'unminable', term: 'nonce', given: '0', limit: '1' })
  expect(review.previews.map(({ status }) => status)).toEqual(Array(10).fill('success'))
})

test('a transaction runs with its own gas limit', async () => {
  const review = await check(edited((list) => Object.assign(list[7].transaction, { gas: '0x5800' })))
  expect([review.exitCode, kindsOf(review)]).toEqual([1, ['fails 7']])
  expect(review.warnings[0].text).toContain('with its limit of 22,528 gas')
})

test('a gap in the nonces is told, as is an address that later calls use and nothing deploys', async () => {
  const review = await check(
    edited((list) => list.splice(0, 1, { ...list[0], contractAddress: '0x000000000000000000000000000000000000beef' })),
  )
  expect(kindsOf(review)).toEqual(['notDeployed 0'])
  expect(kindsOf(await check(edited((list) => list.splice(4, 1))))).toContain('nonce 6')
})

test('a sender who cannot pay the fees is warned of, unless the script pays them first', async () => {
  await chain.client.setBalance({ address: bob, value: parseEther('1') })
  const { warnings } = await check(dryRun())
  expect(warnings).toMatchObject([{ kind: 'feeExceedsBalance', data: { account: bob } }])
  const funded = edited((list) =>
    Object.assign(list[4].transaction, { to: bob, input: '0x', value: '0xde0b6b3a7640000' }),
  )
  expect((await check(funded)).warnings).toEqual([])
})

test('a field that would be signed and is not understood is a warning', async () => {
  const { warnings } = await check(edited((list) => Object.assign(list[1].transaction, { feeToken: carol })))
  expect(warnings).toMatchObject([{ kind: 'unknownFields', data: { paths: ['transactions[1].transaction.feeToken'] } }])
})

test('without a node the calls are listed, and nothing passes as checked', async () => {
  const stopped = await startChain()
  await stopped.stop()
  const { exitCode, items, warnings } = await check(dryRun(), stopped.url)
  expect([exitCode, items.length]).toEqual([3, 10])
  expect(warnings.map(({ data }) => data.subject)).toEqual(expect.arrayContaining(['sender', 'preview']))
})

test.each([
  [(list) => list.splice(0), 'This Foundry script sends no transaction.'],
  [(list) => delete list[2].transaction.nonce, '“transactions[2].transaction.nonce” is missing.'],
  [(list) => Object.assign(list[2].transaction, { value: '1.5' }), 'Transaction 3: “value” must be a whole number'],
  [(list) => Object.assign(list[2].transaction, { chainId: '0x1' }), 'names both chain 31337 and chain 1.'],
])('a damaged file is refused: %#', async (edit, message) => {
  expect(await check(edited(edit))).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) })
})

test('of a file for several chains, no run is checked in place of the others', async () => {
  expect((await check({ deployments: [dryRun(), dryRun()] })).stderr).toContain('“deployments” holds 2 items')
})
