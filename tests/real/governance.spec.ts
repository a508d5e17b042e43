import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { maxUint256, parseEther } from 'viem'
import { checkHref } from '../../src/core/formats/requests/checkLink'
import { alice, bob, carol } from '../support/chain'
import { field, press } from '../support/controls'
import { scenario, TWO_DAYS } from '../support/dao'
import { expect, test } from '../support/fixtures'
import { action, USDC, waitUntil } from '../support/proposals'
import { openQueue } from '../support/queue'
import { deployMultisig, executeWithKeys } from '../support/safe'
import { toJson } from '../support/signing'

const require = createRequire(import.meta.url)
const COMMAND = fileURLToPath(new URL('../../dist-cli/callboard.js', import.meta.url))
const venus = (name) =>
  require(`@venusprotocol/governance-contracts/artifacts/contracts/Governance/${name}.sol/${name}.json`)
const zodiac = (path) => require(join(dirname(require.resolve('@gnosis.pm/zodiac')), path))

async function check(chain, contract, name, args) {
  const link = checkHref(31337, toJson({ from: alice, ...action(contract, name, args) }))
  const argv = [COMMAND, 'check', '--rpc-url', chain.url, link, '--json']
  const { stdout } = await promisify(execFile)(process.execPath, argv)
  const review = JSON.parse(stdout)
  return { ...review, kinds: review.warnings.map(({ kind }) => kind) }
}

async function wait(chain, seconds) {
  await chain.client.increaseTime({ seconds: Number(seconds) })
  await chain.client.mine({ blocks: 1 })
}

/** Queues an approval for bob, and opens the form that has `target` make it. */
async function queueFor(app, target, usd) {
  await app.open(usd)
  await app.connect()
  await app.fill('approve(address,uint256)', { spender: bob, value: 7 }, 'Add to queue')
  await press(await openQueue(app.page), 'Propose or schedule')
  const panel = app.region('Propose or schedule')
  await panel.getByLabel('Governor or timelock', { exact: true }).fill(target.address)
  return panel
}

async function take(region, label) {
  await press(region, label)
  await expect(region.getByRole('group', { name: label, exact: true })).toContainText('Confirmed')
}

test('a proposal to Venus’s Bravo is shown as its own type’s timelock will run it', async ({ app, chain }) => {
  const usd = await chain.deploy(scenario().Usd)
  const { timestamp } = await chain.client.getBlock()
  const votes = await chain.deploy(require('@uniswap/governance/build/Uni.json'), [alice, alice, timestamp + TWO_DAYS])
  await votes.write('delegate', [alice])
  const governor = await chain.deploy(venus('GovernorBravoDelegate'))
  // Only its proxy's constructor sets the admin, which is the first slot.
  await chain.client.setStorageAt({
    address: governor.address,
    index: 0,
    value: `0x${alice.slice(2).padStart(64, '0')}`,
  })
  const timelocks = []
  for (const delay of [TWO_DAYS, 21_600n, 3600n]) {
    const timelock = await chain.deploy(venus('Timelock'), [alice, delay])
    await chain.client.impersonateAccount(timelock)
    await chain.client.setBalance({ address: timelock.address, value: parseEther('1') })
    await timelock.write('setPendingAdmin', [governor.address], { account: timelock.address })
    timelocks.push(timelock)
  }
  const config = { votingDelay: 1n, votingPeriod: 3600n, proposalThreshold: parseEther('150000') }
  await governor.write('initialize', [
    votes.address,
    [config, config, config],
    timelocks.map(({ address }) => address),
    alice,
  ])
  // The governor that it succeeds answers 1 to `proposalCount()`.
  await chain.client.setCode({ address: carol, bytecode: '0x60015f5260205ff3' })
  await governor.write('_initiate', [carol])
  const executor = timelocks[1].address
  await usd.write('transfer', [executor, 900_000n * USDC])

  const calldatas = [
    `0x${action(usd, 'transfer', [bob, 900_000n * USDC]).data.slice(10)}`,
    action(usd, 'approve', [bob, maxUint256]).data,
  ]
  const args = [[usd.address, usd.address], [0n, 0n], ['transfer(address,uint256)', ''], calldatas, 'Pay 9,000', 1]
  async function expectExposed(name, given) {
    const { kinds, later } = await check(chain, governor, name, given)
    expect(kinds).toEqual(['unlimitedApproval'])
    expect(later).toMatchObject([{ executor, description: 'Pay 9,000', previews: { length: 2 } }])
    expect(JSON.stringify(later[0].previews[0])).toContain('900,000 USDC')
    await governor.write(name, given)
  }
  await expectExposed('propose', args)
  await chain.client.mine({ blocks: 2 })
  expect((await check(chain, governor, 'castVote', [2n, 2])).kinds).toEqual([])
  await expectExposed('castVote', [2n, 1])
  await chain.client.mine({ blocks: 3600 })
  await expectExposed('queue', [2n])
  await waitUntil(chain, (await governor.read('proposals', [2n]))[2])
  await chain.client.mine({ blocks: 1 })
  expect((await check(chain, governor, 'execute', [2n])).items).toHaveLength(2)
  await governor.write('execute', [2n])
  expect(await usd.read('balanceOf', [bob])).toBe(900_000n * USDC)
  expect(await usd.read('allowance', [executor, bob])).toBe(maxUint256)

  // The queue and the governor's page take a second proposal to its vote.
  const panel = await queueFor(app, governor, usd)
  await field(panel, 'Description').fill('Lower the allowance')
  await panel.getByLabel('Proposal type', { exact: true }).fill('1')
  await press(panel, 'Propose')
  await expect(panel).toContainText('The calls have not run yet.')
  await chain.client.mine({ blocks: 2 })
  await app.open(governor)
  const proposals = app.region('Proposals')
  await proposals.getByRole('button', { name: /Lower the allowance/ }).click()
  await expect(app.region('When this executes')).toContainText(executor)
  await take(proposals, 'Vote for')
  expect(await governor.read('getReceipt', [3n, alice])).toMatchObject({ hasVoted: true, support: 1 })
})

