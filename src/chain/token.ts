import type { Address } from 'viem'
import type { AbiValue, FunctionEntry } from '@/abi/model'
import { readReturnData } from '@/abi/returnData'
import { parseFunction } from '@/abi/signature'
import type { Unit } from '@/abi/units'
import type { Network } from './network'
import { readCall } from './readCall'
import type { RequestOptions } from './rpc/rpc'

/** What an address says about itself. A fact that it does not give stays absent: decimals are never assumed. */
export interface TokenFacts {
  name?: string
  symbol?: string
  decimals?: number
}

const name = parseFunction('function name() view returns (string)')
const symbol = parseFunction('function symbol() view returns (string)')
const decimals = parseFunction('function decimals() view returns (uint8)')

/** No whole token of more decimals fits in a uint256. */
const MOST_DECIMALS = 77n

export async function fetchToken(network: Network, address: Address, options?: RequestOptions): Promise<TokenFacts> {
  async function ask(fn: FunctionEntry): Promise<AbiValue | undefined> {
    const call = { chainId: network.chainId, to: address, data: fn.selector, value: 0n }
    const outcome = await readCall(network.rpc, call, 'latest', options)
    const result = outcome.status === 'returned' ? readReturnData(fn.outputs, outcome.data) : undefined
    return result?.status === 'values' ? result.values[0] : undefined
  }
  const text = (value: AbiValue | undefined): string | undefined =>
    typeof value === 'string' && value ? value : undefined

  const [givenName, givenSymbol, places] = await Promise.all([ask(name), ask(symbol), ask(decimals)])
  return {
    name: text(givenName),
    symbol: text(givenSymbol),
    decimals: typeof places === 'bigint' && places <= MOST_DECIMALS ? Number(places) : undefined,
  }
}

/** The unit that amounts can be shown and typed in, when the token states both its symbol and its decimals. */
export function tokenUnit(token: TokenFacts | undefined): Unit | undefined {
  return token?.symbol && token.decimals !== undefined ? { symbol: token.symbol, decimals: token.decimals } : undefined
}
