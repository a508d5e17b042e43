import type { Address } from 'viem'
import { isAddressText, jsonAddress, RequestError } from '../../abi/typedData/jsonValues'
import { fetchText, LookupError } from '../../chain/lookups/fetchJson'
import { type Link, parseLink } from '../links/route'
import { checkedText } from './checkLink'
import { leftOut, unwrapped, withoutMarkup } from './cleanText'
import { type Findings, withFindings } from './findings'
import { isSignIn } from './readMessage'
import { assertWithinLimit, readRequest } from './readRequest'
import type { SigningRequest } from './request'
import { readSafeAppLink, type SafeAppLink } from './safeAppLink'

/** The text is a link to Safe's app, and lookups are not allowed. */
export class ConsentNeeded extends RequestError {}

const SERVICE = 'Safe’s service'

/** The link decides the chain, the Safe and the hash. The reply only has to supply fields that hash to it. */
async function fetchFromService(
  { chainId, safe, hash, serviceUrl }: SafeAppLink,
  signal?: AbortSignal,
): Promise<SigningRequest> {
  const { status, text } = await fetchText(SERVICE, serviceUrl, signal)
  if (status === 404) throw new LookupError(`${SERVICE} knows no transaction with this hash.`)
  if (status !== 200)
    throw new LookupError(`${SERVICE} answered with HTTP ${status}. Paste the transaction’s JSON instead.`)
  const read = await readRequest(text).catch((cause: Error) => {
    throw new LookupError(`${SERVICE} gave an answer that cannot be read. ${cause.message}`, { cause })
  })
  if (read.kind !== 'safe' || read.nonce === undefined)
    throw new LookupError(`${SERVICE} did not answer with a Safe transaction.`)
  const { action, nonce, signatures } = read
  return { kind: 'safe', chainId, safe, action, nonce, signatures, statedHash: hash }
}

/** A link to Callboard's Check screen or to a transaction in Safe's app, without the punctuation that may follow it. */
const LINK =
  /(?<![^\s<(["'`“‘])(?:[^\s<(["'`“‘]{0,2000}?#\/\d{1,16}\/check\?|https:\/\/app\.safe\.global\/transactions\/tx\?)[\w.%&=:~+-]*[\w=-]/gi

/** The one link in a text. A link inside JSON or a sign-in is part of that request. */
function findLink(pasted: string): ({ link: string } & Findings) | undefined {
  if (!/\/check\?|app\.safe\.global/i.test(pasted) || pasted.includes('{') || isSignIn(pasted)) return undefined
  const { text, notes } = unwrapped(withoutMarkup(pasted))
  const [link, second] = new Set(text.match(LINK))
  if (second) throw new RequestError('This holds several links. Paste the one that is to be checked.')
  return link ? withFindings({ link, notes }, leftOut(...text.split(link))) : undefined
}

/** A link to the Check screen also holds what its text leaves out: the chain, the sender, the Safe and its nonce. */
function withLinkParams(request: SigningRequest, { route, params }: Link): SigningRequest {
  const address = (text?: string): Address | undefined => (isAddressText(text) ? jsonAddress(text, '') : undefined)
  const safe = request.safe ?? address(params.safe)
  if (request.kind === 'message' || request.kind === 'typedData') return { ...request, safe }
  const chainId = request.chainId ?? (route.screen === 'check' ? route.chainId : undefined)
  if (request.kind === 'userOperation') return { ...request, chainId }
  if (request.kind !== 'safe') return { ...request, chainId, from: request.from ?? address(params.from) }
  const nonce = params.nonce && /^\d{1,77}$/.test(params.nonce) ? BigInt(params.nonce) : undefined
  return { ...request, chainId, safe, nonce: request.nonce ?? nonce }
}

/** Reads pasted text, which may also hold a link to Callboard's Check screen or to a transaction in Safe's app. */
export async function openRequest(
  pasted: string,
  { lookups = false, signal }: { lookups?: boolean; signal?: AbortSignal } = {},
): Promise<SigningRequest> {
  assertWithinLimit(pasted)
  const found = findLink(pasted)
  const fragment = found && /#\/\d+\/check\?.*/.exec(found.link)?.[0]
  const checkLink = fragment ? parseLink(fragment) : undefined
  const text = checkLink ? checkedText(checkLink.params.data ?? '') : (found?.link ?? pasted)
  const appLink = readSafeAppLink(text)
  if (appLink && !lookups)
    throw new ConsentNeeded('A link to Safe’s app has to be fetched from Safe’s service, which needs lookups.')
  const request = await (appLink ? fetchFromService(appLink, signal) : readRequest(text))
  return withFindings(checkLink ? withLinkParams(request, checkLink) : request, found ?? {})
}
