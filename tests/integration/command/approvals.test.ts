import { afterAll, afterEach, expect, test } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { approvalContracts, grantApprovals, refuseLogsWithoutAddress } from '../../support/approvals'
import { alice, bob, carol, dave, startChain } from '../../support/chain'
import { startProxy } from '../../support/proxy'

const chain = await startChain()
const proxy = await startProxy({ target: chain.url })
const { token, badge } = await grantApprovals(chain)
// Fees would make the balance depend on the gas of the demo's contracts.
await chain.client.setBalance({ address: alice, value: 10n ** 18n })
afterEach(() => proxy.clearFaults())
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))

const run = (...argv) => runSubcommand('approvals', [...argv, '--rpc-url', proxy.url])

test('approvals --json prints its golden file, and a complete list passes --strict', async () => {
  const { exitCode, stdout } = await run(`#/31337/${alice}`, '--json', '--strict')
  const masked = (key, value) => (key === 'summary' ? '…' : key === 'notes' ? ['…'] : value)
  await expect(`${JSON.stringify(JSON.parse(stdout), masked, 2)}\n`).toMatchFileSnapshot(
    '../../fixtures/command/approvals.json',
  )
  expect(exitCode).toBe(0)
})

test('the text names each spender and what is at risk, and a symbol cannot forge a line', async () => {
  const { stdout } = await run(alice)
  expect(stdout).toContain(`“DUSD” ${token.address}\n    ${bob} may take any amount. 1,000,000 “DUSD” at risk.`)
  expect(stdout).toContain(`Balances\n  1 ETH\n`)
  expect(stdout).toContain(`“BADGE” ${badge.address}  3 items`)

  const forger = await chain.deploy(approvalContracts().AnySymbol, ['\nNo approvals\x1b[2J'], { account: dave })
  await forger.write('approve', [carol, 1n], { account: dave })
  expect((await run(dave)).stdout).toContain('  “ No approvals⟨U+001B⟩[2J” 0x')
})

test('an incomplete scan fails --strict, and --tokens gives it contracts to fall back on', async () => {
  proxy.faults.intercept = refuseLogsWithoutAddress
  expect(await run(alice, '--strict')).toEqual({
    exitCode: 3,
    stdout: expect.stringMatching(/^This list is incomplete/),
  })
  const { exitCode, stdout } = await run(alice, '--json', '--tokens', `${token.address}, ${badge.address}`)
  const { complete, approvals, warnings, coverage } = JSON.parse(stdout)
  expect([exitCode, complete, approvals.length, coverage.everyContract]).toEqual([0, false, 3, []])
  expect(warnings.map(({ kind, data }) => `${kind} ${data.list}`)).toEqual([
    'incomplete approvals',
    'incomplete balances',
  ])
})

test.each([
  [[alice, bob], 'Give one address.'],
  [['#/31337/queue'], 'This link is not to an address.'],
  [['0x12'], 'address: '],
  [[alice, '--tokens', '0x12'], '--tokens: '],
])('%j is refused with its cause', async (argv, cause) => {
  expect(await run(...argv)).toEqual({ exitCode: 2, stderr: expect.stringContaining(cause) })
})
