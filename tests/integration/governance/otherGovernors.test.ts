import { createRequire } from 'node:module'
import { encodeAbiParameters, getContractAddress, maxUint256, parseEther, zeroAddress, zeroHash } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { connect } from '@/core/library/connect'
import { alice, bob, contracts, startChain } from '../../support/chain'
import { openZeppelin, role, scenario, TWO_DAYS } from '../../support/dao'
import { action, callOf, lists, pass, propose, shownAndMined, waitUntil } from '../../support/proposals'
import { reviewCall } from '../../support/review'

const require = createRequire(import.meta.url)
const { Assembly, Dao4, Messenger } = contracts('tests/contracts/Governors.sol')
const uniswap = (name) => require(`@uniswap/governance/build/${name}.json`)
let chain
let network
let usd

beforeAll(async () => {
  chain = await startChain()
  usd = await chain.deploy(scenario().Usd)
  network = await connect({ rpcUrl: chain.url })
}, 120_000)
afterAll(() => chain.stop())

const review = (contract, name, args) => reviewCall(network, callOf(contract, name, args))
const approval = () => action(usd, 'approve', [bob, maxUint256])
const UNLIMITED = [{ kind: 'unlimitedApproval', severity: 'danger', later: 0 }]

async function expectAsShown({ later }, receipt, ...machinery) {
  const [shown, mined] = shownAndMined(later[0], await receipt, ...machinery)
  expect(shown).not.toEqual([])
  expect(shown).toEqual(mined)
}

test('OpenZeppelin’s 4 is followed through its timelock, with a call that only governance may make', async () => {
  const artifact = require('@openzeppelin/contracts-v4/build/contracts/TimelockController.json')
  const timelock = await chain.deploy(artifact, [TWO_DAYS, [], [], alice])
  const governor = await chain.deploy(Dao4, [timelock.address])
  for (const name of ['PROPOSER_ROLE', 'EXECUTOR_ROLE'])
    await timelock.write('grantRole', [role(name), governor.address])
  const { to, data } = action(usd, 'approve', [bob, 1n])
  const { id, args } = await propose(chain, governor, [approval(), action(governor, 'relay', [to, 0n, data])], 'Old')
  const vote = await review(governor, 'castVote', [id, 1])
  expect(vote.warnings).toMatchObject(UNLIMITED)
  await pass(chain, governor, id)
  await governor.write('queue', args)
  await waitUntil(chain, await governor.read('proposalEta', [id]))
  await expectAsShown(vote, governor.write('execute', args), governor)
})

test('a governor with no timelock, numbered ids and a clock in seconds makes the calls itself', async () => {
  const governor = await chain.deploy(Assembly)
  const { to, data } = action(usd, 'approve', [bob, 1n])
  const actions = [action(governor, 'relay', [to, 0n, data]), approval()]
  const { id, args } = await propose(chain, governor, actions, 'First')
  await chain.client.increaseTime({ seconds: 5 })
  await chain.client.mine({ blocks: 1 })
  const vote = await review(governor, 'castVote', [id, 1])
  const earliest = (await governor.read('proposalDeadline', [id])) + 1n
  expect(id).toBe(1n)
  expect(vote.warnings).toMatchObject(UNLIMITED)
  expect(vote.later).toMatchObject([
    { executor: governor.address, earliest, description: 'First', previews: [{ action: 0 }, { action: 1 }] },
  ])
  await governor.write('castVote', [id, 1])
  await waitUntil(chain, earliest)
  await expectAsShown(vote, governor.write('execute', args), governor)
})

test('Compound’s timelock runs a signature with its arguments, at its time', async () => {
  const timelock = await chain.deploy(uniswap('Timelock'), [alice, TWO_DAYS])
  const eta = (await chain.client.getBlock()).timestamp + TWO_DAYS + 600n
  const args = [usd.address, 0n, 'approve(address,uint256)', `0x${approval().data.slice(10)}`, eta]
  const queueing = await review(timelock, 'queueTransaction', args)
  expect(queueing.warnings).toMatchObject(UNLIMITED)
  expect(queueing.later[0].earliest).toBe(eta)
  await timelock.write('queueTransaction', args)
  await waitUntil(chain, eta)
  await expectAsShown(queueing, timelock.write('executeTransaction', args), timelock)
})

test('Uniswap’s Alpha gives its actions from storage, and its executor supplies their currency', async () => {
  const { timestamp } = await chain.client.getBlock()
  const uni = await chain.deploy(uniswap('Uni'), [alice, alice, timestamp + TWO_DAYS])
  await uni.write('delegate', [alice])
  const nonce = BigInt(await chain.client.getTransactionCount({ address: alice })) + 1n
  const timelock = await chain.deploy(uniswap('Timelock'), [getContractAddress({ from: alice, nonce }), TWO_DAYS])
  const governor = await chain.deploy(uniswap('GovernorAlpha'), [timelock.address, uni.address])
  const allowance = encodeAbiParameters([{ type: 'address' }, { type: 'uint256' }], [bob, maxUint256])
  const args = [[usd.address, bob], [0n, parseEther('1')], ['approve(address,uint256)', ''], [allowance, '0x'], 'Alpha']
  expect((await review(governor, 'propose', args)).warnings).toMatchObject(UNLIMITED)
  await governor.write('propose', args)
  await chain.client.mine({ blocks: 2 })
  const vote = await review(governor, 'castVote', [1n, true])
  expect(vote.warnings).toMatchObject(UNLIMITED)
  expect(vote.later).toMatchObject([{ executor: timelock.address, description: 'Alpha', assumptions: { length: 3 } }])
  expect((await review(governor, 'castVote', [1n, false])).warnings).toEqual([])
})

test('a schedule that only the run reveals is followed, and a later action can be one too', async () => {
  const messenger = await chain.deploy(Messenger)
  const timelock = await chain.deploy(openZeppelin('TimelockController'), [
    60n,
    [messenger.address],
    [zeroAddress],
    alice,
  ])
  const { data } = action(timelock, 'scheduleBatch', [...lists([approval()]), zeroHash, zeroHash, 60n])
  const { warnings, later } = await review(messenger, 'deliver', [data, timelock.address])
  expect(warnings).toMatchObject(UNLIMITED)
  expect(later).toMatchObject([{ executor: timelock.address }])

  const delivery = action(messenger, 'deliver', [data, timelock.address])
  const proposal = await review(await chain.deploy(Assembly), 'propose', [...lists([delivery]), ''])
  expect(proposal.warnings).toMatchObject([{ kind: 'unlimitedApproval', later: 1 }])
})
