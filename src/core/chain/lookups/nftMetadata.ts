import { base64 } from '@scure/base'
import { isObject, parseJson, textAt, valueAt } from '../../lib/json'
import { clipped, quoted } from '../../lib/words'
import { fetchJson, LookupError } from './fetchJson'

/** Where a token's URI leads. Only a `remote` one takes a request, and that waits for the user. */
export type Resource =
  | { kind: 'inline'; url: string }
  /** `mirrors` are other URLs of the same content, to try in order. */
  | { kind: 'remote'; url: string; host: string; mirrors: readonly string[] }
  | { kind: 'refused'; reason: string }

export interface NftMetadata {
  name?: string
  description?: string
  image?: Resource
  attributes: { label: string; value: string }[]
}

const MAX_ATTRIBUTES = 60
const MAX_TEXT_LENGTH = 2000

/** From different operators, since each throttles pages that link to it. */
export const IPFS_GATEWAYS: readonly string[] = [
  'https://ipfs.io',
  'https://gateway.pinata.cloud',
  'https://ipfs.filebase.io',
]

/** Many contracts name a public gateway, where any other would serve as well. */
const IPFS_PREFIX = /^ipfs:\/\/(ipfs\/)?|^https:\/\/(ipfs\.io|dweb\.link|cloudflare-ipfs\.com)\/ipfs\//i

function webUrls(uri: string, gateways: readonly string[]): URL[] {
  const parse = (text: string): URL[] => (/^https?:/i.test(text) && URL.canParse(text) ? [new URL(text)] : [])
  if (!IPFS_PREFIX.test(uri)) return parse(uri.replace(/^ar:\/\//i, 'https://arweave.net/'))
  return gateways.flatMap((gateway) => {
    const root = new URL(`${gateway.replace(/(\/+ipfs)?\/*$/, '')}/ipfs/`).href
    // A path with `..` must not reach the rest of a gateway, which may be the user's own node.
    return parse(root + uri.replace(IPFS_PREFIX, '')).filter(({ href }) => href.startsWith(root))
  })
}

export function locate(text: string, gateways = IPFS_GATEWAYS): Resource {
  const uri = text.trim()
  if (/^data:/i.test(uri)) return { kind: 'inline', url: uri }
  // Some contracts return the JSON itself.
  if (uri.startsWith('{')) return { kind: 'inline', url: `data:application/json,${uri}` }
  const [url, ...mirrors] = webUrls(uri, gateways)
  if (url) return { kind: 'remote', url: url.href, host: url.host, mirrors: mirrors.map(({ href }) => href) }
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

function imageOf(json: unknown, gateways: readonly string[]): Resource | undefined {
  const given = (textAt(json, 'image') ?? textAt(json, 'image_url') ?? textAt(json, 'image_data'))?.trim()
  if (!given) return undefined
  if (given.startsWith('<')) return svgImage(given)
  if (/^data:image\/svg\+xml/i.test(given)) return svgImage(inlineText(given))
  const image = locate(given, gateways)
  const isPicture = image.kind !== 'inline' || /^data:image\//i.test(image.url)
  return isPicture ? image : { kind: 'refused', reason: `${quoted(given)} is not an image, so it is not shown.` }
}

function shortText(value: unknown): string | undefined {
  // JSON has already rounded a larger integer.
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return `about ${value}`
  if (!['string', 'number', 'boolean'].includes(typeof value)) return undefined
  return clipped(String(value), MAX_TEXT_LENGTH)
}

function readMetadata(json: unknown, gateways: readonly string[]): NftMetadata {
  if (!isObject(json)) throw new LookupError('The metadata is not a JSON object.')
  const traits: unknown[] = Array.isArray(json.attributes) ? json.attributes.slice(0, MAX_ATTRIBUTES) : []
  return {
    name: shortText(json.name),
    description: shortText(json.description),
    image: imageOf(json, gateways),
    attributes: traits.flatMap((trait) => {
      const value = shortText(valueAt(trait, 'value'))
      return value === undefined ? [] : [{ label: shortText(valueAt(trait, 'trait_type')) ?? 'Trait', value }]
    }),
  }
}

/** Throws `LookupError`. */
export async function loadMetadata(
  resource: Resource,
  signal?: AbortSignal,
  gateways = IPFS_GATEWAYS,
): Promise<NftMetadata> {
  if (resource.kind === 'refused') throw new LookupError(resource.reason)
  if (resource.kind === 'inline') {
    // Unescaped JSON may hold escapes that are meant for a URI inside it.
    const plain = parseJson(resource.url.slice(resource.url.indexOf(',') + 1))
    return readMetadata(plain ?? parseJson(inlineText(resource.url)), gateways)
  }
  const failures: string[] = []
  for (const url of [resource.url, ...resource.mirrors]) {
    const { host } = new URL(url)
    try {
      const { status, json } = await fetchJson(host, url, signal)
      if (status !== 200) throw new LookupError(`${host} answered with HTTP ${status}.`)
      // The gateway that has just answered is the best bet for the image.
      const isOther = (gateway: string): number => Number(new URL(gateway).host !== host)
      return readMetadata(
        json,
        gateways.toSorted((a, b) => isOther(a) - isOther(b)),
      )
    } catch (error) {
      if (!(error instanceof LookupError)) throw error
      failures.push(error.message)
    }
  }
  throw new LookupError([...new Set(failures)].join(' '))
}
