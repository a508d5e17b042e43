import type { Address } from 'viem'
import type { Unit } from '../abi/units'
import { fetchToken, type TokenFacts, tokenUnit } from '../chain/inspect/token'
import { errorMessage } from '../lib/errorMessage'
import type { DecodeContext } from './displayNames'
import { type Phrase, phraseText, phraseTokens } from './phrase'

/** Each token costs a request. Amounts of further tokens stay in base units. */
export const MAX_TOKENS = 50

export interface PhrasePrinter {
  print(phrase: Phrase): string
  unitOf(token: Address): Unit | undefined
  /** A sentence for each reason why a token could not be asked. */
  notes: string[]
}

interface PrinterOptions {
  /** Asks a token about itself. Give this to share answers that have been fetched already. */
  tokenOf?(address: Address): Promise<TokenFacts>
  signal?: AbortSignal
}

/**
 * Fetches the units of the tokens in `phrases`, the first ones first, and gives a way to turn them into text. The
 * amounts of a token that does not answer stay in base units.
 */
export async function phrasePrinter(
  phrases: readonly Phrase[],
  context: DecodeContext,
  { signal, tokenOf = (address) => fetchToken(context.network, address, { signal }) }: PrinterOptions = {},
): Promise<PhrasePrinter> {
  const units = new Map<Address, Unit | undefined>()
  const notes = new Set<string>()
  async function fetchUnit(token: Address): Promise<void> {
    try {
      units.set(token, tokenUnit(await tokenOf(token)))
    } catch (error) {
      signal?.throwIfAborted()
      notes.add(`Some amounts are in base units, because their token could not be asked. ${errorMessage(error)}`)
    }
  }
  await Promise.all([...new Set(phrases.flatMap(phraseTokens))].slice(0, MAX_TOKENS).map(fetchUnit))
  const unitOf = (token: Address): Unit | undefined => units.get(token)
  const textContext = { ...context, unitOf }
  return { print: (phrase) => phraseText(phrase, textContext), unitOf, notes: [...notes] }
}
