import { concat, encodeFunctionData, pad, zeroHash } from 'viem'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { abisOf } from '@/core/explain/abisOf'
import { openRequest } from '@/core/formats/requests/openRequest'
import { connect } from '@/core/library/connect'
import { checkedSafeOf } from '@/core/review/review'
import { reviewRequest } from '@/core/review/reviewRequest'
import { warningText } from '@/core/review/rules/warning'
import { alice, bob, carol, dave, startChain } from '../../support/chain'
import { deployMultisig, executeWithKeys, hashArguments, signedByKeys } from '../../support/safe'
import { safeTx, toJson } from '../../support/signing'

/** OP Mainnet, which lists the second of 1.3.0's two deployments first. */
const CHAIN_ID = 10
const FIRST_ON_OP = '0xA1dabEF33b3B82c7814B6D82A79e50F4AC44102B'
let chain
let safe

async function review(input, options = {}) {
  const context = { network: await connect({ rpcUrl: chain.url }), known: abisOf([]), labelOf() {} }
  const request = await openRequest(typeof input === 'string' ? input : toJson(input), {})
  const found = await reviewRequest(context, request, options)
  return { ...found, safe: checkedSafeOf(found), texts: found.warnings.map((each) => warningText(each, context)) }
}

const proposal = (fields) => ({ safe: safe.address, ...safeTx(fields) })

beforeAll(async () => {
  chain = await startChain({ chainId: CHAIN_ID })
})
beforeEach(async () => {
  safe = await deployMultisig(chain, [alice, bob, carol], 2, '1.3.0')
})
afterAll(() => chain.stop())

test('a Builder file goes through the MultiSendCallOnly that its chain lists first', async () => {
  const transactions = [bob, dave].map((to) => ({ to, value: '1', data: '0x' }))
  const file = {
    version: '1.0',
    chainId: String(CHAIN_ID),
    meta: { createdFromSafeAddress: safe.address },
    transactions,
  }
  expect((await review(file)).safe.transaction.to).toBe(safe.multiSend)
  await chain.client.setCode({
    address: FIRST_ON_OP,
    bytecode: await chain.client.getCode({ address: safe.multiSend }),
  })
  expect((await review(file)).safe.transaction).toMatchObject({ to: FIRST_ON_OP, safeTxGas: 0n })
})

test('a proposal whose nonce is used says what became of it, and is not previewed', async () => {
  const paid = { to: dave, value: 1n }
  const failed = { to: dave, value: 10n ** 20n, safeTxGas: 100_000n, nonce: 1n }
  for (const fields of [paid, failed, { to: safe.address, nonce: 2n }]) await executeWithKeys(safe, fields)
  for (const [fields, ending] of [
    [paid, 'was executed in block'],
    [failed, 'Its call failed, and nonce 1 was used up.'],
    [{ ...paid, nonce: 2n }, 'was cancelled in block'],
    [{ ...paid, value: 2n }, 'lost its nonce to another in block'],
  ]) {
    const { texts, previews } = await review(proposal(fields))
    expect([texts, previews]).toEqual([[expect.stringContaining(ending)], []])
  }
})

test('a tampered proposal gets one statement about its hash', async () => {
  const safeTxHash = await safe.read('getTransactionHash', hashArguments({ to: dave, value: 1n }))
  const { texts, notes } = await review({ ...proposal({ to: dave, value: 2n }), safeTxHash })
  expect([...texts, ...notes].filter((text) => /hash/.test(text))).toEqual([expect.stringMatching(/^Wrong hash/)])
})

test('an approval by the sender counts, and one that nobody gave is a warning', async () => {
  const fields = { to: dave, value: 1n }
  const [{ signature }] = await signedByKeys(safe, fields, [0])
  // Bob's address is below Alice's, so his approval comes first.
  const args = [...hashArguments(fields).slice(0, -1), concat([pad(bob), zeroHash, '0x01', signature])]
  const data = encodeFunctionData({ abi: safe.abi, functionName: 'execTransaction', args })
  const sentBy = (from) => review({ from, to: safe.address, data })

  for (const { texts, safe: checked, notes } of [await sentBy(bob), await review(data, { safe: safe.address })]) {
    expect([texts, checked.confirmations.length]).toEqual([[], 2])
    expect(notes.join()).toContain(`counts only if ${bob} sends it`)
  }
  const forged = await sentBy(carol)
  expect(forged.safe.confirmations).toHaveLength(1)
  expect(forged.texts).toContainEqual(expect.stringContaining(`False approval: a signature says that ${bob} approves`))

  await safe.write('approveHash', [forged.safe.hashes.digest], { account: bob })
  expect((await sentBy(carol)).texts).toEqual([])
})

test('an old Safe’s proposal without safeTxGas says how to execute it', async () => {
  const hasNote = async (fields) =>
    (await review(proposal({ to: dave, ...fields }))).notes.join().includes('no safeTxGas')
  expect(await hasNote({ value: 1n })).toBe(false)
  safe = await deployMultisig(chain, [alice], 1, '1.2.0')
  expect([await hasNote({ value: 1n }), await hasNote({ value: 1n, safeTxGas: 50_000n })]).toEqual([true, false])
})
