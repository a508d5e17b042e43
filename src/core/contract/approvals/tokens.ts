import { type Address, concat, getAddress, type Hash, keccak256 } from 'viem'
import { readReturnData } from '../../abi/codec/returnData'
import { loadWellKnownTokens } from '../../abi/known/commonSignatures'
import { MAX_DECIMALS } from '../../abi/limits'
import { parseFunction } from '../../abi/serialization/signature'
import { wordToAddress } from '../../abi/word'
import type { ReadPlan } from './readPlan'

export interface Token {
  address: Address
  /** Unless the token is well known, this is its own claim, and untrusted text. */
  symbol?: string
  decimals?: number
  isWellKnown: boolean
  /** The symbol of a well-known token at another address, which this one has taken. */
  imitates?: string
}

export interface KnownTokens {
  /** Well-known tokens' symbols, by lower-case address. */
  symbols: ReadonlyMap<Address, string>
  /** Those tokens, and the contracts that the user knows. */
  addresses: readonly Address[]
}

/** Nodes limit the addresses in one filter. */
const MAX_KNOWN = 500

export async function loadKnownTokens(chainId: number, own: readonly Address[]): Promise<KnownTokens> {
  const symbols = await loadWellKnownTokens(chainId)
  const addresses = new Set([...symbols.keys(), ...own].map((address) => getAddress(address)))
  return { symbols, addresses: [...addresses].slice(0, MAX_KNOWN) }
}

export const balanceOf = parseFunction('balanceOf(address)')
const symbolOf = parseFunction('symbol() returns (string)')
const decimalsOf = parseFunction('decimals()')

/** An address that nobody has approved or paid, and that no contract could have foreseen. */
export const strangerAt = (blockHash: Hash, owner: Address): Address =>
  wordToAddress(keccak256(concat([blockHash, owner])))

const plainLetters = (symbol: string): string => symbol.normalize('NFKD').replace(/\W/g, '').toUpperCase()

/** Plans the reads that describe a token. The result may be called once the plan has run. */
export function planToken(plan: ReadPlan, address: Address, isFungible: boolean, known: KnownTokens): () => Token {
  const listed = known.symbols.get(address.toLowerCase() as Address)
  const symbol = listed ? undefined : plan.add(address, symbolOf)
  const decimals = isFungible ? plan.add(address, decimalsOf) : undefined
  return () => {
    const result = symbol?.data && readReturnData(symbolOf.outputs, symbol.data)
    const [text] = result?.status === 'values' ? result.values : []
    const claimed = typeof text === 'string' && text ? text.slice(0, 100) : undefined
    const places = decimals?.word
    return {
      address,
      symbol: listed ?? claimed,
      decimals: places !== undefined && places <= MAX_DECIMALS ? Number(places) : undefined,
      isWellKnown: listed !== undefined,
      imitates: claimed && [...known.symbols.values()].find((each) => plainLetters(each) === plainLetters(claimed)),
    }
  }
}
