import fc from 'fast-check'
import { concat, encodeFunctionData, erc20Abi, hashTypedData, parseEther, parseGwei, zeroAddress } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { approvalSignature } from '@/core/chain/safe/confirmations'
import { encodeExecution } from '@/core/chain/safe/safeTransaction'
import { lastingLogs } from '@/core/evm/frames'
import { readRequest } from '@/core/formats/requests/readRequest'
import { connect } from '@/core/library/connect'
import { alice, bob, carol, dave, keys, startChain } from '../../support/chain'
import { reviewed } from '../../support/review'
import { deployMultisig } from '../../support/safe'
import { demo } from '../../support/samples'
import { safeTx, safeTxTypedData } from '../../support/signing'

// The node is the judge here: each generated transaction is reviewed, then broadcast, and the two must agree.

const SEED = Number(process.env.SEED ?? 7702)
const RUNS = Number(process.env.RUNS ?? 60)
const { account } = keys[1]
let chain
let token
let counter
let safe

beforeAll(async () => {
  chain = await startChain()
  token = await chain.deploy(demo.PermitToken)
  counter = await chain.deploy(demo.Counter)
  safe = await deployMultisig(chain, [alice, bob, carol], 2)
  await token.write('transfer', [bob, 1000n])
  for (const _ of [0, 1]) await counter.write('increment', [], { account: bob })
})
afterAll(() => chain.stop())

const transfer = (amount) => encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [dave, amount] })
const INCREMENT = encodeFunctionData({ abi: demo.Counter.abi, functionName: 'increment' })
const usually = (usual, ...others) => fc.oneof({ arbitrary: fc.constant(usual), weight: 6 }, fc.constantFrom(...others))

function verdictOf({ warnings, previews }) {
  if (warnings.some(({ kind, data }) => kind === 'nonce' && data.nonce > data.expected)) return { outcome: 'not mined' }
  const reasons = warnings.flatMap(({ kind, data }) => (kind === 'fails' ? data.reason : []))
  if (reasons.includes('unminable') || reasons.includes('value')) return { outcome: 'not mined' }
  if (reasons.includes('revert')) return { outcome: 'reverted' }
  const logs = lastingLogs(previews[0].previewed.trace.root)
  return { outcome: 'success', logs: logs.map(({ address, topics, data }) => [address.toLowerCase(), ...topics, data]) }
}

async function broadcast(serializedTransaction) {
  const hash = await chain.client.sendRawTransaction({ serializedTransaction }).catch(() => undefined)
  await chain.client.mine({ blocks: 1 })
  const receipt = hash && (await chain.client.getTransactionReceipt({ hash }).catch(() => undefined))
  if (!receipt) {
    if (hash) await chain.client.dropTransaction({ hash })
    return { outcome: 'not mined' }
  }
  if (receipt.status !== 'success') return { outcome: 'reverted' }
  return { outcome: 'success', logs: receipt.logs.map(({ address, topics, data }) => [address, ...topics, data]) }
}

/** Checks the property on a chain that is reset each time, and that the inputs reached every outcome in `expected`. */
async function holds(arbitrary, sign, expected, compare = async () => {}) {
  const seen = new Set()
  const property = fc.asyncProperty(arbitrary, async (drawn) => {
    const id = await chain.client.snapshot()
    try {
      const signed = await sign(drawn)
      // A new connection has cached nothing of the chain before its reset.
      const review = await reviewed(await connect({ rpcUrl: chain.url }), await readRequest(signed), { names: 'none' })
      const happened = await broadcast(signed)
      expect(verdictOf(review), review.texts).toEqual(happened)
      await compare(review, happened)
      seen.add(happened.outcome)
    } finally {
      await chain.client.revert({ id })
    }
  })
  await fc.assert(property, { seed: SEED, numRuns: RUNS })
  expect([...seen].sort()).toEqual(expected)
}

const fees = { maxFeePerGas: parseGwei('10'), maxPriorityFeePerGas: parseGwei('1') }

