import { createRequire } from 'node:module'
import { concat, encodeFunctionData, pad, toFunctionSelector, zeroAddress, zeroHash } from 'viem'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { parseAbi } from '@/core/abi/serialization/parseAbi'
import { PROXY_SLOTS } from '@/core/chain/inspect/proxySlots'
import { controlTree } from '@/core/contract/control/controlTree'
import { findControl } from '@/core/contract/control/findControl'
import { connect } from '@/core/library/connect'
import { alice, bob, carol, contracts, dave, startChain } from '../../support/chain'
import { deployDao, deployPool, openZeppelin, role, TWO_DAYS } from '../../support/dao'
import { deployProxies, fixtures } from '../../support/identify'
import { startProxy } from '../../support/proxy'
import { deployMultisig, safeExecutionArgs } from '../../support/safe'

const require = createRequire(import.meta.url)
const built = contracts('tests/contracts/Controlled.sol')
const UNSURE = 'Not everything could be seen, so there may be an easier way.'
const ONE_KEY = '1 key can replace this code, with no delay.'

let chain, rpcProxy, network, dao

beforeAll(async () => {
  chain = await startChain()
  rpcProxy = await startProxy({ target: chain.url })
  network = await connect({ rpcUrl: rpcProxy.url })
  dao = await deployDao(chain, { proposers: ['safe'] })
})
afterEach(() => rpcProxy.clearFaults())
afterAll(() => Promise.all([rpcProxy.stop(), chain.stop()]))

const controlOf = ({ address }, options = {}) => findControl(network, { address, ...options })
const summaryOf = async (contract) => (await controlOf(contract)).summary
const unseenIn = ({ controllers }) => controllers.flatMap(({ unseen }) => unseen)
const poolOf = async (admin) => (await deployPool(chain, admin)).pool
const deployTimelock = (proposers, admin = zeroAddress) =>
  chain.deploy(openZeppelin('TimelockController'), [TWO_DAYS, proposers, [zeroAddress], admin])

async function holdersOf(contract, options = {}) {
  const [{ powers }] = (await controlOf(contract, options)).controllers
  return Object.fromEntries(powers.map(({ name, holders }) => [name, holders.map(({ address }) => address)]))
}

async function behindProxy(artifact, functionName, args = []) {
  const { address, abi } = await chain.deploy(artifact)
  const data = encodeFunctionData({ abi, functionName, args })
  return chain.at((await chain.deploy(openZeppelin('ERC1967Proxy'), [address, data])).address, abi)
}

/** A proxy whose implementation is set by hand, since some of these have nothing to initialise. */
async function proxyTo(artifact) {
  const pool = await poolOf(alice)
  const { address } = await chain.deploy(artifact)
  await chain.client.setStorageAt({ address: pool.address, index: PROXY_SLOTS.eip1967, value: pad(address) })
  return pool
}

async function asItself(safe, functionName, args) {
  const data = encodeFunctionData({ abi: safe.abi, functionName, args })
  await safe.write('execTransaction', safeExecutionArgs(alice, { to: safe.address, data }))
}

describe('from a pool down to keys', () => {
  test('a Safe that proposes to a timelock', async () => {
    const control = await controlOf(dao.pool)
    expect(control.summary).toBe('2 of 3 keys can replace this code, after 2 days.')
    expect(unseenIn(control)).toEqual([])
    const outline = ({ title, address, holds, canUpgrade, children }, indent = '') => [
      `${indent}${title} ${address} ${holds}${canUpgrade ? ' upgrades' : ''}`,
      ...children.flatMap((child) => outline(child, `${indent}  `)),
    ]
    expect(outline(controlTree(control))).toEqual([
      `Proxy ${dao.pool.address} `,
      `  Timelock ${dao.timelock.address} DEFAULT_ADMIN_ROLE,UPGRADER_ROLE upgrades`,
      `    Itself ${dao.timelock.address} DEFAULT_ADMIN_ROLE`,
      `    Safe ${dao.safe.address} CANCELLER_ROLE,PROPOSER_ROLE`,
      ...[alice, bob, carol].map((owner) => `      Key ${owner} Owner`),
      `  Key ${dave} PAUSER_ROLE`,
    ])
    expect(await summaryOf(dao.timelock)).toBe('2 of 3 keys can make this timelock act, after 2 days.')
    expect(await summaryOf(dao.safe)).toBe('2 of 3 keys can act as this Safe, with no delay.')
    expect(await summaryOf(dao.usd)).toBe('This code cannot be replaced. No owner or role holder was found.')
  })

  test('a governor is a way of its own', async () => {
    const timelock = await deployTimelock([dao.governor.address, dao.safe.address])
    expect(await summaryOf(await poolOf(timelock.address))).toBe(
      'A governor’s vote can replace this code, after 2 days. 2 of 3 keys can replace this code, after 2 days.',
    )
  })

  test('Compound’s timelock and governor', async () => {
    const compound = (name) => require(`@uniswap/governance/build/${name}.json`)
    const governor = await chain.deploy(compound('GovernorAlpha'), [alice, dao.token.address])
    const timelock = await chain.deploy(compound('Timelock'), [governor.address, 3n * 86_400n])
    expect(await summaryOf(await poolOf(timelock.address))).toBe(
      'A governor’s vote can replace this code, after 3 days.',
    )
  })
})

