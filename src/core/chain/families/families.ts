import type { Address } from 'viem'
import { arbitrum } from './arbitrum'
import { celo } from './celo'
import { ethereum } from './ethereum'
import type { Family, ReceiptLog } from './family'
import { opStack } from './opStack'
import { polygon } from './polygon'

export const families: readonly Family[] = [ethereum, opStack, arbitrum, polygon, celo]

/** The answer of the family that recognises what it is asked about. */
export function askFamilies<Answer>(ask: (family: Family) => Answer | undefined): Answer | undefined {
  for (const family of families) {
    const answer = ask(family)
    if (answer !== undefined) return answer
  }
  return undefined
}

export const isChainLog = (log: Pick<ReceiptLog, 'address'>): boolean =>
  families.some((family) => family.isOwnLog?.(log))

export const isCurrencyToken = (token: Address): boolean => families.some((family) => family.isCurrencyToken?.(token))
