import { createRequire } from 'node:module'
import fc from 'fast-check'
import {
  concat,
  encodeFunctionData,
  erc20Abi,
  maxUint256,
  numberToHex,
  parseEther,
  parseEventLogs,
  parseGwei,
} from 'viem'
import {
  entryPoint06Address,
  entryPoint07Address,
  entryPoint08Address,
  formatUserOperationRequest,
  getUserOperationHash,
  getUserOperationTypedData,
  toPackedUserOperation,
} from 'viem/account-abstraction'
import { look } from '../e2e/screens/look'
import { alice, bob, carol, dave, keys } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'
import { checkLink, toJson } from '../support/signing'
import { generatedOperation } from '../support/userOperations'

const require = createRequire(import.meta.url)
const ADDRESSES = { 6: entryPoint06Address, 7: entryPoint07Address, 8: entryPoint08Address }
const EMPTY_06 = { initCode: '0x', paymasterAndData: '0x' }
const { account: owner } = keys[0]
const call = ({ abi }, functionName, ...args) => encodeFunctionData({ abi, functionName, args })
const kinds = ({ warnings }) => warnings.map(({ kind }) => kind)
const texts = ({ warnings }) => warnings.map(({ text }) => text).join('\n')

/** The real EntryPoint at its own address, a SimpleAccount that is funded and not yet deployed, and the built library. */
async function setUp(chain, version) {
  const { client, chainId } = chain
  const artifact = (name) => require(`aa-contracts-0${version}/artifacts/${name}.json`)
  const entryPoint = chain.at(ADDRESSES[version], artifact('EntryPoint').abi)
  const { address } = entryPoint
  // The constructor runs in place, since the EntryPoint's helper and its domain depend on its address.
  await client.setCode({ address, bytecode: artifact('EntryPoint').bytecode })
  await client.setNonce({ address, nonce: 1 })
  const { data: bytecode } = await client.call({ to: address })
  await client.waitForTransactionReceipt({ hash: await client.sendTransaction({ account: bob, to: address }) })
  await client.setCode({ address, bytecode })

  const factory = await chain.deploy(artifact('SimpleAccountFactory'), [address])
  const account = chain.at(await factory.read('getAddress', [alice, 0n]), artifact('SimpleAccount').abi)
  await client.setBalance({ address: account.address, value: parseEther('2') })
  const factoryData = call(factory, 'createAccount', alice, 0n)
  const deploying =
    version === 6 ? { initCode: concat([factory.address, factoryData]) } : { factory: factory.address, factoryData }

  const { connect, reviewRequest } = await import('../../dist-cli/index.js')
  const network = await connect({ rpcUrl: chain.url })
  const review = (json) => reviewRequest(network, toJson(json))
  const where = (userOperation) => ({ chainId, entryPointAddress: address, userOperation })
  const onChain = (operation) => (version === 6 ? { ...EMPTY_06, ...operation } : toPackedUserOperation(operation))
  const hashOf = (operation) => getUserOperationHash({ ...where(operation), entryPointVersion: `0.${version}` })

  async function signed(operation) {
    const hash = hashOf(operation)
    const signature = await (version < 8 ? owner.signMessage({ message: { raw: hash } }) : owner.sign({ hash }))
    return onChain({ ...operation, signature })
  }

  return {
    ...{ artifact, entryPoint, factory, account, deploying, review, onChain, hashOf, signed },
    typedData: (operation) => getUserOperationTypedData(where(operation)),
    reviewSent: (operation) =>
      review({ method: 'eth_sendUserOperation', params: [formatUserOperationRequest(operation), address] }),
    operation: (fields) => ({
      ...{ sender: account.address, nonce: 0n, signature: '0x' },
      callData: call(account, 'execute', dave, parseEther('1'), '0x'),
      ...{ callGasLimit: 100_000n, verificationGasLimit: 400_000n, preVerificationGas: 50_000n },
      ...{ maxFeePerGas: parseGwei('2'), maxPriorityFeePerGas: parseGwei('1') },
      ...fields,
    }),
    async submit(operation, options) {
      const args = [[await signed(operation)], bob]
      const { logs } = await entryPoint.write('handleOps', args, { account: bob, gas: 3_000_000n, ...options })
      return parseEventLogs({ abi: entryPoint.abi, logs, eventName: 'UserOperationEvent' })[0].args
    },
  }
}

