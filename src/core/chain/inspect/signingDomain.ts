import {
  type Address,
  decodeFunctionResult,
  encodeFunctionData,
  type Hash,
  type Hex,
  parseAbi,
  toFunctionSelector,
} from 'viem'
import { DOMAIN_MEMBERS, flatTypedData } from '../../abi/typedData/readTypedData'
import { hashTypedData } from '../../abi/typedData/typedData'
import type { JsonObject } from '../../lib/json'
import type { Rpc } from '../rpc/rpc'
import { askAll, callTo, codeOf, NONSENSE_CALL, wordIn } from './stateReads'

const abi = parseAbi([
  'function eip712Domain() view returns (bytes1, string, string, uint256, address, bytes32, uint256[])',
  'function nonces(address) view returns (uint256)',
])

/** What a contract says of the domain that it checks signatures in. */
export interface SigningDomain {
  hasCode: boolean
  /** This is absent when the contract does not say. */
  hash?: Hash
  /** Its values, where it gives them by ERC-5267. */
  values?: JsonObject
}

export const hashDomain = (domain: JsonObject): Hash =>
  hashTypedData(flatTypedData('Any(bool any)', domain, { any: true })).domainHash

function statedDomain(data: Hex): Pick<SigningDomain, 'hash' | 'values'> {
  try {
    const [used, ...rest] = decodeFunctionResult({ abi, functionName: 'eip712Domain', data })
    if (rest[5].length > 0) return {}
    const entries = DOMAIN_MEMBERS.flatMap(({ name }, bit) => (Number(used) & (1 << bit) ? [[name, rest[bit]]] : []))
    const values = Object.fromEntries(entries)
    return { values, hash: hashDomain(values) }
  } catch {
    return {}
  }
}

export async function fetchSigningDomain(rpc: Rpc, address: Address, signal?: AbortSignal): Promise<SigningDomain> {
  const ask = (name: string) => callTo(address, toFunctionSelector(`${name}()`))
  const requests = {
    code: codeOf(address),
    stated: ask('eip712Domain'),
    upper: ask('DOMAIN_SEPARATOR'),
    lower: ask('domainSeparator'),
    nonsense: callTo(address, NONSENSE_CALL),
  }
  const { code, stated, upper, lower, nonsense } = await askAll(rpc, requests, signal)
  if (code === '0x' || wordIn(nonsense) !== undefined) return { hasCode: code !== '0x' }
  const separator = [upper, lower].find((answer) => wordIn(answer))?.slice(0, 66) as Hash | undefined
  const { hash, values } = statedDomain(stated)
  // The separator is what the contract really uses.
  return separator && separator !== hash ? { hasCode: true, hash: separator } : { hasCode: true, hash, values }
}

export async function fetchPermitNonce(rpc: Rpc, token: Address, owner: Address): Promise<bigint | undefined> {
  const data = encodeFunctionData({ abi, functionName: 'nonces', args: [owner] })
  return wordIn((await askAll(rpc, { nonce: callTo(token, data) })).nonce)
}
