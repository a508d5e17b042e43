import type { Hex } from 'viem'
import { isSelectorName } from '../abi/entries'
import type { FunctionEntry } from '../abi/model'
import type { RecoveredFunction } from '../chain/inspect/dispatcher'
import { guessFunction, type NameSource } from '../chain/inspect/guessFunction'

export interface Signatures {
  bundled?: Readonly<Record<string, string>>
  served?: Readonly<Record<Hex, readonly string[]>>
  /** The signature in a link, which names a function if nothing else does. */
  linked?: string
}

const byName = (a: FunctionEntry, b: FunctionEntry): number =>
  Number(isSelectorName(a.name)) - Number(isSelectorName(b.name)) || a.signature.localeCompare(b.signature, 'en')

/** The selectors to ask the signature service about. */
export function unnamedSelectors(recovered: readonly RecoveredFunction[], bundled: Signatures['bundled']): Hex[] {
  return recovered.map(({ selector }) => selector).filter((selector) => bundled?.[selector] === undefined)
}

/** Entries for functions that no ABI describes, the named ones first. */
export function guessFunctions(
  recovered: readonly RecoveredFunction[],
  { bundled, served, linked }: Signatures,
): FunctionEntry[] {
  const sources: NameSource[] = [
    { label: 'Callboard’s list of common functions', signaturesFor: (id) => [bundled?.[id] ?? ''] },
    { label: 'Sourcify’s signature service, where anyone can add one', signaturesFor: (id) => served?.[id] ?? [] },
    { label: 'the link that you followed', signaturesFor: () => [linked ?? ''] },
  ]
  return recovered.map((each) => ({ ...guessFunction(each, sources), isGuessed: true })).sort(byName)
}
