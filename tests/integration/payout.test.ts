import { encodeFunctionData, zeroAddress } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { readPayout } from '@/core/formats/payout/readPayout'
import { amountText } from '@/core/formats/payout/totals'
import { alice, bob, carol, startChain } from '../support/chain'
import { ethereum } from '../support/grammar'
import { demo } from '../support/samples'

let chain, network, token, badge, cards

beforeAll(async () => {
  chain = await startChain()
  network = createNetwork({ chainId: 31337, name: 'Local', currency: ethereum.currency, rpcUrls: [chain.url] })
  token = await chain.deploy(demo.DemoToken)
  badge = await chain.deploy(demo.DemoBadge)
  cards = await chain.deploy(demo.DemoCards)
})
afterAll(() => chain.stop())

const call = ({ address, abi }, functionName, ...args) => ({
  to: address,
  value: 0n,
  data: encodeFunctionData({ abi, functionName, args }),
})
const read = (...calls) =>
  readPayout(
    network,
    calls.map((each, at) => ({ call: each, row: at + 1 })),
    alice,
  )

test('calls are added up by token beside the sender’s balance, and an ordinary payout has no warning', async () => {
  const { totals, warnings } = await read(
    { to: bob, value: 10n ** 18n, data: '0x' },
    call(token, 'transfer', bob, 1_250_000n),
    call(token, 'transferFrom', alice, carol, 2_000_000n),
    call(token, 'approve', bob, 10n ** 30n),
    call(badge, 'transferFrom', alice, bob, 2n),
    call(cards, 'safeTransferFrom', alice, bob, 5n, 7n, '0x'),
  )
  expect(warnings).toEqual([])
  expect(totals.map((total) => [amountText(total), total.held])).toEqual([
    ['1 ETH', await chain.client.getBalance({ address: alice })],
    ['3.25 DUSD', 10n ** 12n],
    ['BADGE #2', 1n],
    [expect.stringMatching(/^7 × .* #5$/), 50n],
  ])
})

test('a shortfall, a lost payment and what could not be counted are told', async () => {
  const { warnings } = await read(
    call(token, 'transfer', token.address, 10n ** 12n + 1n),
    call(token, 'transferFrom', bob, carol, 1_000_000n),
    { to: zeroAddress, value: 1n, data: '0x' },
    call({ ...token, address: carol }, 'transfer', bob, 1n),
  )
  expect(warnings).toEqual([
    'The file sends 1,000,000.000001 DUSD, and the sender has 1,000,000.',
    'The file sends 1 DUSD, and the account that row 2 takes from has 0.',
    'Row 3: This is the zero address, where what is sent is lost.',
    'Row 1: This is the token itself, where what is sent is usually lost.',
    'No balance is checked for 1 transfer. The first is row 4: its contract does not answer as a token.',
  ])
  expect((await read({ to: bob, value: 0n, data: '0x' })).warnings).toEqual([expect.stringContaining('send nothing')])
})
