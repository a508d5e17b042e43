import { concat, encodeDeployData, maxUint256, numberToHex, pad, parseEther, toHex, zeroHash } from 'viem'
import { alice, bob, carol, dave } from '../../support/chain'
import { safeExecutionArgs } from '../../support/safe'
import { FAR_FUTURE } from '../../support/uniswap'
import { callTo, fixtures, samples } from './world'

const ether = parseEther('1')
const paying = { value: ether }
const word = (value) => numberToHex(value, { size: 32 })
const precompile = (number) => pad(toHex(number), { size: 20 })
const asked = (number, data) => (w) => callTo(w.bench, 'ask', [precompile(number), data])
const plain = (overrides) => ({ chainId: 31337, from: alice, data: '0x', value: 0n, ...overrides })
const forwarded = (w, { to, data, value = 0n }, gas = 500_000n) =>
  callTo(w.bench, 'forward', [to, value, gas, data], { value })
const bySafe = (w, call) => callTo(w.safe, 'execTransaction', safeExecutionArgs(alice, call))
const path = (...tokens) => tokens.map(({ address }) => address)
const G1 = concat([word(1), word(2)])

/** Each is a call and the kinds of warning that it deserves. */
export const cases = {
  'a deposit before its approval': [(w) => callTo(w.bank, 'deposit', [5n])],
  'a bank spending its own empty balance': [(w) => callTo(w.bank, 'depositByTransfer', [5n])],
  'an interface call with value': [(w) => callTo(w.lab, 'byInterface', [1n], paying)],
  'a low-level call': [(w) => callTo(w.lab, 'byCall', [2n])],
  'a delegatecall with value': [(w) => callTo(w.lab, 'byDelegatecall', [3n], paying)],
  'a callcode': [(w) => callTo(w.lab, 'byCallcode', [4n])],
  'a staticcall': [(w) => callTo(w.lab, 'byStaticcall')],
  'a send': [(w) => callTo(w.lab, 'bySend', [], paying)],
  'a transfer of nothing': [(w) => callTo(w.lab, 'byTransfer')],
  'a creation': [(w) => callTo(w.lab, 'byNew', [], paying)],
  'a CREATE2': [(w) => callTo(w.lab, 'byCreate2', [word(7)])],
  'a self-destruct': [(w) => callTo(w.lab, 'bySelfdestruct', [], paying), 'selfDestruct'],
  'an ignored call': [(w) => callTo(w.careless, 'ignoreCall'), 'swallowedFailure'],
  'an ignored delegatecall': [(w) => callTo(w.careless, 'ignoreDelegatecall'), 'swallowedFailure'],
  'an ignored send': [(w) => callTo(w.careless, 'ignoreSend', [], paying), 'swallowedFailure'],
  'a drained vault': [(w) => callTo(w.drainer, 'drain', [], paying), 'reentry', 'reentry'],
  'an honest withdrawal': [(w) => callTo(w.vault, 'withdraw', [], { from: bob })],
  'a re-entry through another function': [(w) => callTo(w.client, 'run', [w.ledger.address]), 'reentry'],

  'a swap': [
    (w) => callTo(w.router, 'swapExactTokensForTokens', [ether, 0n, path(w.tokenA, w.tokenB), alice, FAR_FUTURE]),
  ],
  'a swap from ether over two pools': [
    (w) => callTo(w.router, 'swapExactETHForTokens', [0n, path(w.weth, w.tokenA, w.tokenB), alice, FAR_FUTURE], paying),
  ],
  'a swap to ether': [
    (w) => callTo(w.router, 'swapExactTokensForETH', [ether, 0n, path(w.tokenA, w.weth), alice, FAR_FUTURE]),
  ],
  'a swap past its slippage': [
    (w) => callTo(w.router, 'swapExactTokensForTokens', [ether, ether, path(w.tokenA, w.tokenB), alice, FAR_FUTURE]),
  ],
  'added liquidity': [
    (w) => callTo(w.router, 'addLiquidity', [...path(w.tokenA, w.tokenB), ether, ether, 0n, 0n, alice, FAR_FUTURE]),
  ],
  'liquidity that creates its pool': [
    (w) => callTo(w.router, 'addLiquidityETH', [w.tokenB.address, ether, 0n, 0n, alice, FAR_FUTURE], paying),
  ],
  'removed liquidity': [
    (w) => callTo(w.router, 'removeLiquidity', [...path(w.tokenA, w.tokenB), ether, 0n, 0n, alice, FAR_FUTURE]),
  ],
  'a flash swap': [(w) => callTo(w.borrower, 'borrow', [w.pair.address, ether])],

  'a Safe paying ether': [(w) => bySafe(w, { to: bob, ...paying })],
  'a Safe paying a token': [(w) => bySafe(w, callTo(w.gold, 'transfer', [bob, 5n]))],
  'a Safe whose call fails': [
    (w) => bySafe(w, { ...callTo(w.refuser, 'enter'), safeTxGas: 100_000n }),
    'swallowedFailure',
  ],
  'a Safe adding an owner': [(w) => bySafe(w, callTo(w.safe, 'addOwnerWithThreshold', [bob, 1n])), 'controlChange'],
  'a Safe approving everything': [(w) => bySafe(w, callTo(w.gold, 'approve', [bob, maxUint256])), 'unlimitedApproval'],

  'a call through a proxy': [(w) => callTo(w.boxProxy, 'set', [5n])],
  'an upgrade': [(w) => callTo(w.boxProxy, 'upgradeToAndCall', [w.nextBox.address, '0x']), 'controlChange'],
  'an owner overwritten without an event': [(w) => callTo(w.colliding, 'set', [BigInt(bob)]), 'controlChange'],
  'a new clone': [(w) => callTo(w.bench, 'cloneAndSet', [w.box.address])],
  'a deployed proxy': [(w) => plain({ data: encodeDeployData({ ...fixtures.BoxProxy, args: [w.box.address] }) })],
  'a deployment with value': [() => plain({ data: samples.Disposable.bytecode, ...paying })],
  'a failing deployment': [() => plain({ data: fixtures.Stillborn.bytecode })],
  'a caught failing creation': [(w) => callTo(w.bench, 'createAndFail'), 'swallowedFailure'],

  'a bounded approval': [(w) => callTo(w.gold, 'approve', [bob, ether])],
  'an unlimited approval': [(w) => callTo(w.gold, 'approve', [bob, maxUint256]), 'unlimitedApproval'],
  'an approval for a whole collection': [(w) => callTo(w.art, 'setApprovalForAll', [bob, true]), 'unlimitedApproval'],
  'a logged remainder of an allowance': [(w) => callTo(w.oldToken, 'transferFrom', [bob, carol, 1n])],
  'a false return': [(w) => callTo(w.oldToken, 'transfer', [bob, 1n]), 'falseReturn'],
  'an inner false return': [(w) => forwarded(w, callTo(w.oldToken, 'transfer', [bob, 1n])), 'falseReturn'],
  'a new owner': [(w) => callTo(w.gold, 'transferOwnership', [bob]), 'controlChange'],
  'an NFT transfer': [(w) => callTo(w.art, 'transferFrom', [alice, bob, 1n])],
  'a receiver hook that reads back': [(w) => callTo(w.collector, 'collect', [w.art.address, 2n])],
  'a batch of ERC-1155 tokens': [(w) => callTo(w.cards, 'mint', [w.collector.address, [1n, 2n], [10n, 20n]])],
  'an ERC-165 probe that fails': [(w) => callTo(w.bench, 'probe', [w.refuser.address])],
  'an ERC-165 probe of an account': [(w) => callTo(w.bench, 'probe', [bob])],

  'a payment to a new account': [() => plain({ to: pad('0xabcdef', { size: 20 }), ...paying })],
  'a call to an account': [(w) => ({ ...callTo(w.gold, 'transfer', [bob, 1n]), to: carol }), 'noCode'],
  'an inner call to an account': [(w) => forwarded(w, { to: carol, data: '0x12345678' }), 'noCode'],
  'a revert for want of code': [(w) => callTo(w.bench, 'readFrom', [carol]), 'noCode'],
  'a payment beyond the balance': [(w) => callTo(w.bench, 'forward', [bob, ether, 0n, '0x']), 'swallowedFailure'],
  'a delegated account calling itself': [(w) => ({ ...callTo(w.bench, 'set', [3n]), from: dave, to: dave })],
  'a delegated account being paid back': [
    (w) => ({ ...forwarded(w, { to: dave, data: '0x', ...paying }), from: dave }),
  ],

  ecrecover: [asked(1, concat([word(1), word(27), word(1), word(1)]))],
  sha256: [asked(2, '0x1234')],
  ripemd160: [asked(3, '0x1234')],
  identity: [asked(4, '0x1234')],
  modexp: [asked(5, concat([word(1), word(1), word(1), '0x030507']))],
  'bn254 addition': [asked(6, concat([G1, G1]))],
  'bn254 multiplication': [asked(7, concat([G1, word(9)]))],
  'a point off the bn254 curve': [asked(7, concat([word(1), word(3), word(9)]))],
  'an empty pairing': [asked(8, '0x')],
  blake2f: [asked(9, concat(['0x0000000c', pad('0x01', { size: 208 }), '0x01']))],
  'a KZG proof of the zero polynomial': [
    asked(
      10,
      concat([
        '0x010657f37554c781402a22917dee2f75def7ab966d7b770905398eba3c444014',
        word(2),
        zeroHash,
        ...Array(2).fill(pad('0xc0', { size: 48, dir: 'right' })),
      ]),
    ),
  ],
  'a BLS12-381 mapping': [asked(0x10, pad('0x05', { size: 64 }))],
  'a wrong P-256 signature': [asked(0x100, pad('0x05', { size: 160 }))],

  'transient storage across a revert': [(w) => callTo(w.bench, 'transientRoundTrip', [5n]), 'swallowedFailure'],
  'an inner call out of gas': [(w) => forwarded(w, callTo(w.bench, 'spin'), 60_000n), 'swallowedFailure'],
  'an invalid opcode': [(w) => callTo(w.bench, 'burnAll')],
  'a store in a staticcall': [(w) => callTo(w.bench, 'ask', [w.bench.address, callTo(w.bench, 'set', [1n]).data])],
  'a panic': [(w) => callTo(w.bench, 'divide', [0n])],
  'a refund for a cleared slot': [(w) => callTo(w.bench, 'set', [0n])],
  'a slot set and restored': [(w) => callTo(w.bench, 'setAndRestore')],
  'effects taken back by a revert': [
    (w) => forwarded(w, callTo(w.bench, 'payThenFail', [w.gold.address, bob], paying)),
    'swallowedFailure',
  ],
  'nested mappings and an array': [(w) => callTo(w.bench, 'fill', [42n])],
  'a deep recursion': [(w) => callTo(w.bench, 'recurse', [40n])],
  'calldata above the gas floor': [() => plain({ to: precompile(4), data: `0x${'ff'.repeat(2000)}` })],
  'the block and other accounts': [(w) => callTo(w.bench, 'surroundings', [w.gold.address])],
}