for (const version of [6, 7, 8]) {
  test(`EntryPoint 0.${version} gives generated operations the hashes that their bundle shows`, async ({ chain }) => {
    const { entryPoint, review, onChain } = await setUp(chain, version)
    const generated = fc.sample(generatedOperation(version), { seed: version, numRuns: 20 })
    for (const { sender: address, authorization } of generated.filter((each) => each.authorization))
      await chain.client.setCode({ address, bytecode: concat(['0xef0100', authorization.address]) })
    const padded = (each) => (each.authorization ? { ...each, factory: '0x7702'.padEnd(42, '0') } : each)
    const bundle = generated.map(padded).map(onChain)
    const { digests } = await review({
      from: bob,
      to: entryPoint.address,
      data: call(entryPoint, 'handleOps', bundle, bob),
    })
    const own = await Promise.all(bundle.map((each) => entryPoint.read('getUserOpHash', [each])))
    expect(digests.slice(0, -1).map(({ value }) => value)).toEqual(own)
    expect(digests.at(-1).label).toBe('Calldata Digest')
  })

  test(`a SimpleAccount of 0.${version} is deployed and pays, as its review says`, async ({ chain }) => {
    const { entryPoint, account, deploying, operation, review, reviewSent, signed, submit } = await setUp(
      chain,
      version,
    )
    const first = operation(deploying)
    const bare = await review(formatUserOperationRequest(first))
    expect(bare.warnings).toEqual([])
    expect(bare.summary).toMatch(
      /^This deploys the account .* The account pays the fee, which is at most 0\.0011 ETH\.$/,
    )
    expect(bare.items[1]).toMatch(/^It sends 1 ETH to/)
    expect(bare.notes.join(' ')).toMatch(`EntryPoint 0.${version}`)
    expect(bare.notes.join(' ')).toMatch('It names no chain')
    expect(bare.previews[1].changes).toContainEqual(expect.objectContaining({ amount: parseEther('1') }))

    // The account pays its prefund by calling back into the EntryPoint.
    const data = call(entryPoint, 'handleOps', [await signed(first)], bob)
    expect((await review({ from: bob, to: entryPoint.address, data })).warnings).toEqual([])

    const before = await chain.client.getBalance({ address: dave })
    expect(await submit(first)).toMatchObject({ success: true, userOpHash: bare.digests[0].value })
    expect(await chain.client.getBalance({ address: dave })).toBe(before + parseEther('1'))
    expect(await chain.client.getBalance({ address: account.address })).toBe(parseEther('0.9989'))

    expect(texts(await reviewSent(first))).toMatch(/^Used nonce: its nonce is 0, and the account’s next is 1/)
    expect(texts(await reviewSent({ ...first, nonce: 1n }))).toMatch(/the account exists already/)
    const next = operation({ nonce: 1n, callData: call(account, 'execute', dave, parseEther('0.5'), '0x') })
    const second = await review(next)
    expect(second.warnings).toEqual([])
    expect(second.summary).toMatch(/^The account .* sends 0\.5 ETH to/)
    expect(await submit(next)).toMatchObject({ success: true, userOpHash: second.digests[0].value })
  })
}

test('every signed term of an operation is judged', async ({ chain }) => {
  const { factory, account, deploying, operation, review, reviewSent, submit } = await setUp(chain, 7)
  const judged = (fields) => reviewSent(operation(fields))
  await expect(review(operation())).rejects.toThrow(/does not say which EntryPoint/)
  expect(texts(await judged())).toMatch(/has no code, and no factory/)
  const otherAccount = { ...deploying, factoryData: call(factory, 'createAccount', carol, 0n) }
  expect(texts(await judged(otherAccount))).toMatch(/its factory deploys .*, not its sender/)
  await factory.write('createAccount', [alice, 0n])

  const token = await chain.deploy(demo.PermitToken)
  const approval = call({ abi: erc20Abi }, 'approve', factory.address, maxUint256)
  const cases = [
    [{}, []],
    [{ nonce: 7n << 64n }, []],
    [{ callData: '0x' }, []],
    [{ maxFeePerGas: parseGwei('900') }, []],
    [{ maxFeePerGas: parseGwei('900'), maxPriorityFeePerGas: parseGwei('900') }, ['highFee']],
    [{ preVerificationGas: 20_000_000n }, ['highFee']],
    [{ maxFeePerGas: parseGwei('9000') }, ['feeExceedsBalance']],
    [{ nonce: 3n }, ['nonce']],
    [{ callData: call(account, 'execute', token.address, 0n, approval) }, ['unlimitedApproval']],
  ]
  for (const [fields, expected] of cases) expect.soft(kinds(await judged(fields)), toJson(fields)).toEqual(expected)

  const failing = [
    { callData: call(account, 'execute', dave, parseEther('2'), '0x') },
    { callData: call(account, 'execute', token.address, 0n, approval), callGasLimit: 5000n, nonce: 1n },
  ]
  for (const fields of failing) {
    expect(kinds(await judged(fields))).toContain('fails')
    expect((await submit(operation(fields))).success).toBe(false)
  }
})