describe('the weakest path decides', () => {
  test('a key that can grant itself the upgrader’s role', async () => {
    const pool = await poolOf(alice)
    await pool.write('grantRole', [role('UPGRADER_ROLE'), dao.timelock.address])
    await pool.write('renounceRole', [role('UPGRADER_ROLE'), alice])
    expect(await summaryOf(pool)).toBe(ONE_KEY)
    expect((await holdersOf(pool)).UPGRADER_ROLE).toEqual([dao.timelock.address])
  })

  test('a timelock’s leftover admin waits, and a role of no known meaning does not', async () => {
    const timelock = await deployTimelock([dao.safe.address], alice)
    const pool = await poolOf(timelock.address)
    expect(await summaryOf(pool)).toBe('1 key can replace this code, after 2 days.')
    await timelock.write('grantRole', [role('BYPASSER_ROLE'), bob])
    expect(await summaryOf(pool)).toBe('1 of 2 keys can replace this code, with no delay.')
  })

  test('fewer keys with a delay, and more without, are both said', async () => {
    const pool = await poolOf(alice)
    for (const { address } of [dao.safe, await deployTimelock([dave])]) {
      await pool.write('grantRole', [role('UPGRADER_ROLE'), address])
    }
    for (const name of ['UPGRADER_ROLE', 'DEFAULT_ADMIN_ROLE']) await pool.write('renounceRole', [role(name), alice])
    expect(await summaryOf(pool)).toBe(
      '2 of 3 keys can replace this code, with no delay. 1 key can replace this code, after 2 days.',
    )
  })

  test('a key that sits in two Safes counts once', async () => {
    const inner = await deployMultisig(chain, [alice, bob], 1, '1.3.0')
    expect(await summaryOf(await poolOf((await deployMultisig(chain, [alice, inner.address], 2)).address))).toBe(
      ONE_KEY,
    )
  })

  test('a module needs no signatures, and a guard is listed', async () => {
    const safe = await deployMultisig(chain, [alice, bob], 1, '1.3.0')
    const guard = await chain.deploy(built.Agreeable)
    await asItself(safe, 'enableModule', [dao.usd.address])
    await asItself(safe, 'setGuard', [guard.address])
    await asItself(safe, 'changeThreshold', [2n])
    const control = await controlOf(safe)
    expect(control.summary).toBe(
      `Code whose rules are not known can act as this Safe, with no delay. 2 of 2 keys can act as this Safe, with no delay. ${UNSURE}`,
    )
    expect(control.paths[0].through).toEqual([{ kind: 'unknown', address: dao.usd.address }])
    expect(control.controllers[0].related).toContainEqual({ name: 'Guard', address: guard.address })
  })

  test('an EIP-7702 delegate can act without the key', async () => {
    const account = '0x7702770277027702770277027702770277027702'
    await chain.client.setCode({ address: account, bytecode: concat(['0xef0100', dao.usd.address]) })
    const control = await controlOf(await poolOf(account))
    expect(control.summary).toBe(
      `Code whose rules are not known can replace this code, with no delay. ${ONE_KEY} ${UNSURE}`,
    )
    expect(control.controllers[1]).toMatchObject({ kind: 'key', delegate: dao.usd.address })
  })
})

