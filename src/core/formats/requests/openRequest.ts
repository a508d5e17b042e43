import { RequestError } from '../../abi/typedData/jsonValues'
import { fetchText, LookupError } from '../../chain/lookups/fetchJson'
import { parseLink } from '../links/route'
import { checkedText } from './checkLink'
import { readRequest } from './readRequest'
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

/** Reads pasted text, which may also be a link to Callboard's Check screen or to a transaction in Safe's app. */
export async function openRequest(
  pasted: string,
  { lookups = false, signal }: { lookups?: boolean; signal?: AbortSignal } = {},
): Promise<SigningRequest> {
  const link = /^\s*\S{0,2000}?(#\/\d+\/check\?\S+)\s*$/.exec(pasted)?.[1]
  const text = link ? checkedText(parseLink(link).params.data ?? '') : pasted
  const appLink = readSafeAppLink(text)
  if (!appLink) return readRequest(text)
  if (!lookups)
    throw new ConsentNeeded('A link to Safe’s app has to be fetched from Safe’s service, which needs lookups.')
  return fetchFromService(appLink, signal)
}