test('a call queued in Zodiac’s Delay is shown as the Safe will make it', async ({ app, chain }) => {
  const safe = await deployMultisig(chain, [alice, bob], 2)
  // The package's creation code ends in the five arguments of its master copy.
  const artifact = { abi: zodiac('abi/Delay.json'), bytecode: zodiac('initData/Delay.js').initCode.slice(0, -5 * 64) }
  const delay = await chain.deploy(artifact, [alice, safe.address, safe.address, TWO_DAYS, 0n])
  await delay.write('enableModule', [alice])
  await executeWithKeys(safe, action(safe, 'enableModule', [delay.address]))
  const queueing = (args) => check(chain, delay, 'execTransactionFromModule', args)

  const payment = await queueing([carol, parseEther('1'), '0x', 0])
  expect(payment.kinds).toEqual([])
  expect(payment.summary).toContain('with a delay of 2 days')
  expect(payment.later).toMatchObject([{ executor: safe.address, actions: [`It sends 1 ETH to ${carol}.`] }])
  expect((await queueing([carol, parseEther('11'), '0x', 0])).kinds).toEqual(['failsLater'])
  expect((await queueing([delay.address, 0n, action(delay, 'txNonce').data, 1])).kinds).toEqual(['delegatecall'])

  const takeover = [safe.address, 0n, action(safe, 'enableModule', [carol]).data, 0]
  const { warnings } = await queueing(takeover)
  expect(warnings).toMatchObject([{ kind: 'safeChange', severity: 'danger', later: '0', data: { setting: 'modules' } }])
  await delay.write('execTransactionFromModule', takeover)
  await wait(chain, TWO_DAYS)
  expect((await check(chain, delay, 'executeNextTx', takeover)).kinds).toEqual(['safeChange'])
  await delay.write('executeNextTx', takeover)
  expect(await safe.read('isModuleEnabled', [carol])).toBe(true)

  // The module's page lists its calls in their order, and offers only the next.
  const usd = await chain.deploy(scenario().Usd)
  await delay.write('setTxExpiration', [3600n])
  const panel = await queueFor(app, delay, usd)
  await press(panel, 'Schedule')
  await expect(panel).toContainText('The calls have not run yet.')
  await delay.write('execTransactionFromModule', [carol, 1n, '0x', 0])
  await wait(chain, TWO_DAYS)
  await app.open(delay)
  const scheduled = app.region('Scheduled calls')
  const rows = scheduled.getByRole('button', { name: /^Call \d/ })
  await expect(rows).toHaveText([/Ready.*It expires on/, /Waiting.*the calls before it/])
  await rows.first().click()
  await expect(app.region('When this executes')).toContainText(safe.address)
  await take(scheduled, 'Execute')
  expect(await usd.read('allowance', [safe.address, bob])).toBe(7n)
  await wait(chain, 3600)
  await expect(rows).toHaveText([/No longer waiting/, /Expired/])
  await rows.last().click()
  await take(scheduled, 'Skip expired calls')
  await expect(scheduled).toContainText('This module has no waiting calls.')
})
