import type { Family } from './family'

const INTERNAL_TYPE = '0x6a'
const DEPOSIT_TYPE = '0x64'

/** Its precompiles have the code `0xfe`, so the node is asked about them as on any chain. Its L1 cost is within gas. */
export const arbitrum: Family = {
  blockNumber: ({ l1BlockNumber }) => l1BlockNumber,
  rules: ({ l1BlockNumber }) => (l1BlockNumber ? { asksForBlockHash: true } : undefined),
  replayTerms({ type, value }) {
    if (type === INTERNAL_TYPE) return { isInternal: true }
    return type === DEPOSIT_TYPE ? { mint: BigInt(value), gasPrice: 0n } : undefined
  },
}
