import { jsonObject, RequestError } from '../../abi/typedData/jsonValues'
import { readTypedData, type TypedDataReading } from '../../abi/typedData/readTypedData'
import { DOMAIN_TYPE, hashTypedData, type StructTypes, type TypedData } from '../../abi/typedData/typedData'
import { valueAt } from '../../lib/json'
import { checksumDoubts, type Doubt, type Findings, withFindings } from './findings'
import { parseInnerJson } from './findJson'
import { safeDraftOfTypedData } from './readSafeDraft'
import { userOperationOfTypedData } from './readUserOperation'
import type { SigningRequest } from './request'

/** The list of `{type, name, value}` that `eth_signTypedData` took before EIP-712 was final. */
export const isVersion1 = (json: unknown): boolean =>
  Array.isArray(json) && ['type', 'name', 'value'].every((key) => valueAt(json[0], key) !== undefined)

/** eth-sig-util and viem look a struct up by the word that its name begins with. */
function structsByFirstWord(types: StructTypes, name: string): Set<string> {
  const used = new Set<string>()
  function visit(type: string): void {
    const word = type.replace(/\W.*/, '')
    if (used.has(word) || !types.has(word)) return
    used.add(word)
    for (const member of types.get(word) ?? []) visit(member.type)
  }
  visit(name)
  return used
}

/** Where MetaMask's library would sign another digest than EIP-712 gives, this says why, and which. */
function metaMaskReading({ typedData, declared }: TypedDataReading, lacksDomainType: boolean): Findings {
  const names = [...typedData.types.keys()].filter((name) => /\W/.test(name))
  const isDomainLost = lacksDomainType && typedData.domain.members.length > 0
  if (names.length === 0 && !isDomainLost) return {}
  const digestOf = (data: TypedData) => hashTypedData(data, structsByFirstWord).digest
  const whole = { ...typedData, types: declared }
  const doubts: Doubt[] = digestOf(whole) === hashTypedData(typedData).digest ? [] : [{ kind: 'structNames', names }]
  if (isDomainLost) doubts.push({ kind: 'noDomainType' })
  if (doubts.length === 0) return {}
  const emptied = { types: new Map([...declared, [DOMAIN_TYPE, []]]), domain: { ...whole.domain, members: [] } }
  const value = digestOf(isDomainLost ? { ...whole, ...emptied } : whole)
  return { doubts, otherDigests: [{ label: 'EIP-712 Digest, as MetaMask reads it', value }] }
}

/**
 * Typed data, as an object or in a string. `isForWallet` says that a wallet gets this very text.
 * Otherwise a library stands between, and adds the domain's type.
 */
export function readTypedRequest(given: unknown, isForWallet: boolean): SigningRequest {
  const { value, ...cleaning } = typeof given === 'string' ? parseInnerJson(given) : { value: given }
  if (isVersion1(value)) {
    throw new RequestError(
      'This is typed data in the old v1 format, a plain list of values. It is not EIP-712 and is tied to no chain or contract, so Callboard does not check it.',
    )
  }
  const json = jsonObject(value, 'The typed data')
  const reading = readTypedData(json)
  const { typedData, unsigned, roundable } = reading
  const doubts: Doubt[] = []
  const operation = userOperationOfTypedData(typedData)
  // viem leaves a user operation's own signature in the message, where nobody takes it to be signed.
  const paths = unsigned.filter((path) => !operation || path !== 'message.signature')
  if (paths.length > 0) doubts.push({ kind: 'unsignedFields', paths })
  if (roundable.length > 0) doubts.push({ kind: 'roundable', paths: roundable })
  return withFindings(
    safeDraftOfTypedData(typedData) ?? operation ?? { kind: 'typedData', typedData },
    cleaning,
    { doubts: [...doubts, ...checksumDoubts(json)] },
    metaMaskReading(reading, isForWallet && valueAt(json, 'types', DOMAIN_TYPE) === undefined),
  )
}
