import { type Address, getAddress, type Hash } from 'viem'
import { RequestError } from '../../abi/typedData/jsonValues'
import { quoted } from '../../lib/words'

export interface SafeAppLink {
  chainId: number
  safe: Address
  hash: Hash
  /** Where Safe's Transaction Service has it. Nothing of the link's own text is in it but the hash. */
  serviceUrl: string
}

/** A chain's prefix in Safe's app, with its id and its name at the service. */
const CHAINS = new Map<string, readonly [number, string]>([
  ['eth', [1, 'eth']],
  ['oeth', [10, 'oeth']],
  ['bnb', [56, 'bnb']],
  ['gno', [100, 'gno']],
  ['matic', [137, 'pol']],
  ['pol', [137, 'pol']],
  ['base', [8453, 'base']],
  ['arb1', [42161, 'arb1']],
  ['sep', [11155111, 'sep']],
])

/** `undefined` for text that is no link to Safe's app. Throws `RequestError` for one that names no transaction. */
export function readSafeAppLink(text: string): SafeAppLink | undefined {
  const link = text.trim()
  if (!/^https:\/\/app\.safe\.global\/\S*$/i.test(link)) return undefined
  const { searchParams } = new URL(link)
  const [prefix = '', address = ''] = searchParams.get('safe')?.toLowerCase().split(':') ?? []
  const hash = /(?:^|_)(0x[\da-f]{64})$/.exec(searchParams.get('id')?.toLowerCase() ?? '')?.[1] as Hash | undefined
  if (!hash || !/^0x[\da-f]{40}$/.test(address)) {
    throw new RequestError(
      'This link to Safe’s app names no transaction. Open the transaction there, and copy its own link.',
    )
  }
  const [chainId, service] = CHAINS.get(prefix) ?? []
  if (!chainId) {
    throw new RequestError(
      `Callboard knows no Safe service for the chain ${quoted(prefix)}. Paste the transaction’s JSON instead.`,
    )
  }
  const serviceUrl = `https://api.safe.global/tx-service/${service}/api/v2/multisig-transactions/${hash}/`
  return { chainId, safe: getAddress(address), hash, serviceUrl }
}
