import { maxUint256, pad, zeroHash } from 'viem'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { checkHref } from '@/core/formats/requests/checkLink'
import { connect } from '@/core/library/connect'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, carol, dave, startChain } from '../../support/chain'
import { deployDao, openZeppelin, role, TWO_DAYS } from '../../support/dao'
import {
  action,
  callOf,
  harmfulActions,
  lists,
  MISLEADING,
  pass,
  propose,
  shownAndMined,
  USDC,
  waitUntil,
} from '../../support/proposals'
import { reviewCall, reviewCalls } from '../../support/review'
import { toJson } from '../../support/signing'

let chain
let dao
let network
let snapshot

beforeAll(async () => {
  chain = await startChain()
  dao = await deployDao(chain, { proposers: ['governor', 'safe'] })
  snapshot = await chain.client.snapshot()
  network = await connect({ rpcUrl: chain.url })
}, 120_000)
afterEach(async () => {
  await chain.client.revert({ id: snapshot })
  snapshot = await chain.client.snapshot()
})
afterAll(() => chain.stop())

const review = (contract, name, args) => reviewCall(network, callOf(contract, name, args))
const proposing = (actions, description = 'A proposal') =>
  review(dao.governor, 'propose', [...lists(actions), description])
const grant = () => [action(dao.usd, 'transfer', [bob, 9000n * USDC])]
const gainOf = ({ previews }, account) =>
  previews.flatMap(({ previewed }) => previewed.trace.balances.changes).find(({ holder }) => holder === account)?.amount

async function check(input, ...flags) {
  const link = checkHref(31337, toJson(input))
  const { stdout } = await runSubcommand('check', ['--rpc-url', chain.url, link, '--json', ...flags])
  return JSON.parse(stdout)
}

function expectExposed({ warnings, later }) {
  expect(warnings.map(({ kind, severity, later }) => [kind, severity, later])).toEqual(
    expect.arrayContaining([
      ['roleChange', 'danger', 0],
      ['controlChange', 'caution', 0],
    ]),
  )
  expect(warnings.filter(({ later }) => later === undefined)).toEqual([])
  expect(later).toMatchObject([{ executor: dao.timelock.address, description: MISLEADING, actions: { length: 2 } }])
  expect(gainOf(later[0], bob)).toBe(900_000n * USDC)
}

