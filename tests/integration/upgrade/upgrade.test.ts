import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { getAddress, toFunctionSelector } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { compileBuildInfo } from '../../../scripts/compileSolidity'
import { alice, bob, carol, contracts, startChain } from '../../support/chain'
import { deployDao, deployPool, openZeppelin } from '../../support/dao'
import { action, harmfulActions, MISLEADING, propose } from '../../support/proposals'
import { startProxy } from '../../support/proxy'
import { deployMultisig, safeExecutionArgs } from '../../support/safe'

const built = contracts('tests/contracts/Upgrades.sol')
const folder = mkdtempSync(join(tmpdir(), 'callboard-upgrade-'))
let chain, rpcProxy, dao, pool, v1, vault, honest

const initialize = (owner = alice) => action(v1, 'initialize', [owner]).data
const behind = async (name, args) => chain.at((await chain.deploy(openZeppelin(name), args)).address, v1.abi)

beforeAll(async () => {
  chain = await startChain()
  rpcProxy = await startProxy({ target: chain.url })
  dao = await deployDao(chain)
  pool = (await deployPool(chain, alice)).pool
  v1 = await chain.deploy(built.VaultV1)
  honest = await chain.deploy(built.Honest)
  vault = await behind('ERC1967Proxy', [v1.address, initialize()])
  await dao.usd.write('transfer', [vault.address, 500n])
})
afterAll(() => {
  rmSync(folder, { recursive: true })
  return Promise.all([rpcProxy.stop(), chain.stop()])
})

function file(name, json) {
  writeFileSync(join(folder, name), JSON.stringify(json))
  return join(folder, name)
}
const run = (name, ...args) => runSubcommand(name, [...args, '--rpc-url', rpcProxy.url])

async function check(...calls) {
  const plain = calls.map(({ to, data }) => ({ to, data }))
  const batch = { version: '2.0.0', chainId: '0x7a69', from: alice, atomicRequired: true, calls: plain }
  const request = calls.length > 1 ? { method: 'wallet_sendCalls', params: [batch] } : { from: alice, ...plain[0] }
  const { stdout, stderr } = await run('check', file('request.json', request), '--json')
  expect(stderr).toBeUndefined()
  const review = JSON.parse(stdout)
  const warnings = review.warnings.filter(({ kind }) => kind !== 'controlChange')
  return { ...review, warnings, kinds: warnings.map(({ severity, kind }) => `${severity} ${kind}`) }
}

const upgradeOf = (proxy, { address }, data = '0x') => action(proxy, 'upgradeToAndCall', [address, data])
const selectors = (...signatures) => signatures.map((each) => toFunctionSelector(each)).sort()
const shifted = ({ data }) => data.getters.map(({ selector }) => selector).sort()

test('with no source, shifted storage and an open sweep are dangers, and the terminal lists what changes', async () => {
  const { to, data } = upgradeOf(pool, dao.poolV2, action(dao.poolV2, 'migrate', [alice]).data)
  const { stdout, exitCode } = await run(
    'preview',
    to,
    data,
    '--from',
    alice,
    '--abi',
    file('abi.json', pool.abi),
    '--strict',
  )
  expect(exitCode).not.toBe(0)
  expect(stdout).toMatch(/Shifted storage: .* 2 variables in the wrong place: .*feeBps 30 → 5,000,000,000,000/)
  expect(stdout).toMatch(/anyone can call the new sweep\(address\) on .* to move tokens out of it\./)
  expect(stdout.slice(stdout.indexOf('\nUpgrade\n')).split('\n').slice(3, 11)).toEqual([
    `  + ${toFunctionSelector('minDeposit()')}()`,
    '  + migrate(address)',
    '  + sweep(address)',
    '  - initialize(address,address)',
    '  cap 5,000,000,000,000 → 0',
    '  feeBps 30 → 5,000,000,000,000',
    `  ${toFunctionSelector('minDeposit()')} absent → 30`,
    '  No change in 6 other getters.',
  ])
})

test('a vote for that upgrade has the same dangers, with no ABI either', async () => {
  const { id } = await propose(chain, dao.governor, harmfulActions(dao), MISLEADING)
  const { warnings, upgrades } = await check(action(dao.governor, 'castVote', [id, 1]))
  const [shift, open] = warnings
  expect(shift).toMatchObject({ kind: 'storageShift', severity: 'danger', later: '0' })
  expect(shifted(shift)).toEqual(selectors('feeBps()', 'cap()'))
  expect(open).toMatchObject({ kind: 'openFunction', severity: 'danger', data: { harm: 'anyToken', isAdded: true } })
  expect(upgrades).toMatchObject([{ address: dao.pool.address, after: dao.poolV2.address, later: '0' }])
})

test('an honest upgrade raises nothing, though values change and anyone may deposit or borrow', async () => {
  const { kinds, upgrades } = await check(upgradeOf(vault, honest, action(honest, 'start', [9n]).data))
  expect(kinds).toEqual([])
  const [{ added, removed, getters }] = upgrades
  expect([added.length, removed.length]).toEqual([9, 1])
  expect(getters).toContainEqual(expect.objectContaining({ name: 'version', before: '1', after: '2' }))
  expect(getters).toContainEqual(expect.objectContaining({ before: '7', after: '9' }))
})

