import { SignableError } from '../../abi/typedData/jsonValues'
import { fetchText, LookupError } from '../../chain/lookups/fetchJson'
import { parseLink } from '../../formats/links/route'
import { checkedText } from '../../formats/signing/checkLink'
import { readSignable } from '../../formats/signing/readSignable'
import { readSafeAppLink, type SafeAppLink } from '../../formats/signing/safeAppLink'
import type { Signable } from '../../formats/signing/signable'

/** The text is a link to Safe's app, and lookups are not allowed. */
export class ConsentNeeded extends SignableError {}

const SERVICE = 'Safe’s service'

/** The link decides the chain, the Safe and the hash. The reply only has to supply fields that hash to it. */
async function fetchFromService(
  { chainId, safe, hash, serviceUrl }: SafeAppLink,
  signal?: AbortSignal,
): Promise<Signable> {
  const { status, text } = await fetchText(SERVICE, serviceUrl, signal)
  if (status === 404) throw new LookupError(`${SERVICE} knows no transaction with this hash.`)
  if (status !== 200)
    throw new LookupError(`${SERVICE} answered with HTTP ${status}. Paste the transaction’s JSON instead.`)
  const read = await readSignable(text).catch((cause: Error) => {
    throw new LookupError(`${SERVICE} gave an answer that cannot be read. ${cause.message}`, { cause })
  })
  if (read.kind !== 'safe' || read.nonce === undefined)
    throw new LookupError(`${SERVICE} did not answer with a Safe transaction.`)
  const { action, nonce, signatures } = read
  return { kind: 'safe', chainId, safe, action, nonce, signatures, statedHash: hash }
}

/** Reads pasted text, which may also be a link to Callboard's Check screen or to a transaction in Safe's app. */
export async function openSignable(
  pasted: string,
  { lookups = false, signal }: { lookups?: boolean; signal?: AbortSignal } = {},
): Promise<Signable> {
  const link = /^\s*\S{0,2000}?(#\/\d+\/check\?\S+)\s*$/.exec(pasted)?.[1]
  const text = link ? checkedText(parseLink(link).params.data ?? '') : pasted
  const appLink = readSafeAppLink(text)
  if (!appLink) return readSignable(text)
  if (!lookups)
    throw new ConsentNeeded('A link to Safe’s app has to be fetched from Safe’s service, which needs lookups.')
  return fetchFromService(appLink, signal)
}
