import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, test } from '@playwright/test'
import fc from 'fast-check'
import { bytesToHex, encodeFunctionData, erc20Abi, getAddress, numberToHex, pad, zeroAddress } from 'viem'
import { hashTypedData } from '../../../src/core/abi/typedData/typedData'
import { builtInNetworks, isLocalChain } from '../../../src/core/chain/networks/builtIn'
import { createNetwork } from '../../../src/core/chain/networks/createNetwork'
import { contractSignature, packSignatures, splitSignatures } from '../../../src/core/chain/safe/confirmations'
import { findMultiSend, librariesByAddress, librariesOn, multiSendCall } from '../../../src/core/chain/safe/libraries'
import { safeCallFor } from '../../../src/core/chain/safe/safeCallFor'
import { fetchSafe } from '../../../src/core/chain/safe/safeState'
import { safeTypedData } from '../../../src/core/chain/safe/safeTransaction'
import { alice, startChain } from '../../support/chain'
import { deployMultisig, hashArguments } from '../../support/safe'
import { demo } from '../../support/samples'
import { toJson } from '../../support/signing'
import { libraryTable } from './libraryTable'
import { safe150 } from './safe150'

const require = createRequire(import.meta.url)
const kit = require('@safe-global/protocol-kit')
const {
  getMultiSendCallOnlyDeployments,
  getMultiSendDeployments,
  getSafeSingletonDeployments,
} = require('@safe-global/safe-deployments')

const SEED = 21
const VERSIONS = ['1.0.0', '1.1.1', '1.2.0', '1.3.0', '1.4.1', '1.5.0']
const listed = getMultiSendCallOnlyDeployments({ version: '1.3.0' }).networkAddresses
const chainIds = builtInNetworks.map(({ chainId }) => chainId).filter((id) => id in listed && !isLocalChain(id))

/** protocol-kit opens a Safe only on a chain that lists its version's singleton and libraries. */
function kitSupports(version, chainId) {
  const network = String(chainId)
  const multiSend = getMultiSendDeployments({ version: version < '1.3' ? '1.1.1' : version, network })
  return Boolean(multiSend && getSafeSingletonDeployments({ version, network }))
}

const bytes = (minLength, maxLength) => fc.uint8Array({ minLength, maxLength }).map((each) => bytesToHex(each))
const address = bytes(20, 20).map((each) => getAddress(each))
const word = fc.bigInt(0n, 2n ** 256n - 1n)
const call = fc.record({ to: address, value: word, data: bytes(0, 100) })
const asText = (value) => JSON.parse(toJson(value))

test('the table of libraries is what safe-deployments gives', () => {
  expect(JSON.parse(readFileSync('src/core/chain/safe/libraryTable.json', 'utf8'))).toEqual(libraryTable())
})

test('transactions hash as in protocol-kit, for each version and built-in chain', () => {
  const fields = fc.record({
    ...{ to: address, value: word, data: bytes(0, 100), operation: fc.constantFrom(0, 1) },
    ...{ safeTxGas: word, baseGas: word, gasPrice: word, gasToken: address, refundReceiver: address },
    nonce: fc.maxSafeNat().map(BigInt),
  })
  const chainId = fc.constantFrom(...chainIds)
  const property = fc.property(fields, address, fc.constantFrom(...VERSIONS), chainId, (tx, safe, version, id) => {
    const theirs = kit.calculateSafeTransactionHash(safe, asText(tx), version, BigInt(id))
    expect(hashTypedData(safeTypedData({ ...tx, safe, chainId: id }, version)).digest).toBe(theirs)
  })
  fc.assert(property, { seed: SEED, numRuns: 300 })
})

test('calls and signatures are packed as in protocol-kit', () => {
  const signature = fc.oneof(
    fc.record({ owner: address, bytes: bytes(64, 64).map((rs) => `${rs}1b`) }),
    fc.record({ owner: address, bytes: bytes(0, 140), isContract: fc.constant(true) }),
  )
  const signatures = fc.uniqueArray(signature, { minLength: 1, maxLength: 5, selector: ({ owner }) => owner })
  const property = fc.property(fc.array(call, { minLength: 2, maxLength: 6 }), signatures, (calls, signed) => {
    expect(kit.decodeMultiSendData(multiSendCall(zeroAddress, calls).data)).toEqual(
      asText(calls.map((each) => ({ ...each, operation: 0 }))),
    )
    const theirs = kit.buildSignatureBytes(
      signed.map((each) => new kit.EthSafeSignature(each.owner, each.bytes, each.isContract)),
    )
    const ours = signed.map(({ owner, bytes: own, isContract }) => ({
      owner,
      signature: isContract ? contractSignature(owner, own) : own,
    }))
    expect(packSignatures(ours)).toBe(theirs.toLowerCase())
    expect(splitSignatures(theirs.toLowerCase()).sort()).toEqual(ours.map((each) => each.signature).sort())
  })
  fc.assert(property, { seed: SEED, numRuns: 200 })
})

