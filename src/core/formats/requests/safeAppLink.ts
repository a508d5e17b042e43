import { type Address, getAddress, type Hash } from 'viem'
import { RequestError } from '../../abi/typedData/jsonValues'
import { CHAIN_PREFIXES } from '../../chain/networks/chainPrefix'
import { quoted } from '../../lib/words'

export interface SafeAppLink {
  chainId: number
  safe: Address
  hash: Hash
  /** Where Safe's Transaction Service has it. Nothing of the link's own text is in it but the hash. */
  serviceUrl: string
}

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
  const { chainId, service } = CHAIN_PREFIXES.get(prefix) ?? {}
  if (!chainId || !service) {
    throw new RequestError(
      `Callboard knows no Safe service for the chain ${quoted(prefix)}. Paste the transaction’s JSON instead.`,
    )
  }
  const serviceUrl = `https://api.safe.global/tx-service/${service}/api/v2/multisig-transactions/${hash}/`
  return { chainId, safe: getAddress(address), hash, serviceUrl }
}