describe('proxies', () => {
  const readOwner = toFunctionSelector('owner()')
  const deployTransparent = ({ address }) =>
    chain.deploy(openZeppelin('TransparentUpgradeableProxy'), [address, alice, readOwner])

  test('transparent, of either age, and beacon', async () => {
    const owned = await chain.deploy(built.Owned, [bob])
    const transparent = await deployTransparent(owned)
    const beacon = await chain.deploy(openZeppelin('UpgradeableBeacon'), [owned.address, alice])
    const beaconProxy = await chain.deploy(openZeppelin('BeaconProxy'), [beacon.address, readOwner])
    const [admin] = (await holdersOf(transparent))['Proxy admin']
    const old = await chain.deploy(built.SlotAdminProxy, [owned.address, admin])
    await chain.at(admin, beacon.abi).write('transferOwnership', [dao.timelock.address])
    await beacon.write('transferOwnership', [dao.safe.address])
    expect(await summaryOf(transparent)).toBe('2 of 3 keys can replace this code, after 2 days.')
    expect(await summaryOf(old)).toBe('2 of 3 keys can replace this code, after 2 days.')
    expect(await summaryOf(beaconProxy)).toBe('2 of 3 keys can replace this code, with no delay.')
  })

  test.each(['a timelock', 'nobody'])('an immutable admin rules, though the slot names %s', async (named) => {
    const transparent = await deployTransparent(await chain.deploy(built.Owned, [bob]))
    const value = named === 'nobody' ? zeroHash : pad(dao.timelock.address)
    await chain.client.setStorageAt({ address: transparent.address, index: PROXY_SLOTS.admin, value })
    expect(await summaryOf(transparent)).toBe(ONE_KEY)
  })

  test('an admin does not hide that the implementation can upgrade too', async () => {
    const { transparent } = await deployProxies(chain)
    expect(await summaryOf(transparent)).toBe('Anyone can replace this code, with no delay.')
  })

  test('an admin that fails the trial is still counted', async () => {
    const pool = await poolOf(dao.timelock.address)
    await chain.client.setStorageAt({ address: pool.address, index: PROXY_SLOTS.admin, value: pad(dave) })
    expect(await summaryOf(pool)).toBe(`${ONE_KEY} ${UNSURE}`)
  })

  test('a diamond', async () => {
    const diamond = await chain.deploy(fixtures.Diamond)
    const { address, abi } = await chain.deploy(built.CutFacet)
    await diamond.write('cut', [address, abi.map(toFunctionSelector)])
    expect(await summaryOf(diamond)).toBe(ONE_KEY)
  })

  test('an upgrade that is open to anyone, and one whose upgrader is hidden', async () => {
    expect(await summaryOf(await proxyTo(built.Unguarded))).toBe('Anyone can replace this code, with no delay.')
    expect(await summaryOf(await proxyTo(built.Secretive))).toBe('Who can replace this code could not be seen.')
  })

  test('a contract that accepts every call proves nothing', async () => {
    const control = await controlOf(await proxyTo(built.Agreeable))
    expect(control.summary).toBe('Who can replace this code could not be seen.')
    expect(unseenIn(control)).toContain('It answers every call, so its getters prove nothing.')
  })

  test('a home-made proxy is never called fixed', async () => {
    const proxy = await chain.deploy(fixtures.SlotProxy, [pad('0x07'), dao.usd.address, pad('0x63'), zeroAddress])
    expect(await summaryOf(proxy)).toMatch(/^This code may be replaceable\./)
  })
})

