import { afterAll, beforeAll, expect, test } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, carol, dave, startChain } from '../../support/chain'
import { deployDao } from '../../support/dao'
import { startProxy } from '../../support/proxy'

let chain, rpcProxy, dao

beforeAll(async () => {
  chain = await startChain()
  rpcProxy = await startProxy({ target: chain.url })
  dao = await deployDao(chain, { proposers: ['safe'] })
})
afterAll(() => Promise.all([rpcProxy.stop(), chain.stop()]))

const run = (...args) => runSubcommand('control', [...args, '--rpc-url', rpcProxy.url])

test('it prints the tree, and ends in the sentence', async () => {
  const { exitCode, stdout } = await run(`#/31337/${dao.pool.address}`, '--strict')
  expect(exitCode).toBe(0)
  expect(stdout.replace(/(?<=handler: )\w+/, '0x')).toBe(`Proxy ${dao.pool.address}
├─ Timelock ${dao.timelock.address} DEFAULT_ADMIN_ROLE, UPGRADER_ROLE (can upgrade)
│  │  Its delay is 2 days.
│  │  Anyone may use EXECUTOR_ROLE.
│  ├─ Itself ${dao.timelock.address} DEFAULT_ADMIN_ROLE
│  └─ Safe ${dao.safe.address} CANCELLER_ROLE, PROPOSER_ROLE
│     │  It needs 2 of 3 owners.
│     │  Fallback handler: 0x
│     ├─ Key ${alice} Owner
│     ├─ Key ${bob} Owner
│     └─ Key ${carol} Owner
└─ Key ${dave} PAUSER_ROLE

2 of 3 keys can replace this code, after 2 days.`)
})

test('--json prints its golden file', async () => {
  const { stdout } = await run(dao.pool.address, '--json')
  await expect(`${stdout}\n`).toMatchFileSnapshot('../../fixtures/command/control.json')
})

test.each([
  [['0x000000000000000000000000000000000000dEaD'], 'There is no contract or used account at this address'],
  [[alice, bob], 'Give one address'],
  [['#/31337/check'], 'This link names no contract.'],
])('%s is refused', async (args, cause) => {
  expect(await run(...args)).toEqual({ exitCode: 2, stderr: expect.stringContaining(cause) })
})

test('what could not be seen is printed, and fails --strict', async () => {
  rpcProxy.faults.allow = (method) => method !== 'eth_getLogs'
  const { exitCode, stdout } = await run(dao.pool.address, '--strict')
  rpcProxy.clearFaults()
  expect(exitCode).toBe(3)
  expect(stdout).toContain(`${dao.pool.address}: There may be more role holders. No logs were read.`)
  expect(stdout).toMatch(/Who can replace this code could not be seen\.$/)
})