test('the verdict on a transaction’s gas, nonce, fees and funds is what the node does with it', async () => {
  const calls = [
    { to: dave, value: parseEther('0.5') },
    { to: token.address, data: transfer(5n) },
    { to: token.address, data: transfer(5000n) },
    { to: counter.address, data: INCREMENT },
    { data: demo.Counter.bytecode },
  ]
  const terms = fc.record({
    call: fc.constantFrom(...calls),
    gas: fc.oneof(fc.bigInt(20_000n, 60_000n), usually(1_000_000n, 21_000n, 40_000_000n)),
    nonce: usually(2, 0, 1, 3, 9),
    price: usually(parseGwei('10'), 1n, parseGwei('20000'), parseEther('1')),
    balance: usually(parseEther('100'), 0n, parseEther('0.0003'), parseEther('0.5')),
    isLegacy: fc.boolean(),
  })
  async function sign({ call, gas, nonce, price, balance, isLegacy }) {
    await chain.client.setBalance({ address: bob, value: balance })
    const priced = isLegacy ? { gasPrice: price } : { maxFeePerGas: price, maxPriorityFeePerGas: price / 10n }
    return account.signTransaction({ chainId: 31337, ...call, gas, nonce, ...priced })
  }
  await holds(terms, sign, ['not mined', 'reverted', 'success'])
}, 120_000)

test('an authorization is applied or skipped as the node does it', async () => {
  const authorization = fc.record({
    signer: fc.constantFrom(1, 2),
    chainId: usually(31337, 0, 1),
    nonce: fc.integer({ min: 0, max: 4 }),
    address: fc.constantFrom(counter.address, token.address, zeroAddress),
  })
  const terms = fc.record({
    list: fc.array(authorization, { minLength: 1, maxLength: 3 }),
    to: fc.constantFrom(bob, carol),
    gas: usually(400_000n, 40_000n, 75_000n, 100_000n),
  })
  async function sign({ list, to, gas }) {
    const authorizationList = await Promise.all(
      list.map(({ signer, ...rest }) => keys[signer].account.signAuthorization(rest)),
    )
    return account.signTransaction({ chainId: 31337, to, data: INCREMENT, gas, nonce: 2, ...fees, authorizationList })
  }
  async function compareCode({ warnings }, { outcome }) {
    if (outcome === 'not mined') return
    for (const address of [bob, carol]) {
      const applied = warnings.findLast(
        ({ kind, data }) => kind === 'authorization' && data.authority === address && !data.isSkipped,
      )
      const delegate = applied?.data.delegate ?? zeroAddress
      const code = delegate === zeroAddress ? undefined : concat(['0xef0100', delegate]).toLowerCase()
      expect(await chain.client.getCode({ address })).toBe(code)
    }
  }
  await holds(terms, sign, ['not mined', 'reverted', 'success'], compareCode)
}, 120_000)

test('the verdict on a Safe’s execution is what the Safe makes of its signatures', async () => {
  const terms = fc.record({
    signers: fc.oneof(
      fc.constantFrom([1, 0], [2, 1], [2, 0], [2, 1, 0]),
      fc.array(fc.integer({ min: 0, max: 3 }), { maxLength: 3 }),
    ),
    form: usually('key', 'eth_sign', 'approval'),
    nonce: usually(0n, 1n),
    value: usually(1n, parseEther('11')),
    safeTxGas: fc.constantFrom(0n, 50_000n),
    gas: usually(400_000n, 40_000n, 70_000n),
  })
  async function sign({ signers, form, gas, ...fields }) {
    const hash = hashTypedData(safeTxTypedData(safe.address, { to: dave, ...fields }))
    async function signatureOf(signer, at) {
      const { account: owner } = keys[signer]
      if (at > 0 || form === 'key') return owner.sign({ hash })
      if (form === 'approval') return approvalSignature(owner.address)
      const signature = await owner.signMessage({ message: { raw: hash } })
      return `${signature.slice(0, -2)}${(Number(`0x${signature.slice(-2)}`) + 4).toString(16)}`
    }
    const data = encodeExecution(
      safeTx({ to: dave, ...fields }),
      concat(['0x', ...(await Promise.all(signers.map(signatureOf)))]),
    )
    return account.signTransaction({ chainId: 31337, to: safe.address, data, gas, nonce: 2, ...fees })
  }
  async function compareInnerCall({ warnings }, { outcome }) {
    if (outcome !== 'success') return
    const isPaid = (await chain.client.getBalance({ address: safe.address })) < parseEther('10')
    expect(warnings.some(({ kind, data }) => kind === 'fails' && data.reason === 'innerCall')).toBe(!isPaid)
  }
  await holds(terms, sign, ['reverted', 'success'], compareInnerCall)
}, 120_000)
