import { base64 } from '@scure/base'
import { isObject, parseJson, textAt, valueAt } from '../../lib/json'
import { clipped, quoted } from '../../lib/words'
import { fetchJson, LookupError } from './fetchJson'

/** Where a token's URI leads. Only a `remote` one takes a request, and that waits for the user. */
export type Resource =
  { kind: 'inline'; url: string } | { kind: 'remote'; url: string; host: string } | { kind: 'refused'; reason: string }

export interface NftMetadata {
  name?: string
  description?: string
  image?: Resource
  attributes: { label: string; value: string }[]
}

const MAX_ATTRIBUTES = 60
const MAX_TEXT_LENGTH = 2000

function webUrl(uri: string): string {
  if (/^ipfs:\/\//i.test(uri)) return `https://ipfs.io/ipfs/${uri.replace(/^ipfs:\/\/(ipfs\/)?/i, '')}`
  return uri.replace(/^ar:\/\//i, 'https://arweave.net/')
}

export function locate(text: string): Resource {
  const uri = text.trim()
  if (/^data:/i.test(uri)) return { kind: 'inline', url: uri }
  // Some contracts return the JSON itself.
  if (uri.startsWith('{')) return { kind: 'inline', url: `data:application/json,${uri}` }
  const url = URL.canParse(webUrl(uri)) ? new URL(webUrl(uri)) : undefined
  if (url?.protocol === 'https:' || url?.protocol === 'http:') return { kind: 'remote', url: url.href, host: url.host }
  return { kind: 'refused', reason: `${quoted(uri)} is not an http, ipfs, ar or data address, so it is not loaded.` }
}

/** ERC-1155 puts `{id}` where the id goes, as 64 hex digits. */
export function withId(uri: string, id: bigint): string {
  return uri.replaceAll('{id}', id.toString(16).padStart(64, '0'))
}

/** Contracts often leave a data URI's text unescaped, with its `#` and `%`, so this is more lenient than a browser. */
function inlineText(url: string): string {
  const comma = url.indexOf(',')
  const body = url.slice(comma + 1)
  try {
    if (!/;base64$/i.test(url.slice(0, comma))) return decodeURIComponent(body)
    const digits = body.replace(/[\s=]/g, '')
    return new TextDecoder().decode(base64.decode(digits.padEnd(Math.ceil(digits.length / 4) * 4, '=')))
  } catch {
    return body
  }
}

/** In an `img`, an SVG runs no script and loads nothing. */
const svgImage = (markup: string): Resource => ({
  kind: 'inline',
  url: `data:image/svg+xml;base64,${base64.encode(new TextEncoder().encode(markup))}`,
})

function imageOf(json: unknown): Resource | undefined {
  const given = (textAt(json, 'image') ?? textAt(json, 'image_url') ?? textAt(json, 'image_data'))?.trim()
  if (!given) return undefined
  if (given.startsWith('<')) return svgImage(given)
  if (/^data:image\/svg\+xml/i.test(given)) return svgImage(inlineText(given))
  const image = locate(given)
  const isPicture = image.kind !== 'inline' || /^data:image\//i.test(image.url)
  return isPicture ? image : { kind: 'refused', reason: `${quoted(given)} is not an image, so it is not shown.` }
}

function shortText(value: unknown): string | undefined {
  // JSON has already rounded a larger integer.
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return `about ${value}`
  if (!['string', 'number', 'boolean'].includes(typeof value)) return undefined
  return clipped(String(value), MAX_TEXT_LENGTH)
}

function readMetadata(json: unknown): NftMetadata {
  if (!isObject(json)) throw new LookupError('The metadata is not a JSON object.')
  const traits: unknown[] = Array.isArray(json.attributes) ? json.attributes.slice(0, MAX_ATTRIBUTES) : []
  return {
    name: shortText(json.name),
    description: shortText(json.description),
    image: imageOf(json),
    attributes: traits.flatMap((trait) => {
      const value = shortText(valueAt(trait, 'value'))
      return value === undefined ? [] : [{ label: shortText(valueAt(trait, 'trait_type')) ?? 'Trait', value }]
    }),
  }
}

/** Throws `LookupError`. */
export async function loadMetadata(resource: Resource, signal?: AbortSignal): Promise<NftMetadata> {
  if (resource.kind === 'refused') throw new LookupError(resource.reason)
  if (resource.kind === 'inline') {
    // Unescaped JSON may hold escapes that are meant for a URI inside it.
    const plain = parseJson(resource.url.slice(resource.url.indexOf(',') + 1))
    return readMetadata(plain ?? parseJson(inlineText(resource.url)))
  }
  const { status, json } = await fetchJson(resource.host, resource.url, signal)
  if (status !== 200) throw new LookupError(`${resource.host} answered with HTTP ${status}.`)
  return readMetadata(json)
}
