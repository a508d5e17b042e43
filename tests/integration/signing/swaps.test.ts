import {
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  maxUint256,
  parseAbi,
  parseAbiParameters,
  toHex,
  zeroAddress,
} from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { checkHref } from '@/core/formats/requests/checkLink'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { alice, bob, carol, startChain } from '../../support/chain'
import { deployMultisig } from '../../support/safe'
import { safeTxTypedData, toJson } from '../../support/signing'

// These routers have no code here, so the commands alone are judged. tests/real runs swaps on Uniswap's contracts.
const ROUTER_1 = '0x3fC91A3afd70395Cd496C647d5a6CC9D4B2b7FAD'
const ROUTER_2 = '0x66a9893cC07D91D95644AEDD05D03f95e1dBA8Af'
const WETH = '0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2'
const USDC = '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48'
const [SENDER, ROUTER] = [1, 2].map((number) => toHex(number, { size: 20 }))
let chain

beforeAll(async () => {
  chain = await startChain({ chainId: 1 })
  for (const address of [ROUTER_1, ROUTER_2, carol]) await chain.client.setCode({ address, bytecode: '0x00' })
})
afterAll(() => chain.stop())

const command = (code, types, ...values) => [code, encodeAbiParameters(parseAbiParameters(types), values)]
const lists = (commands) => [
  concat(commands.map(([code]) => toHex(code, { size: 1 }))),
  commands.map(([, input]) => input),
]
const nested = (code, ...commands) => command(code, 'bytes, bytes[]', ...lists(commands))
const execute = (commands) =>
  encodeFunctionData({ abi: parseAbi(['function execute(bytes, bytes[])']), args: lists(commands) })
const v2 = (code, to, amount, limit, path, isSender) =>
  command(code, 'address, uint256, uint256, address[], bool', to, amount, limit, path, isSender)
const sell = (to, minimum) => v2(0x08, to, 10_000n, minimum, [USDC, WETH], true)
const pay = (code, token, to, number) => command(code, 'address, address, uint256', token, to, number)
const v4Sell = (minimum) =>
  command(0x06, '((address, address, uint24, int24, address), bool, uint128, uint128, bytes)', [
    [zeroAddress, USDC, 500, 10, zeroAddress],
    false,
    10_000n,
    minimum,
    '0x',
  ])
const limited = (code, token, limit) => command(code, 'address, uint256', token, limit)

async function check(request) {
  const { stdout } = await runSubcommand('check', ['--rpc-url', chain.url, checkHref(1, toJson(request)), '--json'])
  const review = JSON.parse(stdout)
  return { ...review, kinds: review.warnings.map(({ kind }) => kind) }
}
const checkCommands = (commands, to = ROUTER_2) => check({ from: alice, to, data: execute(commands) })

test.each([
  ['a minimum in the swap', [sell(SENDER, 500n)], []],
  [
    'a minimum in the sweep, after a fee',
    [sell(ROUTER, 0n), pay(0x06, WETH, bob, 25n), pay(0x04, WETH, alice, 500n)],
    [],
  ],
  ['a fee out of the input', [pay(0x02, USDC, bob, 50n), sell(SENDER, 500n)], []],
  [
    'a minimum in V4’s take',
    [nested(0x10, v4Sell(0n), limited(0x0c, USDC, maxUint256), limited(0x0f, zeroAddress, 500n))],
    [],
  ],
  [
    'no minimum in V4',
    [nested(0x10, v4Sell(0n), limited(0x0c, USDC, maxUint256), limited(0x0f, zeroAddress, 0n))],
    ['swapLimit'],
  ],
  ['a minimum of one base unit', [sell(SENDER, 1n)], ['swapLimit']],
  [
    'one of two routes without a minimum',
    [sell(ROUTER, 500n), sell(ROUTER, 0n), pay(0x04, WETH, SENDER, 0n)],
    ['swapLimit'],
  ],
  ['no maximum', [v2(0x09, SENDER, 500n, maxUint256, [USDC, WETH], true)], ['swapLimit']],
  [
    'small fees that add up',
    [sell(ROUTER, 500n), ...Array(3).fill(pay(0x06, WETH, bob, 90n)), pay(0x04, WETH, SENDER, 0n)],
    ['swapRecipient'],
  ],
  ['another token taken on the side', [sell(SENDER, 500n), pay(0x02, carol, bob, 1n)], ['swapRecipient']],
  [
    'a recipient that poses as the next pair',
    [sell(bob, 0n), v2(0x08, SENDER, 0n, 5n, [WETH, USDC], false)],
    ['swapRecipient', 'swapLimit'],
  ],
  ['a sweep that is free to fail', [sell(ROUTER, 0n), nested(0xa1, pay(0x04, WETH, SENDER, 500n))], ['leftInRouter']],
  [
    'a minimum that the router would cut to zero',
    [sell(ROUTER, 0n), pay(0x04, WETH, SENDER, 2n ** 160n)],
    ['leftInRouter', 'unchecked'],
  ],
])('%s', async (_, commands, kinds) => {
  expect((await checkCommands(commands)).kinds).toEqual(kinds)
})

test('a command that is not read is listed, by the router’s own version', async () => {
  const commands = [sell(SENDER, 500n), [0x2f, '0x1234'], [0x00, '0x'], nested(0x10, [0x55, '0x'])]
  const { summary, items, kinds } = await checkCommands(commands)
  expect(summary).toContain('runs 4 steps')
  expect(items.slice(1)).toEqual([
    'The router runs the unknown command 0x2f, with 2 bytes of input.',
    'The router runs command 0x00, whose input of 0 bytes is malformed.',
    'The router runs the unknown V4 action 0x55, with 0 bytes of input.',
  ])
  expect(kinds).toEqual(['unchecked', 'unchecked', 'unchecked'])
  expect((await checkCommands(commands, ROUTER_1)).items[3]).toContain('command 0x10, for trading NFTs')
})

test('too many commands are refused aloud, and another contract is not read as a router', async () => {
  const { warnings } = await checkCommands(Array(201).fill(pay(0x04, WETH, SENDER, 0n)))
  expect(warnings.map(({ text }) => text)).toEqual([expect.stringContaining('up to 200 commands')])
  expect((await checkCommands([sell(SENDER, 0n)], carol)).summary).not.toContain('swaps')
})

test('inside a Safe’s transaction, the Safe is the one who has to be paid', async () => {
  const safe = await deployMultisig(chain, [alice], 1)
  const inSafe = (to) => check(safeTxTypedData(safe.address, { to: ROUTER_2, data: execute([sell(to, 500n)]) }, 1))
  const [own, owners] = [await inSafe(safe.address), await inSafe(alice)]
  expect(own.summary).toMatch(/swaps 10,?000 .* for at least 500 /)
  expect(own.items).toEqual([expect.stringContaining('on Uniswap V2')])
  expect([own.kinds, owners.kinds]).toEqual([[], ['swapRecipient']])
})
