import { type Address, bytesToHex, type Hex, zeroAddress } from 'viem'
import { namehash, normalize, packetToBytes } from 'viem/ens'
import type { ResolvedName } from '../abi/arguments/context'
import { decodeParams } from '../abi/codec/decode'
import { encodeCall } from '../abi/codec/encode'
import { decodeRevert, describeRevert } from '../abi/codec/revert'
import { parseFunction, parseSignatures } from '../abi/serialization/signature'
import { quoted } from '../lib/words'
import type { Network } from './network'
import { gatewaysWanted, LOCAL_BATCH, readWithGateways } from './offchain'
import type { CallFailure } from './readCall'

const UNIVERSAL_RESOLVER: Address = '0xeEeEEEeE14D718C2B47D9923Deab1335E144EeEe'

const resolve = parseFunction('resolveWithGateways(bytes name, bytes data, string[] gateways) returns (bytes, address)')
const addr = parseFunction('addr(bytes32 node) returns (address)')
const resolverErrors = parseSignatures([
  'error ResolverNotFound(bytes)',
  'error ResolverNotContract(bytes, address)',
  'error UnsupportedResolverProfile(bytes4)',
])

/** One `eth_call` to ENS's Universal Resolver, and one more for each answer from a gateway. */
export async function lookUpName(
  { rpc, chainId }: Network,
  typed: string,
  allowed: readonly string[],
): Promise<ResolvedName> {
  const name = normalized(typed)
  if (!name) return { problem: `${quoted(typed)} is not a valid ENS name: it has a character that ENS forbids there.` }
  const data = encodeCall(resolve, [bytesToHex(packetToBytes(name)), encodeCall(addr, [namehash(name)]), [LOCAL_BATCH]])
  const outcome = await readWithGateways(rpc, { chainId, to: UNIVERSAL_RESOLVER, data, value: 0n }, 'latest', allowed)
  const gateways = gatewaysWanted(outcome, UNIVERSAL_RESOLVER, allowed)
  if (gateways.length > 0) {
    return {
      problem: `${quoted(name)} is kept off the chain, at ${gateways[0]}. Asking that server shows it your IP address and the name.`,
      gateways,
    }
  }
  if (outcome.status !== 'returned') return { problem: whyNot(name, outcome) }
  if (outcome.data === '0x') return { problem: 'This node has no ENS resolver. Give the address itself.' }
  const [answer] = decodeParams(resolve.outputs, outcome.data)
  const [address] = answer === '0x' ? [zeroAddress] : decodeParams(addr.outputs, answer as Hex)
  return address === zeroAddress ? { problem: noAddress(name) } : { address: address as Address }
}

function normalized(name: string): string | undefined {
  try {
    return normalize(name)
  } catch {
    return undefined
  }
}

const noAddress = (name: string): string => `The name ${quoted(name)} has no address.`

function whyNot(name: string, failure: CallFailure): string {
  if (failure.status === 'halted') return `The resolver of ${quoted(name)} failed: ${failure.cause}`
  const revert = decodeRevert(failure.data ?? '0x', [resolverErrors])
  if (revert.kind === 'custom') return noAddress(name)
  if (revert.kind !== 'offchain') return `The resolver of ${quoted(name)} reverted: ${describeRevert(revert)}.`
  return `${quoted(name)} is kept off the chain, on a server with no plain https:// address. Callboard does not contact such servers. Give the address itself.`
}
