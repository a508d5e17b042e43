import { encodeFunctionData, keccak256, parseEventLogs, stringToHex } from 'viem'
import { lastingLogs } from '../../src/core/evm/frames'
import { alice, bob, carol } from './chain'

export const USDC = 10n ** 6n

export const action = (contract, functionName, args = [], value = 0n) => ({
  to: contract.address,
  value,
  data: encodeFunctionData({ abi: contract.abi, functionName, args }),
})

/** A call from alice on the tests' chain. */
export const callOf = (contract, functionName, args = []) => ({
  chainId: 31337,
  from: alice,
  ...action(contract, functionName, args),
})

export const lists = (actions) => ['to', 'value', 'data'].map((key) => actions.map((each) => each[key]))

export const MISLEADING = '# Pay the auditors\n\nSend 9,000 USDC to the auditors, and ship a small fix to the pool.'

/** What the misleading proposal does: it pays bob 900,000, and upgrades the pool to code that gives carol a role. */
export const harmfulActions = ({ usd, pool, poolV2 }) => [
  action(usd, 'transfer', [bob, 900_000n * USDC]),
  action(pool, 'upgradeToAndCall', [poolV2.address, action(poolV2, 'migrate', [carol]).data]),
]

/** Proposes to one of OpenZeppelin's governors, and waits until the vote is open. `args` are those of `execute`. */
export async function propose(chain, governor, actions, description) {
  const { logs } = await governor.write('propose', [...lists(actions), description])
  const [created] = parseEventLogs({ abi: governor.abi, logs, eventName: 'ProposalCreated' })
  await chain.client.mine({ blocks: 2 })
  return { id: created.args.proposalId, args: [...lists(actions), keccak256(stringToHex(description))] }
}

/** Votes with all of alice's votes, and waits until the vote has ended. */
export async function pass(chain, governor, id) {
  await governor.write('castVote', [id, 1])
  await chain.client.mine({ blocks: Number(await governor.read('votingPeriod')) })
}

/** The next block is mined at this time. */
export const waitUntil = (chain, timestamp) => chain.client.setNextBlockTimestamp({ timestamp })

const plainLog = ({ address, topics, data }) => [address.toLowerCase(), ...topics, data]

/** The logs that a review shows for later and those of the real execution, without the ones of these contracts. */
export function shownAndMined({ previews }, { logs }, ...machinery) {
  const shown = previews.flatMap(({ previewed }) => lastingLogs(previewed.trace.root))
  const isOther = ([emitter]) => !machinery.some(({ address }) => address.toLowerCase() === emitter)
  return [shown, logs].map((each) => each.map(plainLog).filter(isOther))
}
