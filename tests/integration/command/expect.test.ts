import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { getContractAddress, keccak256, toHex, zeroHash } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, carol, dave, startChain } from '../../support/chain'
import { deployDao, deployPool, role, scenario, TWO_DAYS } from '../../support/dao'
import { folderOf } from '../../support/folders'
import { action, lists, USDC } from '../../support/proposals'
import { toJson } from '../../support/signing'

const FIXTURE = 'tests/fixtures/expect-v1.json'
const [PASSES, FAILS, REFUSED, SURPRISES] = [0, 1, 2, 3]

let chain
let dao
let ownPool

beforeAll(async () => {
  chain = await startChain()
  dao = await deployDao(chain)
  ownPool = (await deployPool(chain, alice)).pool
}, 120_000)
afterAll(() => chain.stop())

const fileOf = (content) => join(folderOf({ file: typeof content === 'string' ? content : toJson(content) }), 'file')
const newPath = () => join(folderOf(), 'expect.json')
const batchOf = (calls) => ({
  from: alice,
  chainId: 31337,
  calls: calls.map((call) => ({ ...call, value: toHex(call.value) })),
})
const pay = (to, amount) => action(dao.usd, 'transfer', [to, amount * USDC])
const grant = (pool, account, name = 'UPGRADER_ROLE') => action(pool, 'grantRole', [role(name), account])
const proposal = (actions) => action(dao.governor, 'propose', [...lists(actions), 'A proposal'])

/** A payment, an approval and a grant now, and a proposal that pays and grants later. */
const planned = (changes = {}) =>
  batchOf(
    Object.values({
      payment: pay(bob, 100n),
      approval: action(dao.usd, 'approve', [carol, 5n * USDC]),
      grant: grant(ownPool, carol),
      proposal: proposal([pay(bob, 9000n), grant(dao.pool, carol)]),
      ...changes,
    }).filter(Boolean),
  )

const run = (request, ...flags) => runSubcommand('check', [fileOf(request), '--rpc-url', chain.url, ...flags])

async function compare(request, file = FIXTURE) {
  const { exitCode, stdout, stderr } = await run(request, '--expect', file, '--json')
  return { exitCode, stderr, ...(stdout && JSON.parse(stdout).expect) }
}

function editedFixture(edit) {
  const json = JSON.parse(readFileSync(FIXTURE, 'utf8'))
  edit(json)
  return fileOf(json)
}

const brief = (entries) => entries.map(({ list, data }) => `${list}${data.later ? ' later' : ''}`)

test('what the command writes passes later, also under --strict, as does the first version’s file', async () => {
  const path = newPath()
  expect((await run(planned(), '--strict')).exitCode).toBe(SURPRISES)
  expect((await run(planned(), '--write-expect', path)).exitCode).toBe(PASSES)
  await dao.usd.write('transfer', [bob, 7n])
  await chain.client.increaseTime({ seconds: Number(TWO_DAYS) })
  await chain.client.mine({ blocks: 50 })
  for (const file of [path, FIXTURE]) {
    const { exitCode, stdout } = await run(planned(), '--expect', file, '--strict')
    expect(stdout).toContain('expects: 2 warnings, 4 balance changes, 1 approval.')
    expect(exitCode).toBe(PASSES)
  }
})

test.each([
  ['another amount', () => ({ payment: pay(bob, 101n) }), ['changes', 'changes'], ['changes', 'changes']],
  ['another recipient', () => ({ payment: pay(dave, 100n) }), ['changes'], ['changes']],
  ['another grantee', () => ({ grant: grant(ownPool, dave) }), ['warnings'], ['warnings']],
  ['an approval that raises no warning', () => ({ more: action(dao.usd, 'approve', [dave, 1n]) }), ['approvals'], []],
  ['a proposal that leaves out its grant', () => ({ proposal: proposal([pay(bob, 9000n)]) }), [], ['warnings later']],
  [
    'a proposal that pays more',
    () => ({ proposal: proposal([pay(bob, 900_000n), grant(dao.pool, carol)]) }),
    ['changes later', 'changes later'],
    ['changes later', 'changes later'],
  ],
])('%s is a surprise', async (_, changes, unexpected, missing) => {
  const result = await compare(planned(changes()))
  expect([result.exitCode, brief(result.unexpected), brief(result.missing)]).toEqual([SURPRISES, unexpected, missing])
})

test('the terminal names each surprise, and each thing that did not happen', async () => {
  const { stdout } = await run(planned({ payment: pay(dave, 100n) }), '--expect', FIXTURE)
  expect(stdout).toMatch(
    new RegExp(
      `Not expected\\n  ${dave} gains 100 USDC.*\\n.*\\n\\nExpected, but did not happen\\n  ${bob} gains 100 USDC`,
    ),
  )
})

test('sentences and the case of addresses do not count, a range does, and rewriting keeps it', async () => {
  const file = editedFixture(({ warnings, changes }) => {
    Object.assign(warnings[0], { note: 'Agreed on Monday.' })
    Object.assign(changes[0], { holder: alice.toLowerCase(), amount: { min: '-105000000', max: '-95000000' } })
    Object.assign(changes[1], { amount: { min: 95_000_000, max: 105_000_000 } })
  })
  const paying = (amount) => planned({ payment: pay(bob, amount) })
  expect((await compare(paying(105n), file)).exitCode).toBe(PASSES)
  expect((await compare(paying(106n), file)).exitCode).toBe(SURPRISES)
  await run(paying(99n), '--write-expect', file)
  expect(readFileSync(file, 'utf8')).toMatch(/Agreed on Monday[\s\S]*"min": "-105000000"/)
})

