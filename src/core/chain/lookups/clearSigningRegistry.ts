import { parseJson, textAt, valueAt } from '../../lib/json'
import { fetchText, LookupError } from './fetchJson'

const SERVICE = 'The ERC-7730 registry'
const REGISTRY = 'https://raw.githubusercontent.com/ethereum/clear-signing-erc7730-registry/master/'
const CACHE_NAME = 'callboard-descriptors'
const FRESH_MS = 24 * 60 * 60 * 1000
/** A path comes from the registry's own files, and must not lead out of it. */
const PATH = /^(\w[\w .+-]*\/)*\w[\w .+-]*\.json$/

const inMemory = new Map<string, { text: Promise<string>; expires: number }>()

/** Node has no such cache, and a browser may refuse it. */
const openCache = async (): Promise<Cache | undefined> => globalThis.caches?.open(CACHE_NAME).catch(() => undefined)

async function fetchFile(path: string): Promise<string> {
  const url = `${REGISTRY}${path}`
  const cache = await openCache()
  const kept = await cache?.match(url).catch(() => undefined)
  if (kept && Number(kept.headers.get('x-expires')) > Date.now()) return kept.text()
  const { status, text } = await fetchText(SERVICE, url)
  if (status !== 200) throw new LookupError(`${SERVICE} answered with HTTP ${status}.`)
  if (parseJson(text) === undefined) throw new LookupError(`${SERVICE} answered with something other than JSON.`)
  const headers = { 'x-expires': String(Date.now() + FRESH_MS) }
  await cache?.put(url, new Response(text, { headers })).catch(() => undefined)
  return text
}

/** A file of the registry. It is kept for a day, and a failure is not kept. */
export function fetchRegistryFile(path: string): Promise<string> {
  if (!PATH.test(path)) return Promise.reject(new LookupError(`${SERVICE} names a file outside itself.`))
  const kept = inMemory.get(path)
  if (kept && kept.expires > Date.now()) return kept.text
  const text = fetchFile(path)
  inMemory.set(path, { text, expires: Date.now() + FRESH_MS })
  text.catch(() => inMemory.delete(path))
  return text
}

/** The descriptors that the registry lists for calls to a contract, or for one type of its typed data. */
export async function fetchRegistryPaths(
  chainId: number,
  address: string,
  typed?: { primaryType: string; typeHash: string },
): Promise<string[]> {
  const key = `eip155:${chainId}:${address.toLowerCase()}`
  const index = parseJson(await fetchRegistryFile(typed ? 'index.eip712.json' : 'index.calldata.json'))
  if (!typed) return [textAt(index, key) ?? []].flat()
  const entries = valueAt(index, key, typed.primaryType)
  return (Array.isArray(entries) ? entries : []).flatMap((entry) => {
    const hashes = valueAt(entry, 'encodeTypeHashes')
    return Array.isArray(hashes) && hashes.includes(typed.typeHash) ? (textAt(entry, 'path') ?? []) : []
  })
}
