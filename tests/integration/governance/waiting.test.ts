import { createRequire } from 'node:module'
import {
  getContractAddress,
  maxUint256,
  pad,
  parseAbi,
  parseEther,
  toFunctionSelector,
  zeroAddress,
  zeroHash,
} from 'viem'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { titleOf } from '@/core/contract/governance/describeWaiting'
import { fetchGovernance } from '@/core/contract/governance/fetchGovernance'
import { mayGovern } from '@/core/contract/governance/mayGovern'
import { Fork } from '@/core/evm/fork/fork'
import { connect } from '@/core/library/connect'
import { alice, bob, carol, contracts, startChain } from '../../support/chain'
import { deployDao, openZeppelin, role, TWO_DAYS } from '../../support/dao'
import { action, lists, MISLEADING } from '../../support/proposals'
import { startProxy } from '../../support/proxy'
import { driveGovernance } from '../../support/waiting'

const require = createRequire(import.meta.url)
const { Assembly, Dao4 } = contracts('tests/contracts/Governors.sol')
const uniswap = (name) => require(`@uniswap/governance/build/${name}.json`)
const VOTES = ['Vote for', 'Vote against', 'Abstain']
let chain
let proxy
let network
let dao

beforeAll(async () => {
  chain = await startChain()
  proxy = await startProxy({ target: chain.url })
  dao = await deployDao(chain)
  network = await connect({ rpcUrl: proxy.url })
}, 120_000)
afterEach(() => proxy.clearFaults())
afterAll(() => Promise.all([proxy.stop(), chain.stop()]))

const drive = (contract) => driveGovernance(chain, network, contract)
const mine = (blocks) => chain.client.mine({ blocks })
const approval = (amount = maxUint256) => action(dao.usd, 'approve', [bob, amount])
const allowanceOf = ({ address }) => dao.usd.read('allowance', [address, bob])
const deployTimelock = () => chain.deploy(openZeppelin('TimelockController'), [60n, [alice], [zeroAddress], alice])

test('only a contract with a governor’s or a timelock’s functions is asked, and only its answers make it one', async () => {
  const has = (signature) => mayGovern({ functions: [{ selector: toFunctionSelector(signature) }] })
  const signatures = [
    'castVote(uint256,uint8)',
    'castVote(uint256,bool)',
    'scheduleBatch(address[],uint256[],bytes[],bytes32,bytes32,uint256)',
    'queueTransaction(address,uint256,string,bytes,uint256)',
    'executeNextTx(address,uint256,bytes,uint8)',
  ]
  expect([...signatures, 'transfer(address,uint256)'].filter(has)).toEqual(signatures)
  expect(await fetchGovernance(network, dao.pool.address)).toBeUndefined()
})

test('a proposal is listed in blocks at each state, with the step that moves it on', async () => {
  const page = drive(dao.governor)
  expect((await page.list()).summary).toBe('This governor has no open proposals.')
  await page.submit([approval(1n)], { description: 'Nobody votes' })
  await mine(302)
  await page.submit([approval()], { description: MISLEADING })
  const opens = (await chain.client.getBlockNumber()) + 2n
  const { rows, summary } = await page.list()
  expect(summary).toBe('This governor has 1 open proposal.')
  expect(rows).toMatchObject([{ state: 'Pending', labels: [] }])
  expect(rows[0].time).toContain(`Voting opens at block ${opens}, in 2 blocks`)
  expect(titleOf(rows[0])).toBe('Pay the auditors')
  expect(await page.review()).toMatchObject({ kinds: ['unlimitedApproval'], executor: dao.timelock.address })

  await mine(2)
  expect((await page.list()).rows).toMatchObject([{ state: 'Active', labels: VOTES }])
  await page.take('Vote for')
  await mine(Number((await page.list()).rows[0].time.match(/in (\d+) blocks/)[1]) - 1)
  expect((await page.list()).states).toEqual(['Active'])
  await mine(1)
  await page.take('Queue in the timelock')
  expect((await page.list()).rows).toMatchObject([{ state: 'Queued', isDue: false }])
  expect((await drive(dao.timelock).list()).rows).toMatchObject([{ state: 'Waiting', labels: ['Execute'] }])
  await page.wait(TWO_DAYS)
  await page.take('Execute')
  expect(await page.list()).toMatchObject({ states: ['Executed'], summary: 'This governor has no open proposals.' })
  expect(await allowanceOf(dao.timelock)).toBe(maxUint256)
})

