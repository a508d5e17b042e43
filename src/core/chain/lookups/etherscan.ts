import type { Address } from 'viem'
import { parseJson, textAt, valueAt } from '../../lib/json'
import { fetchJson, paced, RateLimited } from './fetchJson'
import { type PublishedAbi, readPublished, serviceError } from './publishedAbi'

const SERVICE = 'Etherscan'
/** The free plan allows three calls a second. */
const inTurn = paced(400)

const IS_MISS = /source code not verified|unsupported chainid/i
/** Not the daily limit or the lock-out after bad keys, which asking again would only prolong. */
const IS_PASSING_LIMIT = /^max (calls per sec )?rate limit/i

/** `undefined` when Etherscan has not verified the contract, or does not know its chain. Throws `LookupError`. */
export function etherscanRecord(
  chainId: number,
  address: Address,
  apikey: string,
  signal?: AbortSignal,
): Promise<unknown> {
  const query = new URLSearchParams({
    chainid: String(chainId),
    module: 'contract',
    action: 'getsourcecode',
    address,
    apikey,
  })
  return inTurn(async () => {
    const { status, json } = await fetchJson(SERVICE, `https://api.etherscan.io/v2/api?${query}`, signal)
    const result = valueAt(json, 'result')
    if (!Array.isArray(result)) {
      // Its errors come with HTTP 200.
      const words = textAt(json, 'result')?.replaceAll(apikey, '…')
      if (words && IS_MISS.test(words)) return undefined
      if (words && IS_PASSING_LIMIT.test(words)) throw new RateLimited(`${SERVICE} is limiting requests.`)
      throw serviceError(SERVICE, status, words)
    }
    const text = textAt(result[0], 'ABI') ?? ''
    return !text.startsWith('[') && IS_MISS.test(text) ? undefined : (result[0] ?? null)
  }, signal)
}

export async function askEtherscan(
  chainId: number,
  address: Address,
  apikey: string,
  signal?: AbortSignal,
): Promise<PublishedAbi | undefined> {
  const record = await etherscanRecord(chainId, address, apikey, signal)
  if (record === undefined) return undefined
  const entries = parseJson(textAt(record, 'ABI') ?? '')
  return { source: 'etherscan', ...readPublished(SERVICE, entries, textAt(record, 'ContractName')) }
}
