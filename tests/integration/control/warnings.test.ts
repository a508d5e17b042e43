import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { encodeDeployData, encodeFunctionData, zeroHash } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { connect, previewCalls } from '@/core'
import { traceTargets } from '@/core/contract/names/nameTargets'
import { abisOf } from '@/core/explain/abisOf'
import { storageDescriber } from '@/core/explain/describeStorage'
import { phraseText } from '@/core/explain/phrase'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, contracts, dave, startChain } from '../../support/chain'
import { deployPool, openZeppelin, role, TWO_DAYS } from '../../support/dao'

const built = contracts('tests/contracts/Controlled.sol')
const folder = mkdtempSync(join(tmpdir(), 'callboard-roles-'))
const at = {}
let chain

beforeAll(async () => {
  chain = await startChain()
  const compoundTimelock = createRequire(import.meta.url)('@uniswap/governance/build/Timelock.json')
  Object.assign(at, await deployPool(chain, alice), {
    timelock: await chain.deploy(openZeppelin('TimelockController'), [TWO_DAYS, [alice], [alice], alice]),
    compound: await chain.deploy(compoundTimelock, [alice, 3n * 86_400n]),
    manager: await chain.deploy(openZeppelin('AccessManager'), [alice]),
    owned: await chain.deploy(built.Owned, [alice]),
    ruled: await chain.deploy(built.Ruled),
    bits: await chain.deploy(built.RoleBits),
    lists: await chain.deploy(built.RoleLists),
    warded: await chain.deploy(built.Warded, [false]),
  })
})
afterAll(() => {
  rmSync(folder, { recursive: true })
  return chain.stop()
})

async function run(name, ...args) {
  const { exitCode, stdout, stderr } = await runSubcommand(name, [
    ...args,
    '--strict',
    '--json',
    '--rpc-url',
    chain.url,
  ])
  expect(stderr).toBeUndefined()
  return { exitCode, warnings: JSON.parse(stdout).warnings.map(({ severity, text }) => `${severity}: ${text}`) }
}

function preview({ address, abi }, functionName, args, from = alice) {
  return run('preview', address, encodeFunctionData({ abi, functionName, args }), '--from', from)
}

const CONTROL = ', and with it control of that contract.'
const granted = (severity, name, harm = '.') => `${severity}: Role granted: ${bob} gets ${name} on @${harm}`
const offered = (name) => `danger: Role offered: ${bob} may take ${name} on @${CONTROL}`

test.each([
  ['pool', 'grantRole', [zeroHash, bob], granted('danger', 'DEFAULT_ADMIN_ROLE', CONTROL)],
  ['pool', 'grantRole', [role('UPGRADER_ROLE'), bob], granted('danger', 'UPGRADER_ROLE', CONTROL)],
  ['pool', 'grantRole', [role('PAUSER_ROLE'), bob], granted('caution', 'PAUSER_ROLE')],
  ['pool', 'grantRole', [role('odd'), bob], granted('caution', `role ${role('odd')}`)],
  ['pool', 'revokeRole', [role('PAUSER_ROLE'), dave], `caution: Role revoked: ${dave} loses PAUSER_ROLE on @.`],
  ['ruled', 'beginDefaultAdminTransfer', [bob], offered('DEFAULT_ADMIN_ROLE')],
  ['ruled', 'changeDefaultAdminDelay', [60], 'caution: Shorter delay: the delay of @ goes from 3 days to 1 minute.'],
  ['owned', 'transferOwnership', [bob], offered('the owner’s role')],
  ['manager', 'grantRole', [0n, bob, 0], granted('danger', 'role 0', CONTROL)],
  ['manager', 'grantRole', [7n, bob, 0], granted('caution', 'role 7')],
  ['manager', 'setRoleAdmin', [7n, 8n], 'caution: Changed role admin: holders of role 8 can now grant role 7 on @.'],
  ['bits', 'grantRoles', [bob, 5n], `caution: Changed roles: ${bob} now holds roles 0, 2 on @.`],
  ['lists', 'setRole', [bob, BigInt(role('MINTER_ROLE')), true], granted('caution', 'MINTER_ROLE')],
  ['warded', 'rely', [bob], granted('danger', 'the ward’s role', CONTROL)],
])('%s.%s warns, and fails --strict (%#)', async (name, functionName, args, warning) => {
  expect(await preview(at[name], functionName, args)).toEqual({
    exitCode: 3,
    warnings: [warning.replace('@', at[name].address)],
  })
})