test('each button casts its own vote, and a governor with a clock in seconds and no timelock executes at once', async () => {
  const governor = await chain.deploy(Assembly)
  const page = drive(governor)
  for (const label of VOTES) await page.submit([approval()], { description: label })
  await page.wait(5)
  expect((await page.list()).rows[0].time).toMatch(/^Voting closes on 20.* UTC, in (1 day|23 hours 59 minutes)\.$/)
  for (const [at, label] of VOTES.toReversed().entries()) await page.take(label, at)
  const tallies = await Promise.all([1n, 2n, 3n].map((id) => governor.read('proposalVotes', [id])))
  expect(tallies.map((each) => each.join())).toEqual(['0,1,0', '1,0,0', '0,0,1'])
  await page.wait(86_400)
  expect((await page.list()).states).toEqual(['Defeated', 'Defeated', 'Succeeded'])
  await page.take('Execute', 2)
  expect(await allowanceOf(governor)).toBe(maxUint256)
})

test('OpenZeppelin’s 4 goes from proposed to executed', async () => {
  const artifact = require('@openzeppelin/contracts-v4/build/contracts/TimelockController.json')
  const timelock = await chain.deploy(artifact, [60n, [], [zeroAddress], alice])
  const governor = await chain.deploy(Dao4, [timelock.address])
  await timelock.write('grantRole', [role('PROPOSER_ROLE'), governor.address])
  const page = drive(governor)
  await page.submit([approval()])
  await mine(2)
  await page.take('Vote for')
  await mine(10)
  await page.take('Queue in the timelock')
  await page.wait(60)
  await page.take('Execute')
  expect(await allowanceOf(timelock)).toBe(maxUint256)
})

test('Uniswap’s Alpha has two votes, and its execution pays what the actions send', async () => {
  const { timestamp } = await chain.client.getBlock()
  const uni = await chain.deploy(uniswap('Uni'), [alice, alice, timestamp + TWO_DAYS])
  await uni.write('delegate', [alice])
  const nonce = BigInt(await chain.client.getTransactionCount({ address: alice })) + 1n
  const timelock = await chain.deploy(uniswap('Timelock'), [getContractAddress({ from: alice, nonce }), TWO_DAYS])
  const governor = await chain.deploy(uniswap('GovernorAlpha'), [timelock.address, uni.address])
  const actions = [approval(), { to: carol, value: parseEther('1'), data: '0x' }]
  await drive(governor).submit(actions)
  await mine(2)
  expect((await drive(governor).list()).rows).toMatchObject([{ labels: VOTES.slice(0, 2), proposal: { actions } }])
  await drive(governor).take('Vote for')

  // Its vote lasts 40,320 blocks, which a rehearsal skips at once.
  const fork = await Fork.start({ chainId: 31337, upstream: network.rpc })
  const page = driveGovernance(chain, { ...network, rpc: fork }, governor)
  for (const advance of [() => fork.advanceBlocks(40_320n, 12), () => fork.advanceTime(TWO_DAYS)]) {
    await advance()
    const [{ data, value }] = (await page.list()).rows[0].steps
    await fork.request('eth_sendTransaction', [{ from: alice, to: governor.address, data, value }])
  }
  expect((await page.list()).states).toEqual(['Executed'])
})

