import type { Address } from 'viem'
import { textAt, valueAt } from '../../lib/json'
import { fetchJson, paced } from './fetchJson'
import { type PublishedAbi, readPublished, serviceError } from './publishedAbi'

const SERVICE = 'Sourcify'
const inTurn = paced(100)

/** `undefined` when Sourcify has not verified the contract, or does not know its chain. Throws `LookupError`. */
export async function sourcifyRecord(
  chainId: number,
  address: Address,
  fields: string,
  signal?: AbortSignal,
): Promise<unknown> {
  const url = `https://sourcify.dev/server/v2/contract/${chainId}/${address}?fields=${fields}`
  const { status, json } = await inTurn(() => fetchJson(SERVICE, url, signal), signal)
  if (status === 404 || textAt(json, 'customCode') === 'unsupported_chain') return undefined
  if (status !== 200) throw serviceError(SERVICE, status, textAt(json, 'message'))
  return json ?? null
}

export async function askSourcify(
  chainId: number,
  address: Address,
  signal?: AbortSignal,
): Promise<PublishedAbi | undefined> {
  const json = await sourcifyRecord(chainId, address, 'abi,compilation.name,storageLayout', signal)
  if (json === undefined) return undefined
  const entries = valueAt(json, 'abi')
  // A verified Yul contract has no ABI.
  if (entries === null) return undefined
  return {
    source: 'sourcify',
    ...readPublished(SERVICE, entries, textAt(json, 'compilation', 'name')),
    storageLayout: valueAt(json, 'storageLayout') ?? undefined,
  }
}