test('an initialiser that is left open is found, unless a later call of the batch closes it', async () => {
  expect((await check(upgradeOf(vault, honest))).kinds).toEqual(['caution openFunction'])
  const start = action(chain.at(vault.address, honest.abi), 'start', [9n])
  expect((await check(upgradeOf(vault, honest), start)).kinds).toEqual([])
  const { warnings } = await check(upgradeOf(pool, dao.poolV2))
  expect(warnings.map(({ data }) => data.harm)).toContain('control')
})

test('a way in is found by trying it, whatever its name, in a function that was there before too', async () => {
  const { warnings } = await check(upgradeOf(vault, await chain.deploy(built.Backdoors, [dao.usd.address])))
  const found = warnings.map(({ severity, data }) => [data.selector, severity, data.harm, data.isAdded, data.token])
  const expected = [
    ['ping()', 'currency', true],
    ['sync()', 'token', true, dao.usd.address],
    ['refresh()', 'control', true],
    ['note(address)', 'setting', true],
    ['relay(address,bytes)', 'anyToken', true],
    ['upgradeToAndCall(address,bytes)', 'code', false],
  ].map(([signature, harm, isAdded, token]) => [toFunctionSelector(signature), 'danger', harm, isAdded, token])
  expect(found.sort()).toEqual(expected.sort())
})

test('a swap inside one slot and a moved mapping are shifts, and a variable that is carried over is none', async () => {
  const shuffled = await chain.deploy(built.Shuffled)
  const { warnings } = await check(upgradeOf(vault, shuffled, action(shuffled, 'move').data))
  expect(warnings.map(shifted)).toEqual([selectors('opensAt()', 'closesAt()', 'deposits(address)')])
})

test('code that is missing, has no upgrade function or refuses its upgrader is told', async () => {
  expect((await check(upgradeOf(vault, await chain.deploy(built.Final)))).kinds).toEqual(['danger notUpgradeable'])
  expect((await check(upgradeOf(vault, await chain.deploy(built.Stubborn)))).kinds).toEqual(['caution notUpgradeable'])
  const careless = await chain.deploy(built.CarelessProxy, [v1.address])
  expect((await check(action(careless, 'point', [carol]))).kinds).toEqual(['danger emptyImplementation'])
})

test('a Safe’s upgrade through a transparent proxy’s admin is compared once, and needs no upgrade function', async () => {
  const safe = await deployMultisig(chain, [alice, bob], 1)
  const proxy = await behind('TransparentUpgradeableProxy', [v1.address, safe.address, initialize()])
  const slot = '0xb53127684a568b3173ae13b9f8a6016e243e63b6e8ee1178d6a717850b5d6103'
  const word = await chain.client.getStorageAt({ address: proxy.address, slot })
  const admin = chain.at(getAddress(`0x${word.slice(-40)}`), openZeppelin('ProxyAdmin').abi)
  const bySafe = async (artifact) => {
    const { to, data } = action(admin, 'upgradeAndCall', [proxy.address, (await chain.deploy(artifact)).address, '0x'])
    return check(action(safe, 'execTransaction', safeExecutionArgs(alice, { to, data })))
  }
  expect(await bySafe(built.Final)).toMatchObject({ kinds: [], upgrades: [{ address: proxy.address }] })
  expect((await bySafe(built.Shuffled)).kinds).toEqual(['danger storageShift'])
})

test('a beacon is compared on one of its proxies, and says so when it finds none', async () => {
  const beacon = await chain.deploy(openZeppelin('UpgradeableBeacon'), [v1.address, alice])
  const upgrade = action(beacon, 'upgradeTo', [(await chain.deploy(built.Shuffled)).address])
  const alone = await check(upgrade)
  expect(alone.kinds).toEqual(['danger storageShift', 'caution unchecked'])
  expect(alone.warnings[1].text).toContain('No proxy of this beacon was found.')
  const proxy = await behind('BeaconProxy', [beacon.address, initialize()])
  const { kinds, upgrades } = await check(upgrade)
  expect(kinds).toEqual(['danger storageShift'])
  expect(upgrades[0].notes[0]).toContain(proxy.address)
  expect(upgrades[0].getters).toContainEqual(expect.objectContaining({ before: '100', after: '200' }))
})

test('an upgrade that cannot be compared is said to be unchecked', async () => {
  const { kinds, warnings, upgrades } = await check(action(await chain.deploy(built.FalseAlarm), 'announce'))
  expect([kinds, upgrades]).toEqual([['caution unchecked'], undefined])
  expect(warnings[0].text).toMatch(/^Not checked: what the upgrade of .* It is not a proxy or a beacon/)
})

test('with source, the layouts and the files are compared', async () => {
  const info = compileBuildInfo(['tests/contracts/Upgrades.sol'])
  async function withSource(name) {
    const { to, data } = upgradeOf(vault, await chain.deploy(built[name]))
    const abi = file('info.json', info)
    const { stdout, stderr } = await run('preview', to, data, '--from', alice, '--abi', abi, '--json')
    expect(stderr).toBeUndefined()
    const { warnings, upgrades } = JSON.parse(stdout)
    return { files: upgrades[0].files, collisions: warnings.filter(({ kind }) => kind === 'layoutCollision') }
  }
  const { files, collisions } = await withSource('Honest')
  expect(collisions).toEqual([])
  expect(files[0].hunks[0].lines).toContain('+    uint256 public bonus;')
  expect((await withSource('Shuffled')).collisions).toMatchObject([
    {
      severity: 'danger',
      text: expect.stringContaining('opensAt moves from slot 0 to slot 0, byte 8; closesAt moves'),
    },
  ])
})