test('each built-in chain and version gets the MultiSendCallOnly that protocol-kit picks', async () => {
  expect(chainIds.length).toBeGreaterThanOrEqual(10)
  for (const chainId of chainIds) {
    const request = async ({ method }) => (method === 'eth_chainId' ? numberToHex(chainId) : '0x01')
    const safeProvider = new kit.SafeProvider({ provider: { request } })
    for (const safeVersion of VERSIONS) {
      // Not every chain has every version.
      const isListed =
        safeVersion < '1.4' || getMultiSendCallOnlyDeployments({ version: safeVersion, network: String(chainId) })
      if (!isListed) continue
      const theirs = (await kit.getMultiSendCallOnlyContract({ safeProvider, safeVersion })).getAddress()
      const ours = await findMultiSend(librariesByAddress, safeVersion, [], chainId)
      expect(ours, `${safeVersion} on ${chainId}`).toBe(theirs)
    }
  }
})

test('real Safes get protocol-kit’s transaction, with a safeTxGas wherever it sets one, and no smaller', async () => {
  const chain = await startChain()
  const token = await chain.deploy(demo.PermitToken)
  const safes = {}
  for (const version of VERSIONS) {
    safes[version] = await deployMultisig(chain, [alice], 1, version === '1.5.0' ? safe150 : version)
    await token.write('transfer', [safes[version].address, 10n ** 6n])
  }
  // Base and its like have both of 1.3.0's deployments. protocol-kit also wants code at the MultiSend that it never calls.
  const bytecode = await chain.client.getCode({ address: safes['1.3.0'].multiSend })
  const assets = ['1.1.1', '1.3.0', '1.4.1', '1.5.0'].map((version) => getMultiSendDeployments({ version }))
  for (const { deployments } of [...assets, getMultiSendCallOnlyDeployments({ version: '1.3.0' })])
    for (const each of Object.values(deployments)) await chain.client.setCode({ address: each.address, bytecode })

  const payment = fc.tuple(fc.integer({ min: 1, max: 999 }), fc.boolean()).map(([number, isToken]) => {
    const [to, value] = [getAddress(pad(numberToHex(0xaa000 + number), { size: 20 })), BigInt(number)]
    const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [to, value] })
    return isToken ? { to: token.address, value: 0n, data } : { to, value, data: '0x' }
  })
  const batches = fc.sample(fc.oneof(fc.tuple(payment), fc.array(payment, { minLength: 2, maxLength: 5 })), {
    seed: SEED,
    numRuns: chainIds.length * VERSIONS.length,
  })
  let compared = 0
  try {
    for (const chainId of chainIds) {
      await chain.client.request({ method: 'anvil_setChainId', params: [chainId] })
      const { rpc } = createNetwork({
        ...builtInNetworks.find((each) => each.chainId === chainId),
        rpcUrls: [chain.url],
      })
      for (const version of VERSIONS.filter((each) => kitSupports(each, chainId))) {
        const [safe, calls] = [safes[version], batches[compared++]]
        const theirSafe = await kit.default.init({ provider: chain.url, safeAddress: safe.address })
        const theirs = await theirSafe.createTransaction({ transactions: asText(calls), onlyCalls: true })
        const state = await fetchSafe(rpc, safe.address)
        const ours = await safeCallFor({ calls }, { chainId, state, rpc, findLibrary: librariesOn(rpc) })
        const where = `${version} on ${chainId}`
        expect(asText({ ...ours, safeTxGas: '' }), where).toEqual({ ...theirs.data, safeTxGas: '', nonce: undefined })
        expect(ours.safeTxGas > 0n, where).toBe(!kit.hasSafeFeature(kit.SafeFeature.SAFE_TX_GAS_OPTIONAL, version))
        expect(ours.safeTxGas, where).toBeGreaterThanOrEqual(BigInt(theirs.data.safeTxGas))
        const sameGas = { ...ours, safeTxGas: BigInt(theirs.data.safeTxGas) }
        const digest = hashTypedData(
          safeTypedData({ ...sameGas, chainId, safe: safe.address, nonce: 0n }, version),
        ).digest
        expect([
          await theirSafe.getTransactionHash(theirs),
          await safe.read('getTransactionHash', hashArguments(sameGas)),
        ]).toEqual([digest, digest])
      }
    }
  } finally {
    await chain.stop()
  }
  expect(compared).toBeGreaterThan(2 * chainIds.length)
})
