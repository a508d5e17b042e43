import { visibleText } from '../../lib/visibleText'
import { clipped } from '../../lib/words'
import type { FoundAbi } from '../abiSources'

/** A name that the user did not give. Only a `wellKnown` one says who is at an address. */
export interface FoundName {
  source: 'wellKnown' | 'claimed' | 'verified' | 'sameCode'
  text: string
}

const MAX_NAME_LENGTH = 28

export function toFoundName(source: FoundName['source'], text: string | undefined): FoundName | undefined {
  return text ? { source, text: visibleText(clipped(text.replace(/\s/g, ' '), MAX_NAME_LENGTH)) } : undefined
}

/** How far the name that comes with an ABI can be trusted. On TRON a deployer states it, and nobody checks it. */
export const NAME_SOURCES = {
  sourcify: 'verified',
  etherscan: 'verified',
  chain: 'claimed',
  saved: 'sameCode',
  sameCode: 'sameCode',
} as const satisfies Record<FoundAbi['source'], FoundName['source']>

/** Written so that no name can pass for a better one, even in plain text. A user's label has no such marks. */
export function foundNameText({ source, text }: FoundName): string {
  return {
    wellKnown: text,
    claimed: `“${text.replace(/[“”]/g, '"')}”`,
    verified: `contract ${text}`,
    sameCode: `like ${text}`,
  }[source]
}
