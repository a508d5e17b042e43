import { createRequire } from 'node:module'
import {
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  encodePacked,
  maxUint256,
  numberToHex,
  pad,
  parseAbiParameters,
  zeroHash,
} from 'viem'
import { entryPoint07Address } from 'viem/account-abstraction'
import { alice, bob, keys } from '../support/chain'
import { test as base, expect } from '../support/fixtures'
import { oddities } from '../support/samples'
import { checkLink } from '../support/signing'

const require = createRequire(import.meta.url)
const [abis, bytecodes] = ['', '/bytecode'].map((part) => require(`@metamask/delegation-abis${part}`))

const STORE = 'store(uint256)'
const DELEGATION_MANAGER = '0xdb9B1e94B5b69Df7e401DDbedE43491141047dB3'
const BATCH_MODE = pad('0x01', { dir: 'right' })
const { account } = keys[0]
const halves = (high, low) => concat([high, low].map((half) => numberToHex(half, { size: 16 })))
const executions = (calls) =>
  encodeAbiParameters(parseAbiParameters('(address to, uint256 value, bytes data)[]'), [calls])

/** MetaMask's smart account on the test wallet's key, with the EntryPoint and its DelegationManager where they really are. */
const test = base.extend({
  async smart({ app, chain }, use) {
    const deploy = (name, args) => chain.deploy({ abi: abis[name], bytecode: bytecodes[name] }, args)
    async function deployAt(address, name, args) {
      await chain.client.setCode({ address, bytecode: await chain.client.getCode(await deploy(name, args)) })
      return chain.at(address, abis[name])
    }
    const entryPoint = await deployAt(entryPoint07Address, 'EntryPoint')
    const manager = await deployAt(DELEGATION_MANAGER, 'DelegationManager', [bob])
    const delegate = await deploy('EIP7702StatelessDeleGator', [manager.address, entryPoint.address])
    const odd = await chain.deploy(oddities.Oddities)
    await chain.client.setCode({ address: alice, bytecode: concat(['0xef0100', delegate.address]) })
    const own = chain.at(alice, delegate.abi)

    async function signOperation({ to, data }) {
      const args = [zeroHash, encodePacked(['address', 'uint256', 'bytes'], [to, 0n, data])]
      const operation = {
        sender: alice,
        nonce: await entryPoint.read('getNonce', [alice, 0n]),
        initCode: '0x',
        callData: encodeFunctionData({ abi: own.abi, functionName: 'execute', args }),
        accountGasLimits: halves(500_000n, 500_000n),
        preVerificationGas: 50_000n,
        gasFees: halves(10n ** 9n, 10n ** 9n),
        paymasterAndData: '0x',
        signature: '0x',
      }
      const signature = await account.sign({ hash: await own.read('getPackedUserOperationTypedDataHash', [operation]) })
      return { ...operation, signature }
    }

    async function bundle(call) {
      const args = [[await signOperation(call)], bob]
      return (await entryPoint.write('handleOps', args, { account: bob, gas: 3_000_000n })).transactionHash
    }

    /** The relayer's fee is a second call in the same redemption. */
    async function relay({ to, data }) {
      const message = { delegate: bob, delegator: alice, authority: numberToHex(maxUint256), caveats: [], salt: 0n }
      const fields = (text) => parseAbiParameters(text).map(({ name, type }) => ({ name, type }))
      const signature = await account.signTypedData({
        domain: { name: 'DelegationManager', version: '1', chainId: chain.chainId, verifyingContract: manager.address },
        types: {
          Delegation: [
            ...fields('address delegate, address delegator, bytes32 authority'),
            { name: 'caveats', type: 'Caveat[]' },
            ...fields('uint256 salt'),
          ],
          Caveat: fields('address enforcer, bytes terms'),
        },
        primaryType: 'Delegation',
        message,
      })
      const [delegation] = abis.DelegationManager.find(({ name }) => name === 'disableDelegation').inputs
      const permissions = encodeAbiParameters([{ ...delegation, type: 'tuple[]' }], [[{ ...message, signature }]])
      const calls = executions([
        { to, data, value: 0n },
        { to: bob, data: '0x', value: 7n },
      ])
      return (await manager.write('redeemDelegations', [[permissions], [BATCH_MODE], [calls]], { account: bob }))
        .transactionHash
    }

    await app.open(odd)
    await app.connect()
    await use({ odd, bundle, relay, signOperation, entryPoint })
  },
})

for (const canTrace of [true, false]) {
  test(`MetaMask’s smart account reads Confirmed by ${canTrace ? 'a trace' : 'calldata and events alone'}, bundled or relayed`, async ({
    app,
    chain,
    rpcProxy,
    wallet,
    smart,
  }) => {
    if (!canTrace) {
      // No tracer, and no old state for a replay.
      rpcProxy.faults.intercept = async ({ method, params }) => {
        const isOld =
          method === 'eth_getCode' &&
          params[1] !== 'latest' &&
          BigInt(params[1]) < (await chain.client.getBlockNumber())
        return isOld || method.startsWith('debug_')
          ? { error: { code: -32000, message: 'missing trie node' } }
          : undefined
      }
    }
    let value = 0n
    for (const wrap of [smart.bundle, smart.relay]) {
      const losingAnswer = (call) => wrap(call).then(() => Promise.reject(new Error('socket hang up')))
      for (const send of [wrap, losingAnswer]) {
        wallet.handlers.eth_sendTransaction = ([call]) => send(call)
        await app.send(STORE, { value: ++value })
        expect(await smart.odd.read('stored')).toBe(value)
      }
    }

    wallet.handlers.eth_sendTransaction = ([call]) =>
      smart.odd.write('close', [], { account: bob }).then(() => smart.bundle(call))
    const form = await app.fill(STORE, { value: 9 }, 'Send')
    await expect(form.getByRole('status')).toContainText(/Reverted.*The store is closed/)
  })
}

test('a user operation whose account pays its own prefund is opened, and raises no warning', async ({
  app,
  page,
  smart,
}) => {
  const { odd, entryPoint, signOperation } = smart
  const store = encodeFunctionData({ abi: odd.abi, functionName: 'store', args: [7n] })
  const args = [[await signOperation({ to: odd.address, data: store })], bob]
  const data = encodeFunctionData({ abi: entryPoint.abi, functionName: 'handleOps', args })
  await app.goto(checkLink({ from: bob, to: entryPoint.address, data }))
  await expect(app.region('What it does')).toContainText(/submits 1 user operation.*calls store\(value: 7\)/)
  await expect(app.region('Preview')).toContainText('Would succeed')
  await expect(page.getByRole('alert')).toHaveCount(0)
})