test.each([
  ['timelock', 'updateDelay', 3600n, 'caution: Shorter delay: the delay of @ goes from 2 days to 1 hour.'],
  ['timelock', 'updateDelay', 0n, 'danger: Shorter delay: the delay of @ goes from 2 days to 0 seconds.'],
  ['timelock', 'updateDelay', 2n * TWO_DAYS, undefined],
  ['compound', 'setDelay', TWO_DAYS, 'caution: Shorter delay: the delay of @ goes from 3 days to 2 days.'],
  ['compound', 'setDelay', 2n * TWO_DAYS, undefined],
])('%s.%s(%s) warns only of a shorter delay', async (name, functionName, delay, warning) => {
  const { address } = at[name]
  const { warnings } = await preview(at[name], functionName, [delay], address)
  expect(warnings).toEqual(warning ? [warning.replace('@', address)] : [])
})

test('deploying a contract that sets up its roles is silent, as is a grant that changes nothing', async () => {
  const { abi, bytecode } = openZeppelin('TimelockController')
  const data = encodeDeployData({ abi, bytecode, args: [TWO_DAYS, [bob], [bob], bob] })
  const file = join(folder, 'deployment.json')
  writeFileSync(file, JSON.stringify({ from: alice, data, chainId: 31337 }))
  expect(await run('check', file)).toEqual({ exitCode: 0, warnings: [] })
  expect(await preview(at.pool, 'grantRole', [role('PAUSER_ROLE'), dave])).toEqual({ exitCode: 0, warnings: [] })
})

test('taking a role for oneself is no danger, and a mined grant is shown too', async () => {
  const { warnings } = await preview(at.timelock, 'grantRole', [role('UPGRADER_ROLE'), alice])
  expect(warnings).toEqual([expect.stringMatching(/^caution: Role granted/)])
  const { transactionHash } = await at.timelock.write('grantRole', [zeroHash, bob])
  expect((await run('tx', transactionHash)).warnings).toEqual([expect.stringMatching(/^danger: Role granted/)])
})

test.each(['DEFAULT_ADMIN_ROLE', 'PAUSER_ROLE'])(
  'a trace names %s in the call, the event and storage',
  async (name) => {
    const file = join(folder, 'abi.json')
    writeFileSync(file, JSON.stringify(at.pool.abi))
    const args = [at.pool.address, 'grantRole', role(name), bob, '--from', alice, '--abi', file, '--rpc-url', chain.url]
    const { stdout } = await runSubcommand('preview', args)
    for (const entry of ['grantRole', 'RoleGranted'])
      expect(stdout).toContain(`${entry}(role: ${role(name)} (${name}),`)
    const { storage } = JSON.parse((await runSubcommand('preview', [...args, '--json'])).stdout)
    expect(storage[0].text).toContain(`[${name}][${bob}]`)
  },
)

test('with a layout, the variable’s name tells that a zero key is the default admin', async () => {
  const { address, abi } = await chain.deploy(built.Listed)
  const network = await connect({ rpcUrl: chain.url })
  const data = encodeFunctionData({ abi, functionName: 'grantRole', args: [zeroHash, bob] })
  const { calls } = await previewCalls(network, {
    calls: [{ chainId: 31337, from: alice, to: address, data, value: 0n }],
  })
  const { trace } = calls[0]
  const context = {
    network,
    known: abisOf([]),
    targets: traceTargets(trace),
    layoutOf: () => built.Listed.storageLayout,
  }
  const [{ place }] = storageDescriber(trace.root, address, trace.storage, context)(trace.storage[0])
  expect(phraseText(place, { ...context, labelOf: () => undefined })).toBe(`_roles[DEFAULT_ADMIN_ROLE].hasRole[${bob}]`)
})
