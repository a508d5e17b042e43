import { createRequire } from 'node:module'
import { concat, encodeFunctionData, pad, parseEventLogs, zeroAddress } from 'viem'

const require = createRequire(import.meta.url)
const artifact = (path) => require(`@safe-global/safe-contracts/build/artifacts/contracts/${path}.json`)

export const safeArtifacts = {
  singleton: artifact('Safe.sol/Safe'),
  factory: artifact('proxies/SafeProxyFactory.sol/SafeProxyFactory'),
  multiSend: artifact('libraries/MultiSendCallOnly.sol/MultiSendCallOnly'),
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
