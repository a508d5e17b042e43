import { namehash } from 'viem'
import { mainnet } from 'viem/chains'
import { contracts } from './chain'

/** Puts a resolver where viem expects Ethereum's, and gives a function that registers a name with it. */
export async function installEns(chain) {
  const { abi, deployedBytecode } = contracts('tests/contracts/NameResolver.sol').NameResolver
  const { address } = mainnet.contracts.ensUniversalResolver
  await chain.client.setCode({ address, bytecode: deployedBytecode })
  return (name, target, gateways = []) => chain.at(address, abi).write('set', [namehash(name), target, gateways])
}