describe('owners and roles', () => {
  test('a pending owner counts, and a renounced one does not', async () => {
    const owned = await chain.deploy(built.Owned, [alice])
    await owned.write('transferOwnership', [bob])
    expect(await holdersOf(owned)).toEqual({ Owner: [alice], 'Pending owner': [bob] })
    await owned.write('renounceOwnership')
    expect(await summaryOf(owned)).toBe('This code cannot be replaced. No owner or role holder was found.')
  })

  test('enumerable roles need no logs, and take their names from their getters', async () => {
    const listed = await chain.deploy(built.Listed)
    const harvester = await listed.read('HARVESTER_ROLE')
    await listed.write('grantRole', [harvester, bob])
    await listed.write('grantRole', [role('KEEPER_ROLE'), carol])
    await listed.write('setRoleAdmin', [harvester, role('KEEPER_ROLE')])
    rpcProxy.faults.allow = (method) => method !== 'eth_getLogs'
    expect(await holdersOf(listed, { abiOf: () => parseAbi(listed.abi).abi })).toEqual({
      DEFAULT_ADMIN_ROLE: [alice],
      HARVESTER_ROLE: [bob],
      KEEPER_ROLE: [carol],
    })
  })

  test('default-admin rules', async () => {
    const ruled = await chain.deploy(built.Ruled)
    await ruled.write('beginDefaultAdminTransfer', [bob])
    expect(await holdersOf(ruled)).toMatchObject({ DEFAULT_ADMIN_ROLE: [alice], 'Pending default admin': [bob] })
    expect((await controlOf(ruled)).controllers[0].notes[0]).toBe('A change of the default admin takes 3 days.')
  })

  test('an AccessManager counts only the roles that can upgrade, each with its delay', async () => {
    const manager = await chain.deploy(openZeppelin('AccessManager'), [alice])
    const managed = await behindProxy(built.Managed, 'initialize', [manager.address])
    const assign = (signature, id) =>
      manager.write('setTargetFunctionRole', [managed.address, [toFunctionSelector(signature)], id])
    await assign('upgradeToAndCall(address,bytes)', 7n)
    await assign('mint()', 2n ** 64n - 1n)
    await manager.write('grantRole', [7n, bob, 3600])
    await manager.write('grantRole', [7n, carol, 0])
    await manager.write('revokeRole', [7n, carol])
    await manager.write('grantRole', [0n, dao.safe.address, 60])
    await manager.write('renounceRole', [0n, alice])
    expect(await summaryOf(managed)).toBe(
      '2 of 3 keys can replace this code, after 1 minute. 1 key can replace this code, after 1 hour.',
    )
  })

  test('Solady’s two kinds of role', async () => {
    const [bits, lists] = [await chain.deploy(built.RoleBits), await chain.deploy(built.RoleLists)]
    await bits.write('grantRoles', [bob, 0b101n])
    await bits.write('revokeRoles', [bob, 0b001n])
    await lists.write('setRole', [carol, BigInt(role('MINTER_ROLE')), true])
    expect(await holdersOf(bits)).toEqual({ Owner: [alice], 'Role 2': [bob] })
    expect(await holdersOf(lists)).toEqual({ Owner: [alice], MINTER_ROLE: [carol] })
  })

  test.each([
    [false, [bob, alice], []],
    [true, [bob], ['There may be more wards. Its constructor may have named one without a log.']],
  ])('wards, in an old contract: %s', async (isOld, holders, unseen) => {
    const warded = await chain.deploy(built.Warded, [isOld])
    for (const account of [bob, carol]) await warded.write('rely', [account])
    await warded.write('deny', [carol])
    expect(await holdersOf(warded)).toEqual({ Ward: holders })
    expect(unseenIn(await controlOf(warded))).toEqual(unseen)
  })
})

describe('limits', () => {
  test('a cycle ends, and gives nobody control', async () => {
    const ProxyAdmin = openZeppelin('ProxyAdmin')
    const first = await chain.deploy(ProxyAdmin, [alice])
    await first.write('transferOwnership', [(await chain.deploy(ProxyAdmin, [first.address])).address])
    expect(await summaryOf(await poolOf(first.address))).toBe('Nobody was found who can replace this code.')
  })

  test('a long chain stops, and says so', async () => {
    let owner = alice
    for (let link = 0; link < 9; link++) owner = (await chain.deploy(openZeppelin('ProxyAdmin'), [owner])).address
    const control = await controlOf(await poolOf(owner))
    expect(unseenIn(control)).toEqual(['It was not read, since it is more than 8 steps away.'])
    expect(control.summary).toBe(`Code whose rules are not known can replace this code, with no delay. ${UNSURE}`)
  })

  test.each([
    ['refuses logs', { allow: (method) => method !== 'eth_getLogs' }, /No logs were read/],
    ['has dropped old logs', { historyFrom: 20 }, /The logs of \d+ of \d+ blocks were not read/],
    ['gives no logs', { intercept: ({ method }) => method === 'eth_getLogs' && { result: [] } }, /gave no log/],
  ])('an RPC that %s never reads as nobody', async (_, faults, cause) => {
    Object.assign(rpcProxy.faults, faults)
    const control = await controlOf(dao.pool)
    expect(control.summary).toBe('Who can replace this code could not be seen.')
    expect(unseenIn(control)[0]).toMatch(cause)
  })

  test('an RPC that caps ranges is asked in pieces, up to a limit', async () => {
    rpcProxy.faults.rangeCap = 40
    expect(await summaryOf(dao.pool)).toBe('2 of 3 keys can replace this code, after 2 days.')
    const pool = await poolOf(alice)
    await chain.client.mine({ blocks: 220 })
    rpcProxy.faults.rangeCap = 1
    expect(unseenIn(await controlOf(pool))[0]).toMatch(/would take too long/)
  })

  test('a holder that cannot be read is said to be so, and the address itself is an error', async () => {
    const failOn = ({ address }) => {
      const fails = ({ params }) => params[0]?.to === address && { error: { code: -32000, message: 'disk error' } }
      rpcProxy.faults.intercept = fails
    }
    failOn(dao.safe)
    const control = await controlOf(dao.pool)
    expect(control.summary).toBe(`Code whose rules are not known can replace this code, after 2 days. ${UNSURE}`)
    expect(unseenIn(control)).toEqual(['It could not be read. disk error'])
    failOn(dao.pool)
    await expect(controlOf(dao.pool)).rejects.toThrow('disk error')
  })
})
