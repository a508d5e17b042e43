import { createRequire } from 'node:module'
import { concat, encodeFunctionData, pad, parseEventLogs, zeroAddress } from 'viem'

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

/** The MultiSend that can nest delegatecalls. */
export const fullMultiSend = artifact('libraries/MultiSend.sol/MultiSend')

/** A real Safe that holds 10 ETH, with its version's MultiSendCallOnly where Safe deploys it. */
export async function deployMultisig(chain, owners, threshold, version = '1.4.1') {
  const { singleton, proxy, handler, multiSend, multiSendAddress } = VERSIONS[version]
  const code = await chain.deploy(singleton)
  const fallback = await chain.deploy(handler)
  const safe = chain.at((await chain.deploy(proxy, [code.address])).address, singleton.abi)
  await safe.write('setup', [
    owners,
    BigInt(threshold),
    zeroAddress,
    '0x',
    fallback.address,
    zeroAddress,
    0n,
    zeroAddress,
  ])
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