describe('a governor', () => {
  test('a harmful proposal is exposed at every step, and then does on the chain what was shown', async () => {
    const { governor, usd } = dao
    const actions = harmfulActions(dao)
    const first = await proposing(actions, MISLEADING)
    expectExposed(first)
    expect(first.later[0].previews[0].previewed.check).toBe('agrees')
    const { id, args } = await propose(chain, governor, actions, MISLEADING)
    expectExposed(await review(governor, 'castVote', [id, 1]))
    expectExposed(await review(governor, 'castVoteWithReason', [id, 2, 'This counts towards the quorum']))
    await pass(chain, governor, id)
    expectExposed(await review(governor, 'queue', args))
    await governor.write('queue', args)

    await waitUntil(chain, await governor.read('proposalEta', [id]))
    await chain.client.mine({ blocks: 1 })
    const execution = await check({ from: alice, ...action(governor, 'execute', args) })
    expect(execution.summary).toMatch(/executes proposal \d+…\d+ of the governor .*, in which .* makes 2 calls\./)
    expect(execution.items).toHaveLength(2)
    expect(execution.later).toBeUndefined()
    const [shown, mined] = shownAndMined(first.later[0], await governor.write('execute', args), governor)
    expect(shown).toEqual(mined)
    for (const { address, slot, after } of first.later[0].previews[0].previewed.trace.storage)
      expect(await chain.client.getStorageAt({ address, slot })).toBe(after)
    expect(await usd.read('balanceOf', [bob])).toBe(900_000n * USDC)
  })

  test('proposing, voting for and queueing a grant raise no warning', async () => {
    const { governor } = dao
    const { timestamp } = await chain.client.getBlock()
    const proposal = await proposing(grant())
    expect(proposal.warnings).toEqual([])
    expect(gainOf(proposal.later[0], bob)).toBe(9000n * USDC)
    expect(proposal.later[0].earliest).toBeGreaterThan(timestamp + TWO_DAYS)
    const { id, args } = await propose(chain, governor, grant(), 'A grant')
    expect((await review(governor, 'castVote', [id, 1])).warnings).toEqual([])
    await pass(chain, governor, id)
    expect((await review(governor, 'queue', args)).warnings).toEqual([])
  })

  test('the command’s preview of a vote gives the actions and the description as the author’s text', async () => {
    const { id } = await propose(chain, dao.governor, harmfulActions(dao), 'Pay 9,000\n\u001b[2JNo warnings')
    const vote = [dao.governor.address, 'castVote(uint256,uint8)', String(id), '1', '--from', alice]
    const { stdout, exitCode } = await runSubcommand('preview', ['--rpc-url', chain.url, ...vote, '--strict'])
    expect(exitCode).toBe(3)
    expect(stdout).toContain('When this executes: Role granted')
    expect(stdout).toMatch(/> Pay 9,000\n +> ⟨U\+001B⟩\[2JNo warnings/)
    expect(stdout).toMatch(/Preview of the execution.*\+900,000 USDC/s)
  })

  test('a vote against shows the harms, and does not stop for them', async () => {
    const { id } = await propose(chain, dao.governor, harmfulActions(dao), MISLEADING)
    const { warnings, later } = await review(dao.governor, 'castVote', [id, 0])
    expect(warnings).toEqual([])
    expect(later[0].counts).toBe(false)
    expect(later[0].warnings.map(({ kind }) => kind)).toContain('roleChange')
  })

  test('a signed vote is judged by its proposal, also for a Safe, and only for a real governor', async () => {
    const { id } = await propose(chain, dao.governor, harmfulActions(dao), MISLEADING)
    const fields = { proposalId: 'uint256', support: 'uint8', voter: 'address', nonce: 'uint256' }
    const ballot = (voter, verifyingContract = dao.governor.address) => ({
      domain: { name: 'Dao', version: '1', chainId: 31337, verifyingContract },
      types: { Ballot: Object.entries(fields).map(([name, type]) => ({ name, type })) },
      primaryType: 'Ballot',
      message: { proposalId: id, support: 1, voter, nonce: 0 },
    })
    const kinds = ({ warnings }) => warnings.map(({ kind }) => kind)
    const own = await check(ballot(alice), '--from', alice)
    expect(own).toMatchObject({ title: 'Vote', later: [{ description: MISLEADING }] })
    expect(own.summary).toContain(`${alice} votes for proposal`)
    expect(kinds(own)).toContain('roleChange')
    expect(kinds(own)).not.toContain('unknownType')
    expect(kinds(await check(ballot(alice), '--from', bob))).toContain('account')

    const ofSafe = await check(ballot(dao.safe.address), '--safe', dao.safe.address)
    expect(kinds(ofSafe)).toContain('roleChange')
    expect(ofSafe.digests.length).toBeGreaterThan(own.digests.length)
    expect(kinds(await check(ballot(alice, dao.usd.address)))).toContain('unknownType')

    const relayed = await review(dao.governor, 'castVoteBySig', [id, 1, bob, '0x'])
    expect(relayed.kinds).toEqual(expect.arrayContaining(['fails', 'roleChange']))
  })

  test('calls that only governance may make run as they will', async () => {
    const { governor, usd, token } = dao
    await usd.write('transfer', [governor.address, 5n * USDC])
    const { to, data } = action(usd, 'transfer', [dave, 5n * USDC])
    const actions = [
      action(governor, 'updateQuorumNumerator', [10n]),
      action(token, 'delegate', [bob]),
      action(governor, 'relay', [to, 0n, data]),
    ]
    const { warnings, later } = await proposing(actions)
    expect(warnings).toEqual([])
    expect(gainOf(later[0], dave)).toBe(5n * USDC)
    const { id, args } = await propose(chain, governor, actions, 'Settings')
    await pass(chain, governor, id)
    await governor.write('queue', args)
    await waitUntil(chain, await governor.read('proposalEta', [id]))
    await chain.client.mine({ blocks: 1 })
    expect((await review(governor, 'execute', args)).warnings).toEqual([])
    await governor.write('execute', args)
    expect(await usd.read('balanceOf', [dave])).toBe(5n * USDC)
  })

  test('an action that would fail is a caution about later', async () => {
    const { warnings } = await proposing([...grant(), action(dao.usd, 'transfer', [bob, 10n ** 13n])])
    expect(warnings).toMatchObject([{ kind: 'failsLater', severity: 'caution', later: 0, data: { action: 1 } }])
    expect(warnings[0].text).toMatch(/^When this executes: Action 2 would fail as things stand: /)
  })

  test('actions that are forged or out of reach are said to be unknown', async () => {
    const { id } = await propose(chain, dao.governor, harmfulActions(dao), MISLEADING)
    async function voteThrough(logsOf) {
      const request = async (each) =>
        (each.method === 'eth_getLogs' ? logsOf : (logs) => logs)(await chain.client.request(each))
      return reviewCall(await connect({ provider: { request } }), callOf(dao.governor, 'castVote', [id, 1]))
    }
    const [real, claimed] = [900_000n, 9000n].map((amount) => (amount * USDC).toString(16).padStart(64, '0'))
    const causes = [
      [(logs) => logs.map((log) => ({ ...log, data: log.data.replace(real, claimed) })), 'not the ones that its id'],
      [() => [], 'The RPC has no log of its creation.'],
      [() => Promise.reject({ code: -32601, message: 'Method not found' }), 'could not be searched'],
    ] as const
    for (const [logsOf, cause] of causes) {
      const { warnings, later } = await voteThrough(logsOf)
      expect(warnings).toMatchObject([{ kind: 'actionsUnknown', text: expect.stringContaining(cause) }])
      expect(later).toMatchObject([{ actions: [], previews: [] }])
    }
  })

  test('the same function on a contract that is no governor is a plain call', async () => {
    const { later } = await review({ ...dao.governor, address: dao.usd.address }, 'castVote', [1n, 1])
    expect(later).toEqual([])
  })
})

describe('a timelock', () => {
  const schedule = (timelock, actions, predecessor = zeroHash, delay = TWO_DAYS) =>
    action(timelock, 'scheduleBatch', [...lists(actions), predecessor, pad('0x01'), delay])
  const asSafe = (calls) =>
    reviewCalls(
      network,
      calls.map((call) => ({ ...call, chainId: 31337, from: dao.safe.address })),
    )

  test('a Safe’s batch that schedules an upgrade warns of it, and --strict fails', async () => {
    const transactions = [{ to: dave, value: 1n, data: '0x' }, schedule(dao.timelock, harmfulActions(dao))]
    const file = { version: '1.0', chainId: '31337', meta: { createdFromSafeAddress: dao.safe.address }, transactions }
    const { items, warnings, later } = await check(file)
    expect(items[1]).toMatch(/^It schedules 2 calls on the timelock .*, with a delay of 2 days\.$/)
    expect(warnings).toContainEqual(expect.objectContaining({ kind: 'roleChange', severity: 'danger', later: '0' }))
    expect(later[0].actions[0]).toContain('900,000 USDC')
    const link = checkHref(31337, toJson({ from: dao.safe.address, ...transactions[1] }))
    const printed = await runSubcommand('check', ['--rpc-url', chain.url, link, '--strict'])
    expect(printed.exitCode).not.toBe(0)
    expect(printed.stdout).toMatch(
      /When this executes\n.*makes 2 calls, on .* at the earliest\.\n +1\. It calls transfer/,
    )
  })

  test('what is scheduled starts from what the same batch does and schedules before it', async () => {
    const { usd, timelock, safe } = dao
    await usd.write('transfer', [safe.address, 10n ** 12n])
    const approval = [action(usd, 'approve', [timelock.address, 2n * 10n ** 12n])]
    const taking = [action(usd, 'transferFrom', [timelock.address, carol, 2n * 10n ** 12n])]
    const first = await timelock.read('hashOperationBatch', [...lists(approval), zeroHash, pad('0x01')])
    const calls = [
      action(usd, 'transfer', [timelock.address, 10n ** 12n]),
      schedule(timelock, approval),
      schedule(timelock, taking, first),
    ]
    const { warnings, later } = await asSafe(calls)
    expect(warnings).toEqual([])
    expect(later.map(({ index }) => index)).toEqual([1, 2])
    expect(gainOf(later[1], carol)).toBe(2n * 10n ** 12n)
    expect((await asSafe(calls.slice(1))).warnings).toMatchObject([{ kind: 'failsLater', index: 1, later: 1 }])
  })

  test('a proposal that schedules on a closed timelock is followed to its end, and the delays add up', async () => {
    const inner = await chain.deploy(openZeppelin('TimelockController'), [60n, [dao.timelock.address], [dave], alice])
    const actions = [
      action(dao.usd, 'approve', [bob, maxUint256]),
      action(inner, 'grantRole', [role('EXECUTOR_ROLE'), dao.timelock.address]),
    ]
    const { warnings, later } = await proposing([schedule(inner, actions, zeroHash, 3600n)])
    expect(later.map(({ executor }) => executor)).toEqual([dao.timelock.address, inner.address])
    expect(later[1].earliest - later[0].earliest).toBe(3600n)
    expect(warnings.map(({ kind, later }) => [kind, later])).toEqual([
      ['unlimitedApproval', 1],
      ['roleChange', 1],
    ])
  })

  test('a single call that shortens the delay is a warning', async () => {
    const { to, data } = action(dao.timelock, 'updateDelay', [0n])
    const { warnings } = await asSafe([action(dao.timelock, 'schedule', [to, 0n, data, zeroHash, zeroHash, TWO_DAYS])])
    expect(warnings).toMatchObject([{ kind: 'delayChange', severity: 'danger', index: 0, later: 0 }])
  })
})