test('the same calls cannot be scheduled twice at once, but can be again once they have run', async () => {
  const timelock = await deployTimelock()
  const page = drive(timelock)
  const schedule = () => page.submit([approval(), approval(5n)], { delay: 600n })
  await schedule()
  await expect(schedule()).rejects.toThrow()
  const [{ readyAt, time }] = (await page.list()).rows
  expect(time).toMatch(/^It can be executed from 20.* UTC, in 10 minutes\.$/)
  expect(await page.review()).toMatchObject({ earliest: readyAt, actions: { length: 2 }, previews: { length: 1 } })
  await page.wait(600)
  await page.take('Execute')
  expect(await allowanceOf(timelock)).toBe(5n)

  await schedule()
  const { rows, states } = await page.list()
  expect(states).toEqual(['Waiting', 'Executed'])
  await timelock.write('schedule', [...lists([approval()]).flat(), rows[0].id, pad('0x07'), 60n])
  await page.wait(60)
  expect((await page.list()).rows[0]).toMatchObject({ state: 'Waiting', time: expect.stringContaining('has to wait') })
  await timelock.write('cancel', [rows[0].id])
  expect((await page.list()).states).toEqual(['Waiting', 'Cancelled', 'Executed'])
})

test('Compound’s timelock takes one call, which expires', async () => {
  const timelock = await chain.deploy(uniswap('Timelock'), [alice, TWO_DAYS])
  const page = drive(timelock)
  const terms = { delay: TWO_DAYS + 600n }
  await expect(page.submit([approval(), approval(1n)], terms)).rejects.toThrow('takes one call at a time')
  await page.submit([approval(1n)], terms)
  await page.submit([approval()], terms)
  expect((await page.review()).kinds).toEqual(['unlimitedApproval'])
  await page.wait(TWO_DAYS + 900n)
  await page.take('Execute')
  expect(await allowanceOf(timelock)).toBe(maxUint256)
  await page.wait(await timelock.read('GRACE_PERIOD'))
  expect((await page.list()).rows).toMatchObject([{ state: 'No longer waiting' }, { state: 'Expired', labels: [] }])
  expect((await drive(timelock).list()).summary).toBe('This timelock has no scheduled operations.')
})

test('a scan that is refused or cancelled never reads as “none”, and goes on only when asked', async () => {
  const timelock = await deployTimelock()
  await timelock.write('scheduleBatch', [...lists([approval()]), zeroHash, zeroHash, 60n])
  const page = drive(timelock)
  const INCOMPLETE = 'This list is incomplete, so there may be scheduled operations that were not found.'
  proxy.faults.allow = (method) => method !== 'eth_getLogs'
  expect((await page.list()).summary).toBe(INCOMPLETE)
  expect((await drive(dao.governor).list()).summary).toContain('there may be open proposals')
  proxy.clearFaults()
  const ownEvent = parseAbi(['event ProposalCreated(uint256 indexed id, bytes data)'])
  expect((await drive({ ...dao.governor, abi: ownEvent }).list()).summary).toContain('there may be open proposals')

  const cancelled = await page.list({ scansRest: true, stop: AbortSignal.abort() })
  expect(cancelled.summary).toBe(INCOMPLETE)
  expect(cancelled.gap).toMatch(/^The logs of blocks 0–\d+ were not read. You cancelled the scan.$/)
  await page.submit([approval(1n)], { delay: 60n })
  expect((await page.list()).summary).toBe(
    'This list is incomplete. There may be more than the 1 scheduled operation found.',
  )
  expect((await page.list({ scansRest: true })).summary).toBe('This timelock has 2 scheduled operations.')
})

test('a log with other actions than its id stands for is not shown as the proposal, and a reset chain is scanned anew', async () => {
  const governor = await chain.deploy(Assembly)
  const snapshot = await chain.client.snapshot()
  const page = drive(governor)
  await mine(1)
  await page.list()
  await chain.client.revert({ id: snapshot })
  await page.submit([approval()])
  await mine(2)
  expect((await page.list()).rows).toHaveLength(1)

  proxy.faults.intercept = async ({ method }, forward) => {
    if (method !== 'eth_getLogs') return undefined
    const { result } = await forward()
    return { result: result.map((log) => ({ ...log, data: log.data.replace('f'.repeat(64), '0'.repeat(64)) })) }
  }
  expect(await drive(governor).review()).toMatchObject({ kinds: ['actionsUnknown'], actions: [] })
})
