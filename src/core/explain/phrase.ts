import type { Address } from 'viem'
import { formatAmount, inUnits } from '../abi/codec/formatValue'
import type { Unit } from '../abi/units'
import { visibleText } from '../lib/visibleText'
import { type DecodeContext, fullAddressName } from './displayNames'

/** Words with parts that each front end shows in its own way: an address is a chip on the page, and text in a terminal. */
export type Phrase = readonly (string | Span)[]

export type Span =
  | { kind: 'address'; address: Address; full?: boolean }
  | { kind: 'native'; amount: bigint }
  /** `tokenAmount` names its token too. `amount` is an integer that shows in the token's units, if it has any. */
  | { kind: 'tokenAmount' | 'amount'; token: Address; amount: bigint }
  /** This mark follows a decoding that is not from the contract's own ABI. */
  | { kind: 'guess' }
  /** `quoted` is a contract's own string, and `nested` a call that bytes were read as. */
  | { kind: 'name' | 'muted' | 'label' | 'data' | 'quoted' | 'nested'; phrase: Phrase }

export const styled = (kind: Extract<Span, { phrase: Phrase }>['kind'], ...phrase: Phrase): Span => ({ kind, phrase })
export const addressSpan = (address: Address, full?: boolean): Span => ({ kind: 'address', address, full })
export const nativeSpan = (amount: bigint): Span => ({ kind: 'native', amount })

export function tokenAmountWords(amount: bigint, unit: Unit | undefined): [digits: string, symbol: string] {
  return [formatAmount(amount, unit?.decimals ?? 0), unit ? visibleText(unit.symbol) : 'base units']
}

/** Writes an amount in its unit, except where the units would add nothing, or the integer is too large to be a real amount. */
export function inUnitsText(amount: bigint, unit: Unit | undefined): string | undefined {
  return !unit || unit.decimals === 0 || amount === 0n || amount >= 2n ** 128n ? undefined : inUnits(amount, unit)
}

/** The tokens whose units a phrase needs. */
export function phraseTokens(phrase: Phrase): Address[] {
  return phrase.flatMap((span) => {
    if (typeof span === 'string') return []
    return 'phrase' in span ? phraseTokens(span.phrase) : 'token' in span ? [span.token] : []
  })
}

export interface TextContext extends DecodeContext {
  unitOf(token: Address): Unit | undefined
}

/** Addresses have every digit, since plain text cannot be hovered over. */
export function phraseText(phrase: Phrase, context: TextContext): string {
  function spanText(span: Phrase[number]): string {
    if (typeof span === 'string') return span
    switch (span.kind) {
      case 'address':
        return fullAddressName(span.address, context)
      case 'native':
        return inUnits(span.amount, context.network.currency)
      case 'tokenAmount':
        return [
          ...tokenAmountWords(span.amount, context.unitOf(span.token)),
          fullAddressName(span.token, { ...context, foundName: undefined }),
        ].join(' ')
      case 'amount': {
        const units = inUnitsText(span.amount, context.unitOf(span.token))
        return units ? `${span.amount} (${units})` : String(span.amount)
      }
      case 'guess':
        return ' [Guessed]'
      default:
        return phraseText(span.phrase, context)
    }
  }
  return phrase.map(spanText).join('')
}