test('a script’s planned upgrade passes its file, and one to harmful code at the same address does not', async () => {
  const nonce = await chain.client.getTransactionCount({ address: alice })
  const upgrade = action(ownPool, 'upgradeToAndCall', [getContractAddress({ from: alice, nonce: BigInt(nonce) }), '0x'])
  const scriptOf = ({ bytecode }) => ({
    chain: 31337,
    receipts: [],
    transactions: [{ input: bytecode.replace(/^(0x)?/, '0x') }, { to: upgrade.to, input: upgrade.data }].map(
      (call, at) => ({ transaction: { from: alice, nonce: toHex(nonce + at), ...call } }),
    ),
  })
  const { PoolV1, PoolV2 } = scenario()
  const path = newPath()
  expect((await run(scriptOf(PoolV1), '--write-expect', path)).exitCode).toBe(PASSES)
  expect(JSON.parse(readFileSync(path, 'utf8')).warnings).toMatchObject([{ kind: 'controlChange' }])
  expect((await compare(scriptOf(PoolV1), path)).exitCode).toBe(PASSES)
  const { unexpected } = await compare(scriptOf(PoolV2), path)
  expect(unexpected.map(({ data }) => data.kind)).toContain('storageShift')
})

test('a field that is left out is no wildcard', async () => {
  const file = editedFixture(({ warnings }) => delete warnings[0].data.account)
  expect(brief((await compare(planned(), file)).unexpected)).toEqual(['warnings'])
})

test('warnings that the review only counts are compared one by one', async () => {
  const names = Array.from({ length: 10 }, (_, at) => `ROLE_${at}`)
  const granting = (last) =>
    batchOf([proposal(names.map((name, at) => grant(dao.pool, at === 9 ? last : carol, name)))])
  const path = newPath()
  expect((await run(granting(carol), '--write-expect', path)).stdout).toMatch(/And 2 more warnings[\s\S]*: 10 warnings/)
  expect((await compare(granting(carol), path)).exitCode).toBe(PASSES)
  expect((await compare(granting(dave), path)).unexpected).toMatchObject([{ data: { data: { account: dave } } }])
})

test.each([
  ['a revert', () => batchOf([pay(bob, 10n ** 30n)]), FAILS],
  ['a proposal that would fail', () => batchOf([proposal([pay(bob, 10n ** 30n)])]), SURPRISES],
  ['a request for another chain', () => ({ ...batchOf([pay(bob, 1n)]), chainId: 1 }), SURPRISES],
  ['a field that is not understood', () => ({ ...batchOf([pay(bob, 0n)]), salt: keccak256(zeroHash) }), SURPRISES],
])('%s is neither written nor passed', async (_, request, exitCode) => {
  const path = newPath()
  expect((await run(request(), '--write-expect', path)).exitCode).toBe(exitCode)
  expect(existsSync(path)).toBe(false)
  const nothing = editedFixture((json) => Object.assign(json, { warnings: [], changes: [], approvals: [] }))
  expect(await compare(request(), nothing)).toMatchObject({ exitCode, obstacles: [expect.any(String)] })
})

test('a file that expects nothing passes neither stray text, nor a node that is down, nor another chain', async () => {
  const nothing = { format: 'callboard-expect', version: 1, chainId: 31337, kind: 'batch' }
  const idle = batchOf([{ to: bob, data: '0x', value: 0n }])
  expect((await compare(idle, fileOf(nothing))).exitCode).toBe(PASSES)
  expect((await compare('The script failed.', fileOf(nothing))).obstacles).toEqual([
    expect.stringContaining('“message”'),
  ])
  expect((await compare(idle, fileOf({ ...nothing, chainId: 1 }))).obstacles).toEqual([
    expect.stringContaining('chain 1.'),
  ])
  const stopped = await startChain()
  await stopped.stop()
  const offline = await runSubcommand('check', [fileOf(idle), '--rpc-url', stopped.url, '--expect', fileOf(nothing)])
  expect(offline).toMatchObject({
    exitCode: SURPRISES,
    stdout: expect.stringMatching(/Never allowed\n {2}Not checked/),
  })
})

test.each([
  [(json) => Object.assign(json, { version: 2 }), 'It has version 2, and this Callboard reads version 1.'],
  [(json) => Object.assign(json, { warning: [] }), '“warning” is unknown.'],
  [({ warnings }) => Object.assign(warnings[0], { kind: 'fails' }), 'a check that was not made cannot be expected.'],
  [({ warnings }) => Object.assign(warnings[0], { kind: 'unchecked' }), '“warnings[0].kind” is “unchecked”.'],
  [({ warnings }) => delete warnings[0].data, '“warnings[0].data” is missing.'],
  [({ changes }) => Object.assign(changes[0], { amount: '1.5 USDC' }), 'Amounts are in base units.'],
  [({ changes }) => Object.assign(changes[0], { amount: { min: '1' } }), '“changes[0].amount.max” is missing.'],
  [({ changes }) => Object.assign(changes[0], { amount: { min: '-1', max: '-2' } }), 'Losses are negative.'],
  [({ changes }) => Object.assign(changes[0], { holder: '0x12' }), '“changes[0].holder” must be an address'],
])('a faulty file is refused: %#', async (edit, message) => {
  expect(await compare(planned(), editedFixture(edit))).toEqual({
    exitCode: REFUSED,
    stderr: expect.stringContaining(message),
  })
})

test('a missing file or an empty name does not switch the gate off, and no other file is overwritten', async () => {
  for (const name of ['', newPath()]) expect((await compare(planned(), name)).exitCode).toBe(REFUSED)
  const other = fileOf(planned())
  expect((await run(planned(), '--write-expect', other)).stderr).toContain('It is no expect file')
  expect(readFileSync(other, 'utf8')).toBe(toJson(planned()))
})
