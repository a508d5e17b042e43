import { zeroAddress } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { hexAddressFormat } from '@/core/abi/addressFormat'
import { createTransport } from '@/core/chain/rpc/transport'
import { findAirdropLayout } from '@/core/formats/airdrop/airdropLayout'
import { planAirdrop } from '@/core/formats/airdrop/planAirdrop'
import { readTable } from '@/core/formats/csv/readTable'
import { alice, bob, carol, dave, startChain } from '../support/chain'
import { demo } from '../support/samples'

const HEADER = 'token_type,token_address,receiver,amount,id'
let chain, network, token, badge, cards, bank

beforeAll(async () => {
  chain = await startChain({ chainId: 100 })
  const rpc = createTransport({ urls: [chain.url], chainId: 100 })
  const currency = { symbol: 'xDAI', decimals: 18, baseUnit: 'wei' }
  network = { chainId: 100, name: 'Gnosis', rpc, currency, addressFormat: hexAddressFormat, unavailable: {} }
  token = await chain.deploy(demo.DemoToken)
  badge = await chain.deploy(demo.DemoBadge)
  cards = await chain.deploy(demo.DemoCards)
  bank = await chain.deploy(demo.TokenBank, [token.address])
})
afterAll(() => chain.stop())

function plan(text, { sender } = { sender: alice }) {
  const addresses = { token, badge, cards, bank, bob: { address: bob } }
  const { rows, delimiter } = readTable(text.replace(/\$(\w+)/g, (_, name) => addresses[name].address))
  return planAirdrop(network, { layout: findAirdropLayout(rows), delimiter, sender })
}

test('every kind of row moves what it says, in its token’s own decimals', async () => {
  const { calls, totals, problems, warnings } = await plan(`${HEADER}
erc20,$token,${carol},500,
,$token,gno:${carol},0.000001,
native,,${dave},1.000000000000000001,
,,${dave},.5
nft,$badge,${carol},,3
NFT,$cards,${carol},7,5`)
  expect([...problems, ...warnings]).toEqual([])
  expect(totals.map(({ amount, held }) => [amount, held])).toEqual([
    [500_000_001n, 10n ** 12n],
    [1_500_000_000_000_000_001n, await chain.client.getBalance({ address: alice })],
    [1n, 1n],
    [7n, 50n],
  ])
  const before = await chain.client.getBalance({ address: dave })
  const snapshot = await chain.client.snapshot()
  for (const { call } of calls) {
    await chain.client.waitForTransactionReceipt({
      hash: await chain.client.sendTransaction({ ...call, account: call.from }),
    })
  }
  expect([
    await token.read('balanceOf', [carol]),
    (await chain.client.getBalance({ address: dave })) - before,
    await badge.read('ownerOf', [3n]),
    await cards.read('balanceOf', [carol, 5n]),
  ]).toEqual([500_000_001n, 1_500_000_000_000_000_001n, carol, 7n])
  await chain.client.revert({ id: snapshot })
})

test.each([
  'token_type,token_address,receiver,value,id\nerc20,$token,$bob,2.5,',
  'token_address,receiver,amount\n$token,$bob,2.5000000000',
  'March\n\nAmount;Receiver;Token Address\n25e-1;$bob;$token',
])('other layouts give the same transfer: %j', async (text) => {
  expect(await plan(text)).toMatchObject({ transfers: [{ amount: 2_500_000n, receiver: bob }], warnings: [] })
})

test.each([
  ['erc20,$token,$bob,0.0000001,', 'Row 2, amount: “DUSD” has 6 decimal places, and “0.0000001” has more.'],
  ['erc20,$token,$bob,"1,000",', '“1,000” is not a plain number.'],
  ['erc20,$token,$bob,1,000', 'Row 2, id: Only a row whose token_type is nft takes one.'],
  ['erc20,$token,$bob,0,', 'It must be more than zero.'],
  ['erc20,$token,$bob,1e999,', 'too large for uint256'],
  ['erc20,,$bob,1,', 'An erc20 row needs one.'],
  ['native,$token,$bob,1,', 'A native row takes none.'],
  ['erc777,$token,$bob,1,', '“erc777” is not native, erc20 or nft.'],
  ['erc20,$badge,$bob,1,', '“BADGE” is an ERC-721.'],
  ['nft,$token,$bob,1,1', '“DUSD” is an ERC-20.'],
  ['erc20,$bob,$bob,1,', 'There is no contract at this address on Gnosis.'],
  ['erc20,$bank,$bob,1,', 'This contract states no decimals'],
  ['erc20,$token,eth:$bob,1,', '“eth:” marks an address on Ethereum (1)'],
  ['erc20,$token,bob.eth,1,', 'ENS names work on Ethereum and Sepolia.'],
  ['nft,$badge,$bob,2,1', 'An ERC-721 item takes 1, or a blank.'],
  ['nft,$badge,$bob,,', 'Row 2, id: A value is required.'],
  ['nft,$badge,$bob,,1\nnft,$badge,$bob,,0x1', 'Rows 2 and 3 both send BADGE #1.'],
  ['nft,$cards,$bob,1.5,1', 'has 0 decimal places'],
])('%j refuses the whole file', async (rows, problem) => {
  expect(await plan(`${HEADER}\n${rows}\nnative,,$bob,1,`)).toMatchObject({
    calls: [],
    problems: [expect.stringContaining(problem)],
  })
})

test.each([
  ['erc20,$token,$bob,1,', 'Put this header above them'],
  ['token_address,receiver,amount,value\n$token,$bob,1,2', 'Two columns could be “amount”.'],
  [`${HEADER}${'\n,,$bob,1'.repeat(1001)}`, 'This has 1,001 rows; a queue holds 1,000 calls.'],
])('a table that is no whole airdrop is refused: %#', async (text, problem) => {
  expect((await plan(text)).problems).toEqual([expect.stringContaining(problem)])
})

test.each([
  [
    'erc20,$token,$bob,600000,\nerc20,$token,$bob,400000.1,',
    'The file sends 1,000,000.1 DUSD, and the sender has 1,000,000.',
  ],
  ['native,,$bob,20000,', 'The file sends 20,000 xDAI, and the sender has 9,999.'],
  ['nft,$badge,$bob,,9', 'Row 2: the sender does not own BADGE #9.'],
  ['nft,$cards,$bob,6,1\nnft,$cards,$bob,5,1', '#1, and the sender has 10.'],
  ['nft,$cards,$bob,,1', 'Row 2, amount: It is blank, and is taken as 1.'],
  [`native,,${zeroAddress},1,`, 'This is the zero address'],
])('%j is warned of', async (rows, warning) => {
  expect((await plan(`${HEADER}\n${rows}`)).warnings).toEqual([expect.stringContaining(warning)])
})

test('an unused column, a point among semicolons, another’s item and a missing sender are told', async () => {
  expect((await plan('token_address;receiver;amount;decimals\n$token;$bob;1.500;18')).warnings).toEqual([
    'Column 4, “decimals”, holds numbers and is not used.',
    'Row 2, amount: The point in 1.500 is taken as a decimal mark, not as grouping thousands.',
  ])
  const item = `${HEADER}\nnft,$badge,$bob,,1`
  expect((await plan(item, { sender: carol })).warnings).toEqual(['Row 2: the sender does not own BADGE #1.'])
  expect((await plan(item, {})).problems).toEqual([expect.stringContaining('Connect a wallet, or enter the sender.')])
  expect((await plan(`${HEADER}\n,,$bob,1`, {})).warnings).toEqual(['With no sender, no balance is checked.'])
})
