import { type Address, concat, type Hash, type Hex, keccak256, stringToBytes } from 'viem'
import { encodeParams } from '../codec/encode'
import { type Field, type Group, plainValue } from './field'

export type StructTypes = ReadonlyMap<string, readonly { name: string; type: string }[]>

/** EIP-712 typed data, holding only what is signed. */
export interface TypedData {
  types: StructTypes
  domain: Group
  message: Group
}

export interface TypedDataHashes {
  domainHash: Hash
  messageHash: Hash
  /** The bytes that `digest` is the hash of. */
  preimage: Hex
  digest: Hash
}

export const DOMAIN_TYPE = 'EIP712Domain'

export const baseType = (type: string): string => type.replace(/\[.*/, '')

/** The struct, and every struct that it refers to. */
export function structsUsed(types: StructTypes, name: string): Set<string> {
  const used = new Set([name])
  for (const each of used) {
    for (const { type } of types.get(each) ?? []) if (types.has(baseType(type))) used.add(baseType(type))
  }
  return used
}

/** `Mail(Person from,string text)Person(address wallet)` */
export function encodeType(types: StructTypes, name: string, used = structsUsed(types, name)): string {
  const others = [...used].filter((each) => each !== name)
  const members = (each: string): string[] => (types.get(each) ?? []).map(({ name, type }) => `${type} ${name}`)
  return [name, ...others.sort()].map((each) => `${each}(${members(each).join(',')})`).join('')
}

/**
 * viem's own finds a struct by `\w*`, and so hashes names such as `Hyperliquid:Order` wrongly where they nest.
 * Another `findStructs` gives what such a library would sign.
 */
export function hashTypedData({ types, domain, message }: TypedData, findStructs = structsUsed): TypedDataHashes {
  const typeHashes = new Map<string, Hash>()

  function typeHash(name: string): Hash {
    const hash = typeHashes.get(name) ?? keccak256(stringToBytes(encodeType(types, name, findStructs(types, name))))
    typeHashes.set(name, hash)
    return hash
  }

  function word(field: Field): Hex {
    if (field.kind !== 'leaf') {
      return keccak256(concat([field.kind === 'struct' ? typeHash(field.type) : '0x', ...field.members.map(word)]))
    }
    if (field.type === 'string') return keccak256(stringToBytes(String(field.value)))
    if (field.type === 'bytes') return keccak256(field.value as Hex)
    return encodeParams([{ name: '', type: field.abiType }], [field.value])
  }

  const [domainHash, messageHash] = [word(domain), word(message)]
  const preimage = concat(['0x1901', domainHash, messageHash])
  return { domainHash, messageHash, preimage, digest: keccak256(preimage) }
}

/** The chain and the contract that the signature is bound to, as far as the domain signs them. */
export function domainOf({ domain }: TypedData): { chainId?: bigint; verifyingContract?: Address } {
  const member = (name: string, kind: string): unknown => {
    const found = domain.members.find((each) => each.name === name)
    return found?.kind === 'leaf' && found.abiType.kind === kind ? found.value : undefined
  }
  return {
    chainId: member('chainId', 'integer') as bigint | undefined,
    verifyingContract: member('verifyingContract', 'address') as Address | undefined,
  }
}

/** The text for `eth_signTypedData_v4`. Integers are quoted, so that no wallet can round one. */
export function typedDataJson({ types, domain, message }: TypedData): string {
  const json = {
    types: Object.fromEntries(types),
    primaryType: message.type,
    domain: plainValue(domain),
    message: plainValue(message),
  }
  return JSON.stringify(json, (key, value) => {
    if (typeof value !== 'bigint') return value
    // Some wallets compare the domain's chain with their own as a number.
    return key === 'chainId' && Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
  })
}
