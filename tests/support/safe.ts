import { createRequire } from 'node:module'
import { concat, encodeFunctionData, numberToHex, pad, parseEventLogs, size, zeroAddress } from 'viem'
import { keys } from './chain'
import { safeTx } from './signing'

const require = createRequire(import.meta.url)
const artifact = (path) => require(`@safe-global/safe-contracts/build/artifacts/contracts/${path}.json`)

export const safeArtifacts = {
  singleton: artifact('Safe.sol/Safe'),
  factory: artifact('proxies/SafeProxyFactory.sol/SafeProxyFactory'),
  multiSend: artifact('libraries/MultiSendCallOnly.sol/MultiSendCallOnly'),
}

const oldArtifact = (path) => require(`@gnosis.pm/safe-contracts/build/artifacts/contracts/${path}.json`)

const VERSIONS = {
  '1.3.0': {
    singleton: oldArtifact('GnosisSafe.sol/GnosisSafe'),
    proxy: oldArtifact('proxies/GnosisSafeProxy.sol/GnosisSafeProxy'),
    handler: oldArtifact('handler/CompatibilityFallbackHandler.sol/CompatibilityFallbackHandler'),
    multiSend: oldArtifact('libraries/MultiSendCallOnly.sol/MultiSendCallOnly'),
    multiSendAddress: '0x40A2aCCbd92BCA938b02010E17A5b8929b49130D',
  },
  '1.4.1': {
    singleton: safeArtifacts.singleton,
    proxy: artifact('proxies/SafeProxy.sol/SafeProxy'),
    handler: artifact('handler/CompatibilityFallbackHandler.sol/CompatibilityFallbackHandler'),
    multiSend: safeArtifacts.multiSend,
    multiSendAddress: '0x9641d764fc13c8B624c04430C7356C1C7C8102e2',
  },
}

const releasesBefore130 = require('../fixtures/old-safes.json')

for (const [version, { setup, singleton, proxy }] of Object.entries(releasesBefore130)) {
  const current = VERSIONS['1.3.0']
  const abi = [setup, ...current.singleton.abi.filter(({ name }) => name !== 'setup')]
  VERSIONS[version] = {
    ...current,
    singleton: { abi, bytecode: singleton },
    proxy: { ...current.proxy, bytecode: proxy },
  }
}

/** The MultiSend that can nest delegatecalls. */
export const fullMultiSend = artifact('libraries/MultiSend.sol/MultiSend')

/**
 * A real Safe that holds 10 ETH, with its version's MultiSendCallOnly where Safe deploys it. `version` can
 * also be the artifacts of a release that is not listed here.
 */
export async function deployMultisig(chain, owners, threshold, version = '1.4.1') {
  const { singleton, proxy, handler, multiSend, multiSendAddress } = VERSIONS[version] ?? version
  const code = await chain.deploy(singleton)
  const fallback = await chain.deploy(handler)
  const safe = chain.at((await chain.deploy(proxy, [code.address])).address, singleton.abi)
  // Each release has taken more arguments, and all but these three can be empty.
  const given = { _owners: owners, _threshold: BigInt(threshold), fallbackHandler: fallback.address }
  const empty = { address: zeroAddress, bytes: '0x', uint256: 0n }
  const { inputs } = singleton.abi.find(({ name }) => name === 'setup')
  await safe.write(
    'setup',
    inputs.map(({ name, type }) => given[name] ?? empty[type]),
  )
  await chain.client.setCode({ address: multiSendAddress, bytecode: multiSend.deployedBytecode })
  await chain.client.setBalance({ address: safe.address, value: 10n ** 19n })
  return { ...safe, multiSend: multiSendAddress }
}

/** A real one-owner Safe behind its proxy. */
export async function deploySafe(chain, owner) {
  const { abi } = safeArtifacts.singleton
  const singleton = await chain.deploy(safeArtifacts.singleton)
  const factory = await chain.deploy(safeArtifacts.factory)
  const args = [[owner], 1n, zeroAddress, '0x', zeroAddress, zeroAddress, 0n, zeroAddress]
  const setup = encodeFunctionData({ abi, functionName: 'setup', args })
  const { logs } = await factory.write('createProxyWithNonce', [singleton.address, setup, 0n])
  const [created] = parseEventLogs({ abi: factory.abi, logs, eventName: 'ProxyCreation' })
  return { safe: chain.at(created.args.proxy, abi), singleton }
}

/** `execTransaction`'s arguments, approved by being sent by `owner`. */
export function safeExecutionArgs(owner, { to, value = 0n, data = '0x', operation = 0, safeTxGas = 0n }) {
  const signature = concat([pad(owner), pad('0x00'), '0x01'])
  return [to, value, data, operation, safeTxGas, 0n, 0n, zeroAddress, zeroAddress, signature]
}

/** The arguments of `getTransactionHash`. */
export function hashArguments(fields) {
  const { to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, nonce } = safeTx(fields)
  return [to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, nonce]
}

/** Signatures of the hash that the Safe itself gives, by these of the test keys, in the order that it takes them. */
export async function signedByKeys(safe, fields, signers = [0, 1]) {
  const hash = await safe.read('getTransactionHash', hashArguments(fields))
  const accounts = signers.map((index) => keys[index].account).sort((a, b) => Number(a.address) - Number(b.address))
  return Promise.all(
    accounts.map(async (account) => ({ owner: account.address, signature: await account.sign({ hash }) })),
  )
}

/** `execTransaction`'s arguments, signed by the first two test keys. */
export async function argumentsSignedByKeys(safe, fields) {
  const signatures = (await signedByKeys(safe, fields)).map(({ signature }) => signature)
  return [...hashArguments(fields).slice(0, -1), concat(signatures)]
}

export const executeWithKeys = async (safe, fields) =>
  safe.write('execTransaction', await argumentsSignedByKeys(safe, fields))

/** A one-owner Safe's signature of `message` as another Safe's owner, made by that test key. */
export async function signedBySafe(parent, message, signer) {
  const inner = await keys[signer].account.signTypedData({
    domain: { chainId: 31337, verifyingContract: parent.address },
    types: { SafeMessage: [{ name: 'message', type: 'bytes' }] },
    primaryType: 'SafeMessage',
    message: { message },
  })
  const word = (number) => numberToHex(number, { size: 32 })
  return { owner: parent.address, signature: concat([pad(parent.address), word(65), '0x00', word(size(inner)), inner]) }
}
