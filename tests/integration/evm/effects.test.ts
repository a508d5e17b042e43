import { describe, expect, test } from 'vitest'
import { approvals } from '@/core/evm/effects/approvals'
import { balanceChanges } from '@/core/evm/effects/balanceChanges'
import { possibleWrappers } from '@/core/evm/effects/transfers'
import { failureOrigin } from '@/core/evm/frames'
import { alice, bob, dave } from '../../support/chain'
import { bench, ether, gold, preview, traceOf, word, world } from './previewing'
import { callTo } from './world'

const gains = ({ root }, wrappers) =>
  Object.fromEntries(
    balanceChanges(root, wrappers).map(({ holder, changes }) => [
      holder,
      changes.map(({ asset, amount }) => [...Object.values(asset), amount]),
    ]),
  )

describe('frames', () => {
  test.each([
    ['an interface call with value', 'lab', 'target'],
    ['a callcode', 'lab', 'lab'],
    ['a delegatecall with value', undefined, 'lab'],
  ])('%s has its own sender and storage', async (name, sender, storage) => {
    const { root, storage: changes } = await traceOf(name)
    const expected = { sender: sender ? world[sender].address : alice, storageAddress: world[storage].address }
    expect(root.calls[0]).toMatchObject({ ...expected, codeAddress: world.target.address })
    expect(changes[1]).toMatchObject({ address: expected.storageAddress, after: word(expected.sender) })
  })

  test('a proxy reads its target from a slot before it delegates', async () => {
    const { root } = await traceOf('an owner overwritten without an event')
    expect(root.reads).toEqual([{ slot: word(1), value: word(world.box.address), position: 0 }])
  })

  test('a delegated account runs its delegate’s code', async () => {
    const { root } = await traceOf('a delegated account calling itself')
    expect(root).toMatchObject({ target: dave, storageAddress: dave, codeAddress: bench.address })
  })

  test('a revert is traced to the frame that began it', async () => {
    const { root } = await traceOf('a deposit before its approval')
    expect(failureOrigin(root)).toMatchObject({ target: gold.address, sender: world.bank.address })
  })

  test('hashed slots are retraced to their keys', async () => {
    const { storage } = await traceOf('nested mappings and an array')
    expect(storage.map(({ path }) => path)).toEqual([
      { base: '0x1', steps: [{ key: word(alice) }, { key: word(42) }, { offset: 1n }] },
      undefined,
      { base: '0x2', steps: ['data'] },
    ])
  })
})

describe('gains and losses', () => {
  test('a drained vault loses what the drainer did not put in', async () => {
    expect(gains(await traceOf('a drained vault'))).toEqual({
      [alice]: [['native', 2n * ether]],
      [world.vault.address]: [['native', -2n * ether]],
    })
  })

  test('a delegatecall moves no value of its own', async () => {
    expect(gains(await traceOf('a delegatecall with value'))).toEqual({
      [alice]: [['native', -ether]],
      [world.lab.address]: [['native', ether]],
    })
  })

  test('reverted frames do not count', async () => {
    expect(gains(await traceOf('effects taken back by a revert'))).toEqual({
      [alice]: [['native', -ether]],
      [bench.address]: [['native', ether]],
    })
  })

  test('a router that unwraps WETH ends with nothing', async () => {
    const trace = await traceOf('a swap to ether')
    expect(possibleWrappers(trace.root)).toEqual([world.weth.address])
    const changes = gains(trace, [world.weth.address])
    const [, out] = await world.router.read('getAmountsOut', [ether, [world.tokenA.address, world.weth.address]])
    expect(changes[alice]).toEqual([
      ['erc20', world.tokenA.address, -ether],
      ['native', out],
    ])
    expect(changes[world.router.address]).toBeUndefined()
  })

  test('NFTs are counted by id', async () => {
    const { art, cards, collector } = world
    expect(gains(await traceOf('an NFT transfer'))).toEqual({
      [alice]: [['erc721', art.address, 1n, -1n]],
      [bob]: [['erc721', art.address, 1n, 1n]],
    })
    expect(gains(await traceOf('a batch of ERC-1155 tokens'))).toEqual({
      [collector.address]: [
        ['erc1155', cards.address, 1n, 10n],
        ['erc1155', cards.address, 2n, 20n],
      ],
    })
  })

  test('the log that EIP-7708 adds for a native transfer is not a token', async () => {
    const trace = await traceOf('a Safe paying a token')
    const [transfer] = trace.root.calls[0].calls[0].logs
    transfer.address = '0xffffFFFfFFffffffffffffffFfFFFfffFFFfFFfE'
    expect(gains(trace)).toEqual({})
  })

  test('approvals are granted or revoked', async () => {
    const allowed = async (amount) => approvals((await preview(callTo(gold, 'approve', [bob, amount]))).trace.root)
    expect(await allowed(5n)).toMatchObject([
      { token: gold.address, owner: alice, spender: bob, allowance: { kind: 'amount', amount: 5n } },
    ])
    expect(await allowed(0n)).toMatchObject([{ allowance: { kind: 'revoked' } }])
  })
})
