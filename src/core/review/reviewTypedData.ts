import { leavesIn } from '../abi/typedData/field'
import { readPermit } from '../abi/typedData/permits'
import { domainOf, encodeType, hashTypedData, type TypedData } from '../abi/typedData/typedData'
import { fetchSigningDomain } from '../chain/inspect/signingDomain'
import { SAFE_MESSAGE_TYPE } from '../chain/safe/safeTransaction'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'
import { addressSpan } from '../explain/phrase'
import type { SigningWarning } from '../formats/requests/request'
import { visibleText } from '../lib/visibleText'
import { quoted } from '../lib/words'
import { otherChainWarning, type Review, type ReviewOptions, typedDataDigests, uncheckedWarning } from './review'
import { describePermit, permitChainWarnings, permitWarnings } from './reviewPermit'

type Findings = Pick<Review, 'warnings' | 'notes'>

const NO_CHAIN: SigningWarning = {
  kind: 'domain',
  text: 'No chain: the domain signs no chain id, so the signature may be valid on other chains too.',
}

async function checkDomain(
  typedData: TypedData,
  domainHash: string,
  context: DecodeContext,
  signal?: AbortSignal,
): Promise<Findings> {
  const { chainId, verifyingContract } = domainOf(typedData)
  const unbound = chainId === undefined ? [NO_CHAIN] : []
  if (!verifyingContract)
    return { warnings: unbound, notes: ['The domain names no contract, so there is none to compare it with.'] }
  const contract = fullAddressName(verifyingContract, context)
  const { hasCode, hash } = await fetchSigningDomain(context.network.rpc, verifyingContract, signal)
  if (hash === domainHash) return { warnings: [], notes: ['The domain is the contract’s own.'] }
  if (hasCode && !hash)
    return { warnings: unbound, notes: ['The contract does not state its domain, so the two were not compared.'] }
  const text = hasCode
    ? `Wrong domain: this is not the domain that ${contract} states as its own. Its name or version may be made up.`
    : `No contract: the domain names ${contract}, which has no code on ${visibleText(context.network.name)}.`
  return { warnings: [{ kind: 'domain', text }, ...unbound], notes: [] }
}

function describeUnknown(typedData: TypedData): Pick<Review, 'title' | 'summary' | 'items' | 'warnings'> {
  const { types, message } = typedData
  const { verifyingContract } = domainOf(typedData)
  const where = verifyingContract ? [' for ', addressSpan(verifyingContract, true)] : []
  if (encodeType(types, message.type) === SAFE_MESSAGE_TYPE) {
    const text =
      'Approves a hash: the Safe would sign whichever message has the digest below, and that can be a permit. Check that message too, and compare its digest.'
    return {
      title: 'Safe message',
      summary: ['Confirms a message as an owner', ...where, '.'],
      items: [],
      warnings: [{ kind: 'blindHash', text }],
    }
  }
  const text = `Unknown type: Callboard cannot say what a signature of ${quoted(message.type)} allows. It may move tokens, so read every field.`
  return {
    title: 'Typed data',
    summary: [`Signs data of the type ${quoted(message.type)}`, ...where, '.'],
    items: [],
    warnings: [{ kind: 'unknownType', text }],
  }
}

export async function reviewTypedData(
  context: DecodeContext,
  typedData: TypedData,
  { signal }: ReviewOptions,
): Promise<Review> {
  const { domain, message } = typedData
  const { chainId, verifyingContract } = domainOf(typedData)
  const hashes = hashTypedData(typedData)
  const permit = readPermit(typedData)
  const isElsewhere = chainId !== undefined && chainId !== BigInt(context.network.chainId)

  async function askChain(): Promise<Findings> {
    if (isElsewhere) return { warnings: [otherChainWarning(chainId, context.network)], notes: [] }
    const [found, more = []] = await Promise.all([
      checkDomain(typedData, hashes.domainHash, context, signal),
      permit && permitChainWarnings(permit, context),
    ])
    return { ...found, warnings: [...more, ...found.warnings] }
  }

  const found = await askChain().catch(
    (error: unknown): Findings => ({
      warnings: [uncheckedWarning('the chain could not be asked about this', error, signal)],
      notes: [],
    }),
  )
  const described = permit
    ? { ...describePermit(permit), warnings: permitWarnings(permit, verifyingContract, context) }
    : describeUnknown(typedData)
  const hidesText = [domain, message]
    .flatMap(leavesIn)
    .some(({ value }) => typeof value === 'string' && visibleText(value) !== value)
  const hidden = {
    kind: 'hiddenText',
    text: 'Hidden characters: a field holds characters that are invisible or reorder text. They are marked below.',
  }
  return {
    ...described,
    warnings: [...described.warnings, ...found.warnings, ...(hidesText ? [hidden] : [])],
    notes: found.notes,
    fields: [message, domain],
    digests: typedDataDigests(hashes),
    otherChainId: isElsewhere ? Number(chainId) : undefined,
    signer: permit?.owner,
  }
}