for (const version of [6, 7]) {
  test(`a paymaster of 0.${version} needs the very deposit that the EntryPoint asks for`, async ({ chain }) => {
    const { artifact, entryPoint, deploying, operation, reviewSent, signed } = await setUp(chain, version)
    const { address } = await chain.deploy(artifact('VerifyingPaymaster'), [entryPoint.address, carol])
    const limits = { paymasterVerificationGasLimit: 70_000n, paymasterPostOpGasLimit: 30_000n }
    const paid = operation({
      ...deploying,
      ...(version === 6 ? { paymasterAndData: address } : { paymaster: address, ...limits }),
    })
    const { summary, warnings } = await reviewSent(paid)
    expect(summary).toMatch(/The paymaster .* pays the fee/)
    const [{ kind, data }] = warnings
    expect(kind).toBe('feeExceedsBalance')
    const refusal = async () => {
      const args = [[await signed(paid)], bob]
      return entryPoint.read('handleOps', args).catch(String)
    }
    await entryPoint.write('depositTo', [address], { value: data.needed - 1n })
    expect(await refusal()).toMatch('AA31')
    await entryPoint.write('depositTo', [address], { value: 1n })
    // The paymaster is now asked, and misses its own signature.
    expect(await refusal()).toMatch('AA33')
    expect((await reviewSent(paid)).warnings).toEqual([])
  })
}

test('an EIP-7702 account’s operation runs its delegate, which its hash covers', async ({ chain }) => {
  const { artifact, account, operation, review, reviewSent, typedData, submit } = await setUp(chain, 8)
  const delegate = await chain.deploy(artifact('Simple7702Account'))
  const authorization = await chain.client.signAuthorization({ account: owner, address: delegate.address })
  const callData = call(account, 'execute', dave, 9n, '0x')
  const first = operation({ sender: alice, factory: '0x7702', authorization, callData })
  const [bare, typed] = [await review(formatUserOperationRequest(first)), await review(typedData(first))]
  expect([kinds(bare), kinds(typed)]).toEqual([['authorization'], []])
  expect(typed.notes.join(' ')).toMatch(`once the account delegates to ${delegate.address}`)
  for (const { previews } of [bare, typed])
    expect(previews[0].changes).toContainEqual(expect.objectContaining({ amount: 9n }))

  const initializing = await review(typedData({ ...first, factoryData: callData }))
  expect(texts(initializing)).toMatch(/may name an EIP-7702 delegate/)

  const undelegated = await reviewSent({ ...first, authorization: undefined })
  expect([undelegated.digests, kinds(undelegated)]).toEqual([[], ['fails']])

  const { success, userOpHash } = await submit(first, { authorizationList: [authorization] })
  expect([success, bare.digests[0].value, typed.digests[2].value]).toEqual([true, userOpHash, userOpHash])
  expect((await reviewSent({ ...first, nonce: 1n, authorization: undefined })).warnings).toEqual([])
})

test('an account with executeUserOp is sent the operation and its hash', async ({ chain }) => {
  const { entryPoint, account, operation, reviewSent, signed } = await setUp(chain, 7)
  const selector = '0x8dd7712f'
  // This code accepts any operation, and logs the hash of whatever it is sent.
  await chain.client.setCode({ address: account.address, bytecode: '0x365f5f37365f205f5fa1602036f3' })
  await entryPoint.write('depositTo', [account.address], { value: parseEther('1') })
  const whole = operation({ callData: concat([selector, operation().callData]) })
  const packed = await signed(whole)
  const { summary, previews } = await reviewSent({ ...whole, signature: packed.signature })
  expect(summary).toMatch(/sends 1 ETH to/)
  const { logs } = await entryPoint.write('handleOps', [[packed], bob], { account: bob, gas: 3_000_000n })
  const executed = logs.findLast(({ address }) => address === account.address.toLowerCase())
  expect(toJson(previews[0])).toContain(executed.topics[0].slice(2))
})

test('Check shows an operation, a wallet’s batch, and signs an operation’s typed data', async ({
  app,
  page,
  chain,
}) => {
  const { deploying, operation, typedData, hashOf } = await setUp(chain, 8)
  const first = operation(deploying)
  await app.goto(checkLink(formatUserOperationRequest(operation())))
  await expect(page.getByRole('alert')).toContainText('does not say which EntryPoint')

  const calls = [
    { to: dave, value: numberToHex(parseEther('1')) },
    { to: carol, value: numberToHex(parseEther('2')) },
  ]
  const capabilities = { paymasterService: { url: 'https://paymaster.example' } }
  const batch = { version: '2.0.0', chainId: '0x7a69', from: alice, atomicRequired: true, calls, capabilities }
  await app.goto(checkLink({ method: 'wallet_sendCalls', params: [batch] }))
  await expect(app.region('What it does')).toContainText(/sends 1 ETH.*sends 2 ETH/)
  await expect(app.region('Preview of call 2')).toContainText('Would succeed')
  await expect(app.region('Fields')).toContainText('https://paymaster.example')

  await app.goto(checkLink(typedData(first)))
  await expect(app.region('What it does')).toContainText(/User operation.*deploys the account.*at most 0\.0011 ETH/)
  await expect(app.region('Preview of call 2')).toContainText(/If it is signed and accepted/)
  await expect(page.getByRole('alert')).toHaveCount(0)
  await look(app, 'user-operation', app.region('What it does'))
  await app.connect()
  await page.getByRole('button', { name: 'Sign', exact: true }).click()
  await expect(app.region('Signature')).toContainText((await owner.sign({ hash: hashOf(first) })).slice(0, 40))
})
