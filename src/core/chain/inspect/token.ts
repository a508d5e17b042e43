import type { Address, Hex } from 'viem'
import { readReturnData } from '../../abi/codec/returnData'
import { MAX_DECIMALS } from '../../abi/limits'
import type { AbiValue, FunctionEntry } from '../../abi/model'
import { parseFunction } from '../../abi/serialization/signature'
import type { Unit } from '../../abi/units'
import type { Network } from '../network'
import type { RequestOptions } from '../rpc/rpc'
import { askAll, callTo, NONSENSE_CALL, wordIn } from './stateReads'

/** What an address says about itself. A fact that it does not give stays absent: decimals are never assumed. */
export interface TokenFacts {
  name?: string
  symbol?: string
  decimals?: number
}

const name = parseFunction('function name() view returns (string)')
const symbol = parseFunction('function symbol() view returns (string)')
const decimals = parseFunction('function decimals() view returns (uint8)')

function firstValue({ outputs }: FunctionEntry, data: Hex): AbiValue | undefined {
  const result = readReturnData(outputs, data)
  return result.status === 'values' ? result.values[0] : undefined
}

const text = (value: AbiValue | undefined): string | undefined =>
  typeof value === 'string' && value ? value : undefined

export async function fetchToken(network: Network, address: Address, options?: RequestOptions): Promise<TokenFacts> {
  const requests = {
    name: callTo(address, name.selector),
    symbol: callTo(address, symbol.selector),
    decimals: callTo(address, decimals.selector),
    nonsense: callTo(address, NONSENSE_CALL),
  }
  const answers = await askAll(network.rpc, requests, options?.signal)
  // A contract that answers everything is not a token.
  if (wordIn(answers.nonsense) !== undefined) return {}

  const places = firstValue(decimals, answers.decimals)
  return {
    name: text(firstValue(name, answers.name)),
    symbol: text(firstValue(symbol, answers.symbol)),
    decimals: typeof places === 'bigint' && places <= MAX_DECIMALS ? Number(places) : undefined,
  }
}

/** The unit that amounts can be shown and typed in, when the token states both its symbol and its decimals. */
export function tokenUnit(token: TokenFacts | undefined): Unit | undefined {
  return token?.symbol && token.decimals !== undefined ? { symbol: token.symbol, decimals: token.decimals } : undefined
}
